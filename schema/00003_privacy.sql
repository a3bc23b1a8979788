-- +goose Up
ALTER TABLE accountd.accounts ADD exported_at timestamptz;

-- Other accounts' audit logs and invites may still hold these, so erasure has to know them.
ALTER TABLE accountd.users ADD former_emails text[] NOT NULL DEFAULT '{}';

-- The erasure of an account, or of what the operator keeps for a deleted project. When it
-- completes, the ids are cleared, and what is left is a receipt that names nobody.
CREATE TABLE accountd.erasures (
    id                  text COLLATE "C" PRIMARY KEY,
    account_id          text COLLATE "C",
    -- Null for a project's erasure.
    user_id             text COLLATE "C",
    project_ids         text[] NOT NULL,
    cancel_subscription boolean NOT NULL,
    keep_audit_log      boolean NOT NULL,
    -- [{"name", "done", "failures"}], in order.
    steps               jsonb NOT NULL,
    -- What was erased, by name.
    counts              jsonb NOT NULL DEFAULT '{}',
    -- Only the job that carries this number goes on, so taking up an erasure again adds no second job.
    run                 integer NOT NULL DEFAULT 0,
    -- By the database's clock, which all nodes share.
    tried_at            timestamptz NOT NULL DEFAULT now(),
    created_at          timestamptz NOT NULL,
    completed_at        timestamptz
);
CREATE INDEX ON accountd.erasures (id) WHERE completed_at IS NULL;
CREATE INDEX ON accountd.erasures (account_id) WHERE account_id IS NOT NULL;

-- How an export shows an amount: money as a decimal string, any other meter as a number.
CREATE FUNCTION accountd.quantity(meter text, amount numeric) RETURNS jsonb LANGUAGE sql IMMUTABLE
RETURN CASE meter WHEN 'spend' THEN to_jsonb(trim_scale(amount * 1e-9)::text) ELSE to_jsonb(amount) END;
