-- Every name carries the schema, because poolers drop search_path.
-- Ids are compared bytewise ("C"), which keeps ULIDs in time order and their indexes fast.

-- +goose Up
CREATE SCHEMA IF NOT EXISTS accountd;

CREATE TABLE accountd.users (
    id                text COLLATE "C" PRIMARY KEY,
    email             text COLLATE "C" NOT NULL UNIQUE,
    name              text,
    password_hash     text,
    email_verified_at timestamptz,
    disabled_at       timestamptz,
    last_login_at     timestamptz,
    created_at        timestamptz NOT NULL,
    updated_at        timestamptz NOT NULL
);

CREATE TABLE accountd.accounts (
    id            text COLLATE "C" PRIMARY KEY,
    owner_id      text COLLATE "C" NOT NULL UNIQUE REFERENCES accountd.users ON DELETE CASCADE,
    name          text NOT NULL,
    slug          text NOT NULL,
    -- The default plan, or the one that is paid for.
    billed_plan   text NOT NULL,
    operator_plan text,
    plan          text NOT NULL GENERATED ALWAYS AS (coalesce(operator_plan, billed_plan)) STORED,
    -- Set when erasure begins. From then on the account and its owner count as gone.
    closed_at     timestamptz,
    created_at    timestamptz NOT NULL
);

CREATE TABLE accountd.sessions (
    id           text COLLATE "C" PRIMARY KEY,
    user_id      text COLLATE "C" NOT NULL REFERENCES accountd.users ON DELETE CASCADE,
    ip           text NOT NULL,
    user_agent   text NOT NULL,
    created_at   timestamptz NOT NULL,
    refreshed_at timestamptz NOT NULL,
    expires_at   timestamptz NOT NULL
);
CREATE INDEX ON accountd.sessions (user_id, id);
CREATE INDEX ON accountd.sessions (expires_at);

CREATE TABLE accountd.refresh_tokens (
    hash       bytea PRIMARY KEY,
    session_id text COLLATE "C" NOT NULL REFERENCES accountd.sessions ON DELETE CASCADE,
    created_at timestamptz NOT NULL,
    used_at    timestamptz
);
CREATE INDEX ON accountd.refresh_tokens (session_id);
CREATE INDEX ON accountd.refresh_tokens (created_at);

CREATE TABLE accountd.projects (
    id                    text COLLATE "C" PRIMARY KEY,
    account_id            text COLLATE "C" NOT NULL REFERENCES accountd.accounts ON DELETE CASCADE,
    name                  text NOT NULL,
    default_max_attempts  integer NOT NULL DEFAULT 3,
    retry_backoff_policy  text NOT NULL DEFAULT 'exponential',
    retry_backoff_seconds integer NOT NULL DEFAULT 30,
    created_at            timestamptz NOT NULL
);
CREATE INDEX ON accountd.projects (account_id, id);

CREATE TABLE accountd.members (
    project_id  text COLLATE "C" NOT NULL REFERENCES accountd.projects ON DELETE CASCADE,
    user_id     text COLLATE "C" NOT NULL REFERENCES accountd.users ON DELETE CASCADE,
    role        text NOT NULL CHECK (role IN ('owner', 'admin', 'member', 'viewer')),
    invited_by  text COLLATE "C" REFERENCES accountd.users ON DELETE SET NULL,
    invited_at  timestamptz NOT NULL,
    accepted_at timestamptz NOT NULL,
    PRIMARY KEY (project_id, user_id)
);
CREATE UNIQUE INDEX members_one_owner ON accountd.members (project_id) WHERE role = 'owner';
CREATE INDEX ON accountd.members (user_id, project_id);
CREATE INDEX ON accountd.members (invited_by) WHERE invited_by IS NOT NULL;

