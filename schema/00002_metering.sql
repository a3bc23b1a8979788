-- Money is in billionths of the currency unit. A spend cap of 0 is none.

-- +goose Up
ALTER TABLE accountd.accounts
    ADD daily_spend   bigint NOT NULL DEFAULT 0,
    ADD monthly_spend bigint NOT NULL DEFAULT 0,
    ADD overrides     jsonb NOT NULL DEFAULT '{}';

-- A project key keeps these defaults, and has all the product's scopes.
ALTER TABLE accountd.keys
    ADD label         text NOT NULL DEFAULT '',
    ADD access        text NOT NULL DEFAULT 'none' CHECK (access IN ('none', 'read_only', 'manage', 'read_write')),
    ADD scopes        text[] NOT NULL DEFAULT '{}',
    ADD expires_at    timestamptz,
    ADD quotas        jsonb NOT NULL DEFAULT '[]',
    ADD daily_spend   bigint NOT NULL DEFAULT 0,
    ADD monthly_spend bigint NOT NULL DEFAULT 0,
    -- The last use that was not charged; key_usage has the last that was.
    ADD seen_at       timestamptz;

-- An account's counters. Its row is the lock for the account's rows in every table below.
-- A charge rewrites it, so pages are left half empty and no changing column is indexed: the
-- new version then fits on the same page and touches no index.
CREATE TABLE accountd.ledgers (
    account_id  text COLLATE "C" PRIMARY KEY REFERENCES accountd.accounts ON DELETE CASCADE,
    -- Goes up with every change that bears on the account's keys, which tells a stale cache entry.
    revision    bigint NOT NULL DEFAULT 0,
    -- The moment whose windows the counters are for.
    as_of       timestamptz NOT NULL DEFAULT 'epoch',
    -- {"used": {meter: [minute, hour, day, month, all time]}, "alerted": {...}}
    -- It is json, not jsonb, which would be converted on every read and write.
    counters    json NOT NULL DEFAULT '{}',
    -- No open hold expires before this.
    next_expiry timestamptz NOT NULL DEFAULT '9999-01-01Z'
) WITH (fillfactor = 50);
INSERT INTO accountd.ledgers (account_id) SELECT id FROM accountd.accounts;

-- A key's counters. Usage of no key has key_id '', and an account key has project_id ''.
CREATE TABLE accountd.key_usage (
    account_id   text COLLATE "C" NOT NULL REFERENCES accountd.ledgers ON DELETE CASCADE,
    key_id       text COLLATE "C" NOT NULL,
    project_id   text COLLATE "C" NOT NULL,
    as_of        timestamptz NOT NULL,
    counters     json NOT NULL,
    last_used_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, key_id)
) WITH (fillfactor = 50);

-- A key's day moves here when its counters leave that day, so a charge writes no history.
CREATE TABLE accountd.usage_days (
    account_id text COLLATE "C" NOT NULL REFERENCES accountd.ledgers ON DELETE CASCADE,
    day        date NOT NULL,
    key_id     text COLLATE "C" NOT NULL,
    meter      text COLLATE "C" NOT NULL,
    project_id text COLLATE "C" NOT NULL,
    amount     bigint NOT NULL,
    PRIMARY KEY (account_id, day, key_id, meter)
);
CREATE INDEX ON accountd.usage_days (day);

-- The whole history: past days, and the day that each key's counters are still on.
CREATE VIEW accountd.daily_usage AS
SELECT account_id, day, key_id, project_id, meter, amount FROM accountd.usage_days
UNION ALL
SELECT k.account_id, (k.as_of AT TIME ZONE 'UTC')::date, k.key_id, k.project_id,
       c.key COLLATE "C", (c.value ->> 2)::bigint
FROM accountd.key_usage k, json_each(k.counters -> 'used') c;

CREATE TABLE accountd.holds (
    account_id text COLLATE "C" NOT NULL REFERENCES accountd.ledgers ON DELETE CASCADE,
    id         text COLLATE "C" NOT NULL,
    -- Null once the project has been deleted; the hold then concerns the account alone.
    key_id     text COLLATE "C",
    project_id text COLLATE "C" NOT NULL,
    status     text NOT NULL CHECK (status IN ('open', 'expired', 'settled', 'released')),
    estimate   jsonb NOT NULL,
    -- What stands charged, once the hold is settled.
    settled    jsonb,
    created_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, id)
);
CREATE INDEX ON accountd.holds (id);
CREATE INDEX ON accountd.holds (account_id, expires_at) WHERE status = 'open';
CREATE INDEX ON accountd.holds (expires_at) WHERE status = 'open';
CREATE INDEX ON accountd.holds (expires_at) WHERE status <> 'open';

-- Both key and request are hashes: an operator's idempotency keys may hold anything.
CREATE TABLE accountd.idempotency_keys (
    account_id text COLLATE "C" NOT NULL REFERENCES accountd.ledgers ON DELETE CASCADE,
    key        bytea NOT NULL,
    request    bytea NOT NULL,
    hold_id    text NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account_id, key)
);
CREATE INDEX ON accountd.idempotency_keys (expires_at);
