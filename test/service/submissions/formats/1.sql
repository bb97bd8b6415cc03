PRAGMA foreign_keys = OFF;
BEGIN TRANSACTION;
CREATE TABLE backlog (count INTEGER NOT NULL, bytes INTEGER NOT NULL);
INSERT INTO "backlog" VALUES(1,425);
CREATE TABLE parts (
    number INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (number, name)
  );
INSERT INTO "parts" VALUES(1,'job',CAST('{"kind":"run","program":",[.,]","language":"brainfuck","maxNesting":10000,"machine":{"cellBits":8,"tapeSize":30000,"startCell":0,"eof":"zero","tapeEdge":"error","cellOverflow":"wrap"},"input":"hi","limits":{"steps":100000000000,"timeMs":5000,"outputBytes":1048576,"tapeCells":30000},"breakpoints":false,"profile":false}' AS BLOB));
INSERT INTO "parts" VALUES(2,'job',CAST('{"kind":"run","program":",[.,]","language":"brainfuck","maxNesting":10000,"machine":{"cellBits":8,"tapeSize":30000,"startCell":0,"eof":"zero","tapeEdge":"error","cellOverflow":"wrap"},"input":"hi","limits":{"steps":100000000000,"timeMs":5000,"outputBytes":1048576,"tapeCells":30000},"breakpoints":false,"profile":false}' AS BLOB));
INSERT INTO "parts" VALUES(2,'context',CAST('{"number_of_runs":1,"cpu_time_limit":5,"cpu_extra_time":1,"wall_time_limit":10,"memory_limit":128000,"stack_limit":64000,"max_processes_and_or_threads":60,"max_file_size":1024,"enable_per_process_and_thread_time_limit":false,"enable_per_process_and_thread_memory_limit":false,"redirect_stderr_to_stdout":false,"language_id":1000,"has_stdin":true,"expected_output":"ho","command_line_arguments":null}' AS BLOB));
INSERT INTO "parts" VALUES(1,'result',CAST('{"status":"ok","output":"hi","steps":8,"inputRead":2,"timeMs":10.139,"tape":{"pointer":0,"start":0,"cells":[0],"truncated":false}}' AS BLOB));
INSERT INTO "parts" VALUES(2,'result',CAST('{"status":"ok","output":"hi","steps":8,"inputRead":2,"timeMs":9.515,"tape":{"pointer":0,"start":0,"cells":[0],"truncated":false}}' AS BLOB));
INSERT INTO "parts" VALUES(3,'job',CAST('{"kind":"judge","program":",[.,]","language":"brainfuck","maxNesting":10000,"machine":{"cellBits":8,"tapeSize":30000,"startCell":0,"eof":"zero","tapeEdge":"error","cellOverflow":"wrap"},"cases":[{"name":"1","input":{"base64":"aGk="},"expected":"hi"}],"compare":"lines","stopOnFailure":false,"limits":{"steps":100000000000,"timeMs":5000,"outputBytes":1048576,"tapeCells":30000},"totalTimeMs":60000,"totalOutputBytes":16777216}' AS BLOB));
CREATE TABLE queue_items (
    number INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
    queue TEXT NOT NULL,
    due_at INTEGER NOT NULL,
    PRIMARY KEY (number, queue)
  ) WITHOUT ROWID;
INSERT INTO "queue_items" VALUES(3,'runs',1797731870016);
CREATE TABLE submissions (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL,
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
    job_bytes INTEGER NOT NULL,
    context_bytes INTEGER NOT NULL,
    result_bytes INTEGER NOT NULL DEFAULT 0
  );
INSERT INTO "submissions" VALUES(1,'11111111-1111-4111-8111-111111111111','','v1','done',1,1797731869874,1797731869913,2897243497689,NULL,NULL,'5e7744b1902dc6d050e2cf877f26b9efcb4918a599d7bf6f8aa305755b65de05','6f09bfa291464a90dac2b6186ea5220eb20264d8d7f3f5e6bb05b41e1469d88d',319,0,130);
INSERT INTO "submissions" VALUES(2,'33333333-3333-4333-8333-333333333333','','judge0','done',1,1797731869893,1797731869923,2897243497699,NULL,NULL,NULL,NULL,319,399,129);
INSERT INTO "submissions" VALUES(3,'22222222-2222-4222-8222-222222222222','','v1','queued',0,1797731870016,NULL,NULL,NULL,NULL,NULL,NULL,425,0,0);
CREATE UNIQUE INDEX by_idempotency_key ON submissions (idempotency_key) WHERE idempotency_key IS NOT NULL;
CREATE INDEX by_expiry ON submissions (expires_at) WHERE expires_at IS NOT NULL;
CREATE INDEX by_owner ON submissions (owner, number) WHERE api = 'judge0';
CREATE INDEX by_due_time ON queue_items (queue, due_at, number);
COMMIT;
PRAGMA user_version = 1;
