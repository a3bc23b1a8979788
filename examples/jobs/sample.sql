-- Fills one project, and can be run again for others.
-- It reads the settings sample.project_id and sample.label.
DO $$
DECLARE
    project text := current_setting('sample.project_id');
    label   text := current_setting('sample.label');
BEGIN
    -- The first job is too old for the export window, but is erased like the others.
    INSERT INTO app.jobs (project_id, job_type, state, lease_token, created_at, completed_at) VALUES
        (project, label || '.archive', 'succeeded', NULL, now() - interval '120 days', now() - interval '119 days'),
        (project, label || '.resize', 'succeeded', NULL, now() - interval '2 days', now() - interval '47 hours'),
        (project, label || '.notify', 'running', gen_random_uuid()::text, now(), NULL);

    INSERT INTO app.recurring_jobs (project_id, job_type, cron_expression, payload) VALUES
        (project, label || '.digest', '30 6 * * 1', jsonb_build_object('subject_line', 'The week at ' || label));

    INSERT INTO app.alert_settings (project_id, channel, destination, events, signing_secret) VALUES
        (project, 'webhook', 'https://alerts.example.com/' || label, '{job.failed,job.stalled}', gen_random_uuid()::text);
END
$$;
