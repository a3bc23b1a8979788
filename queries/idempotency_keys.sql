-- name: IdempotencyKeyList :many
SELECT i.*
FROM (SELECT unnest(@account_ids::text[]) AS account_id, unnest(@keys::bytea[]) AS key) wanted
JOIN accountd.idempotency_keys i ON i.account_id = wanted.account_id AND i.key = wanted.key;

-- A conflict is with an expired key that has not been swept yet.
-- name: IdempotencyKeySave :exec
INSERT INTO accountd.idempotency_keys (account_id, key, request, hold_id, expires_at)
SELECT unnest(@account_ids::text[]), unnest(@keys::bytea[]), unnest(@requests::bytea[]), unnest(@hold_ids::text[]),
       @expires_at::timestamptz
ON CONFLICT (account_id, key) DO UPDATE
SET request = excluded.request, hold_id = excluded.hold_id, expires_at = excluded.expires_at;
