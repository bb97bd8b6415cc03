/**
 * The tables, in the schema `tapehead`. BullMQ has its own in `bullmq`. Those that SQLite has too have the same names
 * and meanings. Times are milliseconds by the database's clock.
 */
export const SCHEMA = `
  CREATE TABLE records (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id text COLLATE "C" NOT NULL UNIQUE,
    owner text COLLATE "C" NOT NULL,
    client text COLLATE "C" NOT NULL,
    api text NOT NULL,
    state text COLLATE "C" NOT NULL DEFAULT 'queued',
    priority smallint NOT NULL,
    deaths integer NOT NULL DEFAULT 0,
    created_at bigint NOT NULL,
    finished_at bigint,
    expires_at bigint,
    error text,
    callback text,
    idempotency_key text COLLATE "C",
    request_hash text,
    edition text,
    problem text COLLATE "C",
    verdict text COLLATE "C",
    progress text,
    labels text,
    context text NOT NULL,
    summary text,
    is_dropped smallint NOT NULL DEFAULT 0,
    backlog_bytes bigint NOT NULL,
    label_bytes bigint NOT NULL,
    job_bytes bigint NOT NULL,
    result_bytes bigint NOT NULL DEFAULT 0
  );
  CREATE UNIQUE INDEX ON records (idempotency_key) WHERE idempotency_key IS NOT NULL;
  CREATE INDEX ON records (expires_at) WHERE expires_at IS NOT NULL;
  CREATE INDEX ON records (owner, number, expires_at) WHERE api = 'judge0';
  CREATE INDEX ON records (owner, number) WHERE api = 'v1';
  CREATE INDEX ON records (owner, state, number) WHERE api = 'v1';
  CREATE INDEX ON records (owner, problem, number) WHERE api = 'v1' AND problem IS NOT NULL;
  CREATE INDEX ON records (owner, verdict, number) WHERE api = 'v1' AND verdict IS NOT NULL;

  CREATE TABLE labels (
    number bigint REFERENCES records ON DELETE CASCADE,
    label text COLLATE "C",
    owner text COLLATE "C" NOT NULL,
    PRIMARY KEY (number, label)
  );
  CREATE INDEX ON labels (owner, label, number);

  -- A submission's job and result, and a revision's files by their numbers. Each piece knows the length of the whole.
  CREATE TABLE pieces (
    holder text COLLATE "C",
    name text COLLATE "C",
    start bigint,
    total bigint NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (holder, name, start)
  );
  -- They are compressed already.
  ALTER TABLE pieces ALTER bytes SET STORAGE EXTERNAL;
  -- Revisions that are gone, while the sweep deletes their pieces.
  CREATE TABLE discarded (holder text COLLATE "C" PRIMARY KEY);

  CREATE TABLE lanes (
    name text COLLATE "C" PRIMARY KEY,
    queue text NOT NULL,
    client text COLLATE "C" NOT NULL,
    rank smallint NOT NULL,
    places bigint NOT NULL DEFAULT 0,
    used_at bigint NOT NULL DEFAULT 0,
    tended_at bigint NOT NULL DEFAULT 0,
    is_retired boolean NOT NULL DEFAULT false
  ) WITH (fillfactor = 20);
  CREATE UNIQUE INDEX ON lanes (queue, client, rank) WHERE NOT is_retired;

  CREATE TABLE entries (
    id text COLLATE "C" PRIMARY KEY,
    lane text COLLATE "C" NOT NULL,
    job text NOT NULL,
    place bigint NOT NULL,
    -- 0 for a run.
    due_at bigint NOT NULL,
    token text,
    stalls integer NOT NULL DEFAULT 0,
    has_failed boolean NOT NULL
  );
  CREATE INDEX ON entries (lane, due_at, place) WHERE token IS NULL;
  CREATE INDEX ON entries (lane) WHERE token IS NOT NULL;

  CREATE TABLE usage (
    client text COLLATE "C" PRIMARY KEY,
    backlog bigint NOT NULL,
    backlog_bytes bigint NOT NULL,
    stored_bytes bigint NOT NULL
  ) WITH (fillfactor = 20);

  CREATE TABLE editions (
    edition text COLLATE "C" PRIMARY KEY,
    owner text COLLATE "C" NOT NULL,
    client text COLLATE "C" NOT NULL,
    id text COLLATE "C",
    bytes bigint NOT NULL DEFAULT 0,
    summary text,
    rules text,
    UNIQUE (owner, id)
  );
  CREATE INDEX ON editions (edition) WHERE id IS NULL;

  CREATE TABLE holds (
    edition text COLLATE "C" REFERENCES editions ON DELETE CASCADE,
    holder text COLLATE "C",
    until bigint NOT NULL,
    PRIMARY KEY (edition, holder)
  );

  CREATE TABLE endings (at bigint, outcome text, count integer NOT NULL, PRIMARY KEY (at, outcome));
  CREATE TABLE processes (id text COLLATE "C" PRIMARY KEY, seen_at bigint NOT NULL, heartbeat text NOT NULL);
`;
