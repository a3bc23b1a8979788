-- A charge whose hold was released has been undone, so a retry of it is a new call.
-- name: IdempotencyKeyList :many
SELECT i.*
FROM (SELECT unnest(@account_ids::text[]) AS account_id, unnest(@keys::bytea[]) AS key) wanted
JOIN accountd.idempotency_keys i ON i.account_id = wanted.account_id AND i.key = wanted.key
WHERE i.hold_id = ''
   OR (SELECT h.status FROM accountd.holds h WHERE h.account_id = i.account_id AND h.id = i.hold_id COLLATE "C") <> 'released';

-- A conflict is with a key that has expired, or whose hold was released.
-- name: IdempotencyKeySave :exec
INSERT INTO accountd.idempotency_keys (account_id, key, request, hold_id, expires_at)
SELECT unnest(@account_ids::text[]), unnest(@keys::bytea[]), unnest(@requests::bytea[]), unnest(@hold_ids::text[]),
       @expires_at::timestamptz
ON CONFLICT (account_id, key) DO UPDATE
SET request = excluded.request, hold_id = excluded.hold_id, expires_at = excluded.expires_at;
