-- The one table of a service that scans web sites.
CREATE SCHEMA IF NOT EXISTS app;

CREATE TABLE app.watched_sites (
    id         bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
    account_id text NOT NULL,
    url        text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (account_id, url)
);
