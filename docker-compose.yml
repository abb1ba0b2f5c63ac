# The settings go in a file .env beside this one; see docs/deployment.md.
x-site: &site
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s  # A solve saves its best timetable before its worker ends.
  env_file: .env
  environment:
    DATABASE_URL: postgres://timetable:${POSTGRES_PASSWORD:?put one of letters and digits in .env}@postgres/timetable
    REDIS_URL: redis://redis/0
  volumes:
    - data:/data  # The secret key, made at the first start, and the compiled solver.
  depends_on:
    prepare:
      condition: service_completed_successfully

x-health: &health
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  prepare:
    <<: *site
    command: [timetable, prepare]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy

  web:
    <<: *site
    command: [timetable, web]
    ports:
      - ${TIMETABLE_PUBLISH:-127.0.0.1:8000}:8000
    healthcheck:
      <<: *health
      test: [CMD, timetable, health, web]

  solves:
    <<: *site
    command: [timetable, worker, solves]
    healthcheck:
      <<: *health
      test: [CMD, timetable, health, solves]

  short:
    <<: *site
    command: [timetable, worker, short]
    healthcheck:
      <<: *health
      test: [CMD, timetable, health, short]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: timetable
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one of letters and digits in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, timetable]
      interval: 5s
      retries: 24

  redis:  # It keeps nothing: whatever a message says is also in the database.
    image: redis:7
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 24

volumes:
  data:
  postgres:
