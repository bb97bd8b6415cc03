/** No table or index has a name of format 1, so both can be in one file while it is upgraded. */
export const TO_FORMAT_TWO = `
  CREATE TABLE records (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL,
    client TEXT NOT NULL,
    api TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'queued',
    starts INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    finished_at INTEGER,
    expires_at INTEGER,
    error TEXT,
    callback TEXT,
    idempotency_key TEXT,
    request_hash TEXT,
    edition TEXT,
    context TEXT NOT NULL,
    summary TEXT,
    is_dropped INTEGER NOT NULL DEFAULT 0,
    backlog_bytes INTEGER NOT NULL,
    job_bytes INTEGER NOT NULL,
    result_bytes INTEGER NOT NULL DEFAULT 0
  );
  CREATE UNIQUE INDEX records_by_idempotency_key ON records (idempotency_key) WHERE idempotency_key IS NOT NULL;
  CREATE INDEX records_by_expiry ON records (expires_at) WHERE expires_at IS NOT NULL;
  CREATE INDEX records_by_owner ON records (owner, number, expires_at) WHERE api = 'judge0';

  -- Apart from the records, so that a change of state does not rewrite megabytes.
  CREATE TABLE sealed_parts (
    number INTEGER NOT NULL REFERENCES records ON DELETE CASCADE,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (number, name)
  );

  CREATE TABLE queued (
    number INTEGER NOT NULL REFERENCES records ON DELETE CASCADE,
    queue TEXT NOT NULL,
    client TEXT NOT NULL,
    due_at INTEGER NOT NULL,
    leased_until INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (number, queue)
  ) WITHOUT ROWID;
  CREATE INDEX queued_by_line ON queued (queue, client, due_at, number);

  -- What each client has. The row of the client '' has the totals.
  CREATE TABLE usage (
    client TEXT PRIMARY KEY,
    backlog INTEGER NOT NULL,
    backlog_bytes INTEGER NOT NULL,
    stored_bytes INTEGER NOT NULL
  ) WITHOUT ROWID;

  -- An edition is what the code calls a revision. The id is null while it is uploaded, and once it has been replaced or deleted.
  CREATE TABLE editions (
    edition TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    client TEXT NOT NULL,
    id TEXT,
    bytes INTEGER NOT NULL,
    summary TEXT,
    rules TEXT
  );
  CREATE UNIQUE INDEX editions_by_id ON editions (id, owner);
  CREATE INDEX editions_by_owner ON editions (owner, id, bytes);

  CREATE TABLE test_files (
    edition TEXT NOT NULL REFERENCES editions ON DELETE CASCADE,
    number INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (edition, number)
  );

  CREATE TABLE holds (
    edition TEXT NOT NULL REFERENCES editions ON DELETE CASCADE,
    holder TEXT NOT NULL,
    until INTEGER NOT NULL,
    PRIMARY KEY (edition, holder)
  ) WITHOUT ROWID;
`;

/** It rewrites no record, so it needs little room. */
export const TO_FORMAT_THREE = `
  ALTER TABLE records ADD COLUMN deaths INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE records ADD COLUMN priority INTEGER NOT NULL DEFAULT 1;
  ALTER TABLE records ADD COLUMN labels TEXT;
  ALTER TABLE records ADD COLUMN label_bytes INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE records ADD COLUMN problem TEXT;
  ALTER TABLE records ADD COLUMN verdict TEXT;
  ALTER TABLE records ADD COLUMN progress TEXT;
  CREATE INDEX records_of_v1 ON records (owner, number) WHERE api = 'v1';
  CREATE INDEX records_by_state ON records (owner, state, number) WHERE api = 'v1';
  CREATE INDEX records_by_problem ON records (owner, problem, number) WHERE api = 'v1' AND problem IS NOT NULL;
  CREATE INDEX records_by_verdict ON records (owner, verdict, number) WHERE api = 'v1' AND verdict IS NOT NULL;

  CREATE TABLE labels (
    number INTEGER NOT NULL REFERENCES records ON DELETE CASCADE,
    label TEXT NOT NULL,
    owner TEXT NOT NULL,
    PRIMARY KEY (number, label)
  ) WITHOUT ROWID;
  CREATE INDEX labels_by_owner ON labels (owner, label, number);

  ALTER TABLE queued ADD COLUMN priority INTEGER NOT NULL DEFAULT 1;
  ALTER TABLE queued ADD COLUMN token TEXT;
  ALTER TABLE queued ADD COLUMN stalls INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE queued ADD COLUMN has_failed INTEGER NOT NULL DEFAULT 0;
  UPDATE queued SET has_failed = 1 WHERE queue = 'callbacks'
    AND (SELECT json_array_length(callback, '$.attempts') FROM records WHERE number = queued.number) > 0;
  DROP INDEX queued_by_line;
  CREATE INDEX queued_by_lane ON queued (queue, client, priority, due_at, number);

  CREATE TABLE endings (at INTEGER, outcome TEXT, count INTEGER NOT NULL, PRIMARY KEY (at, outcome)) WITHOUT ROWID;
  CREATE TABLE processes (id TEXT PRIMARY KEY, seen_at INTEGER NOT NULL, heartbeat TEXT NOT NULL) WITHOUT ROWID;

  -- While it has a row, the records below that number lack their problem and their verdict.
  CREATE TABLE undescribed (below INTEGER NOT NULL);
  INSERT INTO undescribed VALUES (${Number.MAX_SAFE_INTEGER});

  PRAGMA user_version = 3;
`;
