# POSTGRES_PASSWORD=... TIMETABLE_ADMIN_PASSWORD=... docker compose up
x-app: &app
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://timetable:${POSTGRES_PASSWORD:?choose one of letters and digits}@postgres/timetable
    REDIS_URL: redis://redis/0
    TIMETABLE_ADMIN_PASSWORD: ${TIMETABLE_ADMIN_PASSWORD:-}
    TIMETABLE_HOSTS: ${TIMETABLE_HOSTS:-}
    EMAIL_URL: ${EMAIL_URL:-}
  volumes:
    - data:/data
  depends_on:
    prepare:
      condition: service_completed_successfully

services:
  prepare:
    <<: *app
    command: python manage.py prepare
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_started

  web:
    <<: *app
    ports:
      - 127.0.0.1:8000:8000

  solver:
    <<: *app
    command: celery --app timetable_web worker --queues solves --pool threads --concurrency 1

  worker:
    <<: *app
    command: celery --app timetable_web worker --queues short --pool threads --concurrency 4

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: timetable
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose one of letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username timetable
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped

volumes:
  data:
  postgres:
