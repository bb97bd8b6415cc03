# One service, with submissions in SQLite:
#   docker compose up
# With PostgreSQL or Redis, and three more workers:
#   POSTGRES_URL=postgres://tapehead@postgres/tapehead docker compose --profile postgres up --scale worker=3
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
  # The service fits itself to these two. docs/reference/memory.md says what each size can do.
  cpus: 2
  mem_limit: 512m
  # Longer than SHUTDOWN_DELAY_MS and SHUTDOWN_MS together.
  stop_grace_period: 30s
  # Taken from your shell or from .env; an empty one counts as unset. docs/reference/configuration.md describes them.
  environment: &settings
    WORKERS: ${WORKERS:-}
    WORKER_PORT: ${WORKER_PORT:-}
    MAX_MEMORY_BYTES: ${MAX_MEMORY_BYTES:-}
    LOG_LEVEL: ${LOG_LEVEL:-}
    SHUTDOWN_MS: ${SHUTDOWN_MS:-}
    SHUTDOWN_DELAY_MS: ${SHUTDOWN_DELAY_MS:-}
    API_KEYS: ${API_KEYS:-}
    JUDGE0_ADMIN_KEYS: ${JUDGE0_ADMIN_KEYS:-}
    RATE_LIMIT: ${RATE_LIMIT:-}
    TRUST_PROXY: ${TRUST_PROXY:-}
    CORS_ORIGINS: ${CORS_ORIGINS:-}
    DEFAULT_STEPS: ${DEFAULT_STEPS:-}
    MAX_STEPS: ${MAX_STEPS:-}
    DEFAULT_TIME_MS: ${DEFAULT_TIME_MS:-}
    MAX_TIME_MS: ${MAX_TIME_MS:-}
    DEFAULT_OUTPUT_BYTES: ${DEFAULT_OUTPUT_BYTES:-}
    MAX_OUTPUT_BYTES: ${MAX_OUTPUT_BYTES:-}
    DEFAULT_TAPE_CELLS: ${DEFAULT_TAPE_CELLS:-}
    MAX_TAPE_CELLS: ${MAX_TAPE_CELLS:-}
    MAX_PROGRAM_BYTES: ${MAX_PROGRAM_BYTES:-}
    MAX_INPUT_BYTES: ${MAX_INPUT_BYTES:-}
    MAX_BODY_BYTES: ${MAX_BODY_BYTES:-}
    MAX_NESTING: ${MAX_NESTING:-}
    MAX_JUDGE_CASES: ${MAX_JUDGE_CASES:-}
    MAX_JUDGE_TIME_MS: ${MAX_JUDGE_TIME_MS:-}
    MAX_JUDGE_OUTPUT_BYTES: ${MAX_JUDGE_OUTPUT_BYTES:-}
    MAX_PACKAGE_BYTES: ${MAX_PACKAGE_BYTES:-}
    MAX_PROBLEM_BYTES: ${MAX_PROBLEM_BYTES:-}
    MAX_PROBLEM_TESTS: ${MAX_PROBLEM_TESTS:-}
    MAX_TEST_BYTES: ${MAX_TEST_BYTES:-}
    MAX_QUEUE: ${MAX_QUEUE:-}
    MAX_QUEUE_WAIT_MS: ${MAX_QUEUE_WAIT_MS:-}
    MAX_IN_FLIGHT_BYTES: ${MAX_IN_FLIGHT_BYTES:-}
    MAX_CONNECTIONS: ${MAX_CONNECTIONS:-}
    KEEP_ALIVE_MS: ${KEEP_ALIVE_MS:-}
    TRANSFER_TIMEOUT_MS: ${TRANSFER_TIMEOUT_MS:-}
    MAX_SOCKETS: ${MAX_SOCKETS:-}
    SOCKET_IDLE_MS: ${SOCKET_IDLE_MS:-}
    PROGRAM_CACHE_BYTES: ${PROGRAM_CACHE_BYTES:-}
    POSTGRES_URL: ${POSTGRES_URL:-}
    REDIS_URL: ${REDIS_URL:-}
    MAX_BACKLOG: ${MAX_BACKLOG:-}
    MAX_BACKLOG_BYTES: ${MAX_BACKLOG_BYTES:-}
    MAX_STORE_BYTES: ${MAX_STORE_BYTES:-}
    PROBLEM_QUOTA_BYTES: ${PROBLEM_QUOTA_BYTES:-}
    RESULT_TTL_MS: ${RESULT_TTL_MS:-}
    CALLBACK_HOSTS: ${CALLBACK_HOSTS:-}
    CALLBACK_SECRET: ${CALLBACK_SECRET:-}

services:
  tapehead:
    <<: *tapehead
    # For a proxy on this host. "3000:3000" opens it to the network.
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["data:/data"]

  worker:
    <<: *tapehead
    profiles: [postgres, redis]
    # It waits for its store by itself.
    command: [worker]
    environment:
      <<: *settings
      WORKER_PORT: ${WORKER_PORT:-3001}

  postgres:
    <<: *confined
    profiles: [postgres]
    image: postgres:16-alpine
    user: postgres
    # Like Redis below it has no password, and publishes no port: only these containers reach it.
    environment:
      POSTGRES_USER: tapehead
      POSTGRES_HOST_AUTH_METHOD: trust
    mem_limit: 1g
    tmpfs: ["/var/run/postgresql:mode=1777", /tmp]
    volumes: ["postgres:/var/lib/postgresql/data"]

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
  postgres:
  redis:
