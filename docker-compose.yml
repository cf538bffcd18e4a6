# docs/operations.md gives the commands.
x-fvadesk: &fvadesk
  build: .
  restart: unless-stopped
  init: true

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: fvadesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "fvadesk"]
      interval: 2s
      retries: 30

  service:
    <<: *fvadesk
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      FVADESK_DATABASE_URL: postgresql://fvadesk@postgres/fvadesk
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
      FVADESK_PATH_PREFIX: ${FVADESK_PATH_PREFIX:-}
      FVADESK_WORKERS: ${FVADESK_WORKERS:-2}
      FVADESK_DASK_SCHEDULER: ${FVADESK_DASK_SCHEDULER:-}
    networks: [default, dask]
    ports:
      - 127.0.0.1:8000:8000
    stop_grace_period: 40s

  # Dask has no authentication, so it stays on a network of its own, with no published port.
  scheduler:
    <<: *fvadesk
    profiles: [dask]
    command: ["dask", "scheduler", "--no-dashboard"]
    networks: [dask]
    healthcheck:
      disable: true

  worker:
    <<: *fvadesk
    profiles: [dask]
    command: ["dask", "worker", "tcp://scheduler:8786", "--nthreads", "1", "--no-dashboard"]
    networks: [dask]
    healthcheck:
      disable: true

networks:
  dask:
    internal: true

volumes:
  database:
