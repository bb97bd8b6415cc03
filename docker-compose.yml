# One service, with submissions in SQLite:
#   docker compose up
# With Redis and three more workers:
#   REDIS_URL=redis://redis:6379 docker compose --profile redis up --scale worker=3

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  pids_limit: 128
  restart: unless-stopped

x-tapehead: &tapehead
  <<: *confined
  build: .
  # The worker count follows `cpus`. Allow 500 MB more for each further CPU.
  cpus: 2
  mem_limit: 2g
  # Longer than SHUTDOWN_MS.
  stop_grace_period: 30s
  # Taken from your shell or from .env. docs/configuration.md has the others.
  environment:
    API_KEYS: ${API_KEYS:-}
    CALLBACK_HOSTS: ${CALLBACK_HOSTS:-}
    CALLBACK_SECRET: ${CALLBACK_SECRET:-}
    CORS_ORIGINS: ${CORS_ORIGINS:-}
    RATE_LIMIT: ${RATE_LIMIT:-}
    REDIS_URL: ${REDIS_URL:-}
    TRUST_PROXY: ${TRUST_PROXY:-}

services:
  tapehead:
    <<: *tapehead
    # For a proxy on this host. "3000:3000" opens it to the network.
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["data:/data"]

  worker:
    <<: *tapehead
    profiles: [redis]
    command: [worker]
    depends_on: [redis]
    healthcheck:
      disable: true

  redis:
    <<: *confined
    profiles: [redis]
    image: redis:7-alpine
    user: redis
    # A write is on disk before it is acknowledged, and nothing is evicted. Rewriting the log can double the memory.
    command: redis-server --appendonly yes --appendfsync always --maxmemory 1gb --maxmemory-policy noeviction
    mem_limit: 2g
    volumes: ["redis:/data"]

volumes:
  data:
  redis:
