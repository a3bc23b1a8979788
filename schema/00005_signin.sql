-- +goose Up

-- The second factor is on the user's row, so the lock that every sign-in takes covers it.
ALTER TABLE accountd.users
    -- Set from the start of set-up; it counts once totp_enabled_at is.
    ADD totp_sealed     bytea,
    ADD totp_enabled_at timestamptz,
    -- The recent 30-second steps whose codes have been spent.
    ADD totp_used_steps bigint[] NOT NULL DEFAULT '{}',
    ADD recovery_hashes bytea[] NOT NULL DEFAULT '{}';

-- The one-time token of a mailed link.
CREATE TABLE accountd.links (
    hash       bytea PRIMARY KEY,
    purpose    text NOT NULL CHECK (purpose IN ('sign_in', 'reset', 'confirm')),
    -- Where it was sent, which is what redeeming it proves.
    email      text COLLATE "C" NOT NULL,
    -- Null for a sign-in link, whose address may have no user yet.
    user_id    text COLLATE "C" REFERENCES accountd.users ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON accountd.links (email);
CREATE INDEX ON accountd.links (user_id) WHERE user_id IS NOT NULL;
CREATE INDEX ON accountd.links (expires_at);
