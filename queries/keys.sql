-- name: KeyCreateForProject :one
INSERT INTO accountd.keys (id, account_id, project_id, prefix, hash, created_at)
VALUES (@id, @account_id, @project_id::text, @prefix, @hash, @now)
RETURNING *;

-- name: KeyGetByProject :one
SELECT * FROM accountd.keys WHERE project_id = @project_id::text;

-- name: KeyResolve :one
SELECT sqlc.embed(k), a.plan, p.default_max_attempts, p.retry_backoff_policy, p.retry_backoff_seconds
FROM accountd.keys k
JOIN accountd.accounts a ON a.id = k.account_id
LEFT JOIN accountd.projects p ON p.id = k.project_id
WHERE (k.hash = @hash OR k.previous_hash = @hash) AND a.closed_at IS NULL;

-- name: KeyRotate :one
UPDATE accountd.keys
SET previous_hash = hash, previous_expires_at = @previous_expires_at::timestamptz,
    hash = @hash, prefix = @prefix, rotated_at = @now::timestamptz
WHERE id = @id
RETURNING *;

-- name: KeyRevoke :one
UPDATE accountd.keys SET revoked_at = @now::timestamptz WHERE id = @id RETURNING *;

-- name: KeyMoveWithProject :exec
UPDATE accountd.keys SET account_id = @account_id WHERE project_id = @project_id::text;
