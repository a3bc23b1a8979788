-- name: RefreshTokenCreate :exec
INSERT INTO accountd.refresh_tokens (hash, session_id, created_at) VALUES (@hash, @session_id, @now);
