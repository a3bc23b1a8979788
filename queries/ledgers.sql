-- name: LedgerCreate :exec
INSERT INTO accountd.ledgers (account_id) VALUES (@account_id);

-- name: LedgerGet :one
SELECT * FROM accountd.ledgers WHERE account_id = @account_id;

-- The order is the same for everyone, so batches on different nodes cannot deadlock.
-- name: LedgerLock :many
SELECT * FROM accountd.ledgers WHERE account_id = ANY (@account_ids::text[]) ORDER BY account_id FOR NO KEY UPDATE;

-- name: LedgerLockFree :many
SELECT * FROM accountd.ledgers WHERE account_id = ANY (@account_ids::text[]) FOR NO KEY UPDATE SKIP LOCKED;

-- name: LedgerRevise :exec
UPDATE accountd.ledgers SET revision = revision + 1 WHERE account_id = @account_id;

-- All that a plain charge writes, in one statement.
-- name: LedgerSave :exec
WITH saved AS (
    UPDATE accountd.ledgers l
    SET as_of = new.as_of, counters = new.counters, next_expiry = new.next_expiry
    FROM (
        SELECT unnest(@account_ids::text[]) AS account_id, unnest(@as_ofs::timestamptz[]) AS as_of,
               unnest(@counters::jsonb[]) AS counters, unnest(@next_expiries::timestamptz[]) AS next_expiry
    ) new
    WHERE l.account_id = new.account_id
)
INSERT INTO accountd.key_usage (account_id, key_id, project_id, as_of, counters, last_used_at)
SELECT unnest(@key_account_ids::text[]), unnest(@key_ids::text[]), unnest(@key_project_ids::text[]),
       unnest(@key_as_ofs::timestamptz[]), unnest(@key_counters::jsonb[]), unnest(@key_last_used_ats::timestamptz[])
ON CONFLICT (account_id, key_id) DO UPDATE
SET as_of = excluded.as_of, counters = excluded.counters, last_used_at = excluded.last_used_at;
