# One node and its PostgreSQL: docker compose -f deploy/compose.yaml up --build
# Make each of the three secrets once, with `openssl rand -hex 32`, and keep them.
name: accountd

services:
  accountd:
    build: {context: .., dockerfile: deploy/Dockerfile}
    environment:
      ACCOUNTD_DATABASE_URL: postgres://accountd:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres:5432/accountd?sslmode=disable
      ACCOUNTD_SECRET: ${ACCOUNTD_SECRET:?set ACCOUNTD_SECRET}
      ACCOUNTD_SERVICE_TOKEN: ${ACCOUNTD_SERVICE_TOKEN:?set ACCOUNTD_SERVICE_TOKEN}
      ACCOUNTD_PUBLIC_URL: ${ACCOUNTD_PUBLIC_URL:-http://127.0.0.1:8080}
      # These are passed on if they are set.
      ACCOUNTD_SECRET_PREVIOUS:
      ACCOUNTD_SMTP_URL:
      ACCOUNTD_STRIPE_KEY:
      ACCOUNTD_STRIPE_WEBHOOK_SECRET:
      ACCOUNTD_TRUSTED_PROXIES:
    ports: ["127.0.0.1:8080:8080"]
    # Exports are built in /tmp, so it is on disk rather than in memory.
    volumes: ["data:/data", "/tmp"]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # A node gives requests 25 seconds to finish, and then its jobs 5.
    stop_grace_period: 40s
    restart: unless-stopped
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: accountd
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, which the server that sets up a new volume does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=accountd]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  data:
  postgres:
