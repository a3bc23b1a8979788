-- The tables of a background-job service. Every row belongs to a project.
CREATE SCHEMA IF NOT EXISTS app;

CREATE TABLE app.jobs (
    id           text PRIMARY KEY DEFAULT 'job_' || gen_random_uuid(),
    project_id   text NOT NULL,
    job_type     text NOT NULL,
    state        text NOT NULL DEFAULT 'pending',
    -- Lets a worker report on the job that it holds.
    lease_token  text,
    created_at   timestamptz NOT NULL DEFAULT now(),
    completed_at timestamptz
);
CREATE INDEX ON app.jobs (project_id, created_at);

CREATE TABLE app.recurring_jobs (
    id              text PRIMARY KEY DEFAULT 'rec_' || gen_random_uuid(),
    project_id      text NOT NULL,
    job_type        text NOT NULL,
    cron_expression text NOT NULL,
    payload         jsonb NOT NULL DEFAULT '{}',
    enabled         boolean NOT NULL DEFAULT true,
    created_at      timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON app.recurring_jobs (project_id);

CREATE TABLE app.alert_settings (
    id             text PRIMARY KEY DEFAULT 'alr_' || gen_random_uuid(),
    project_id     text NOT NULL,
    channel        text NOT NULL,
    destination    text NOT NULL,
    events         text[] NOT NULL,
    signing_secret text,
    created_at     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON app.alert_settings (project_id);
