-- +goose Up

-- What accountd last read from Stripe about an account. Stripe has the truth.
CREATE TABLE accountd.customers (
    account_id          text COLLATE "C" PRIMARY KEY REFERENCES accountd.accounts ON DELETE CASCADE,
    -- The idempotency key under which the customer is being made, kept so that a lost reply makes no second one.
    request_key         text NOT NULL,
    customer_id         text COLLATE "C" UNIQUE,
    -- The one Checkout Session whose link may be in someone's hands.
    checkout_id         text,
    checkout_expires_at timestamptz,
    -- The next six are null unless there is a subscription that has not ended.
    subscription_id     text,
    plan                text,
    status              text,
    current_period_end  timestamptz,
    cancel_at           timestamptz,
    past_due_since      timestamptz,
    -- When to read Stripe again, in case an event has been lost.
    check_at            timestamptz NOT NULL
);
CREATE INDEX ON accountd.customers (check_at);

CREATE TABLE accountd.webhooks (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL REFERENCES accountd.accounts ON DELETE CASCADE,
    url        text NOT NULL,
    -- Empty for all.
    events     text[] NOT NULL,
    enabled    boolean NOT NULL DEFAULT true,
    sealed     bytea NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON accountd.webhooks (account_id, id);

-- One event on its way to one endpoint: a customer's, by webhook_id, or the operator's, by name.
CREATE TABLE accountd.deliveries (
    id              text COLLATE "C" PRIMARY KEY,
    webhook_id      text COLLATE "C" REFERENCES accountd.webhooks ON DELETE CASCADE,
    operator_name   text,
    -- Whose event it is and whom it is about, by which erasure finds it.
    account_id      text COLLATE "C",
    target_id       text COLLATE "C",
    event_id        text NOT NULL,
    type            text NOT NULL,
    payload         text NOT NULL,
    status          text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'succeeded', 'failed')),
    attempts        integer NOT NULL DEFAULT 0,
    last_status     integer,
    last_error      text,
    last_attempt_at timestamptz,
    created_at      timestamptz NOT NULL,
    CHECK ((webhook_id IS NULL) <> (operator_name IS NULL))
);
CREATE INDEX ON accountd.deliveries (webhook_id, id) WHERE webhook_id IS NOT NULL;
CREATE INDEX ON accountd.deliveries (id) WHERE webhook_id IS NULL;
CREATE INDEX ON accountd.deliveries (account_id, id);
CREATE INDEX ON accountd.deliveries (target_id) WHERE target_id IS NOT NULL;
CREATE INDEX ON accountd.deliveries (created_at);

CREATE INDEX ON accountd.audit_events (id) WHERE actor_type = 'operator';
