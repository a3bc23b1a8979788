brand: {name: Acme, slug: acme, key_prefix: ac_live_sk_}

collections:
  - name: jobs
    table: app.jobs
    key: id
    owner: {project: project_id}
    export_window: {column: created_at, days: 90}
    omit: [lease_token]

  - name: recurring_jobs
    table: app.recurring_jobs
    key: id
    owner: {project: project_id}

  - name: alert_settings
    table: app.alert_settings
    key: id
    owner: {project: project_id}
    omit: [signing_secret]
