-- name: AccountCreate :one
INSERT INTO accountd.accounts (id, owner_id, name, slug, billed_plan, created_at)
VALUES (@id, @owner_id, @name, @slug, @billed_plan, @now)
RETURNING *;

-- name: AccountGet :one
SELECT * FROM accountd.accounts WHERE id = @id AND closed_at IS NULL;

-- name: AccountLock :one
SELECT * FROM accountd.accounts WHERE id = @id AND closed_at IS NULL FOR NO KEY UPDATE;