CREATE TABLE accountd.invites (
    id          text COLLATE "C" PRIMARY KEY,
    project_id  text COLLATE "C" NOT NULL REFERENCES accountd.projects ON DELETE CASCADE,
    email       text COLLATE "C" NOT NULL,
    role        text NOT NULL CHECK (role IN ('admin', 'member', 'viewer')),
    token_hash  bytea NOT NULL UNIQUE,
    invited_by  text COLLATE "C" NOT NULL REFERENCES accountd.users ON DELETE CASCADE,
    created_at  timestamptz NOT NULL,
    expires_at  timestamptz NOT NULL,
    accepted_at timestamptz
);
CREATE INDEX ON accountd.invites (project_id, id);
CREATE INDEX ON accountd.invites (email);
CREATE INDEX ON accountd.invites (invited_by);
CREATE INDEX ON accountd.invites (expires_at);

-- An offer of ownership. It goes with the membership of the user to whom it was made.
CREATE TABLE accountd.transfers (
    project_id text COLLATE "C" PRIMARY KEY,
    user_id    text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    FOREIGN KEY (project_id, user_id) REFERENCES accountd.members ON DELETE CASCADE
);
CREATE INDEX ON accountd.transfers (user_id);
CREATE INDEX ON accountd.transfers (expires_at);

-- A key keeps its row through rotations, so its budget and history stay with it, and
-- there is room for one previous secret only. project_id is null for an account key.
CREATE TABLE accountd.keys (
    id                  text COLLATE "C" PRIMARY KEY,
    account_id          text COLLATE "C" NOT NULL REFERENCES accountd.accounts ON DELETE CASCADE,
    project_id          text COLLATE "C" REFERENCES accountd.projects ON DELETE CASCADE,
    prefix              text NOT NULL,
    hash                bytea NOT NULL UNIQUE,
    previous_hash       bytea,
    previous_expires_at timestamptz,
    rotated_at          timestamptz,
    revoked_at          timestamptz,
    created_at          timestamptz NOT NULL
);
CREATE INDEX ON accountd.keys (account_id, id);
CREATE UNIQUE INDEX ON accountd.keys (project_id) WHERE project_id IS NOT NULL;
CREATE UNIQUE INDEX ON accountd.keys (previous_hash) WHERE previous_hash IS NOT NULL;

-- No foreign keys: erasure decides whether these rows are deleted or anonymised.
-- An address goes in email and never in details, so that erasure can find it.
CREATE TABLE accountd.audit_events (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C",
    project_id text COLLATE "C",
    action     text NOT NULL,
    actor_type text NOT NULL,
    actor_id   text COLLATE "C",
    target_id  text COLLATE "C",
    email      text COLLATE "C",
    ip         text,
    details    jsonb NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON accountd.audit_events (account_id, id);
CREATE INDEX ON accountd.audit_events (project_id, id) WHERE project_id IS NOT NULL;
CREATE INDEX ON accountd.audit_events (actor_id, id) WHERE actor_id IS NOT NULL;
CREATE INDEX ON accountd.audit_events (target_id) WHERE target_id IS NOT NULL;
CREATE INDEX ON accountd.audit_events (email) WHERE email IS NOT NULL;
CREATE INDEX ON accountd.audit_events (created_at);

-- Mail waits here, encrypted, and is deleted once sent. Its job holds only the id.
CREATE TABLE accountd.outbox (
    id          text COLLATE "C" PRIMARY KEY,
    -- A keyed hash of the address, or null for a notice, which even erasure lets go out.
    recipient   bytea,
    -- The user whose words or address the message carries, when that is not the recipient.
    sender_id   text COLLATE "C" REFERENCES accountd.users ON DELETE CASCADE,
    sealed      bytea NOT NULL,
    created_at  timestamptz NOT NULL
);
CREATE INDEX ON accountd.outbox (recipient);
CREATE INDEX ON accountd.outbox (sender_id) WHERE sender_id IS NOT NULL;

-- One row for each attempt that still counts against a rate limit. subject is a keyed hash.
CREATE TABLE accountd.attempts (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    subject    bytea NOT NULL,
    rule       text NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON accountd.attempts (subject, rule, expires_at);
CREATE INDEX ON accountd.attempts (expires_at);
