CREATE SCHEMA tapehead;
CREATE TABLE tapehead.discarded (
    holder text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE tapehead.editions (
    edition text NOT NULL COLLATE pg_catalog."C",
    owner text NOT NULL COLLATE pg_catalog."C",
    client text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    bytes bigint DEFAULT 0 NOT NULL,
    summary text,
    rules text
);
CREATE TABLE tapehead.endings (
    at bigint NOT NULL,
    outcome text NOT NULL,
    count integer NOT NULL
);
CREATE TABLE tapehead.entries (
    id text NOT NULL COLLATE pg_catalog."C",
    lane text NOT NULL COLLATE pg_catalog."C",
    job text NOT NULL,
    place bigint NOT NULL,
    due_at bigint NOT NULL,
    token text,
    stalls integer DEFAULT 0 NOT NULL,
    has_failed boolean NOT NULL
);
CREATE TABLE tapehead.format (
    version integer NOT NULL,
    functions text
);
CREATE TABLE tapehead.holds (
    edition text NOT NULL COLLATE pg_catalog."C",
    holder text NOT NULL COLLATE pg_catalog."C",
    until bigint NOT NULL
);
CREATE TABLE tapehead.labels (
    number bigint NOT NULL,
    label text NOT NULL COLLATE pg_catalog."C",
    owner text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE tapehead.lanes (
    name text NOT NULL COLLATE pg_catalog."C",
    queue text NOT NULL,
    client text NOT NULL COLLATE pg_catalog."C",
    rank smallint NOT NULL,
    places bigint DEFAULT 0 NOT NULL,
    used_at bigint DEFAULT 0 NOT NULL,
    tended_at bigint DEFAULT 0 NOT NULL,
    is_retired boolean DEFAULT false NOT NULL
)
WITH (fillfactor='20');
CREATE TABLE tapehead.pieces (
    holder text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    start bigint NOT NULL,
    total bigint NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY tapehead.pieces ALTER COLUMN bytes SET STORAGE EXTERNAL;
CREATE TABLE tapehead.processes (
    id text NOT NULL COLLATE pg_catalog."C",
    seen_at bigint NOT NULL,
    heartbeat text NOT NULL
);
CREATE TABLE tapehead.records (
    number bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    owner text NOT NULL COLLATE pg_catalog."C",
    client text NOT NULL COLLATE pg_catalog."C",
    api text NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL COLLATE pg_catalog."C",
    priority smallint NOT NULL,
    deaths integer DEFAULT 0 NOT NULL,
    created_at bigint NOT NULL,
    finished_at bigint,
    expires_at bigint,
    error text,
    callback text,
    idempotency_key text COLLATE pg_catalog."C",
    request_hash text,
    edition text,
    problem text COLLATE pg_catalog."C",
    verdict text COLLATE pg_catalog."C",
    progress text,
    labels text,
    context text NOT NULL,
    summary text,
    is_dropped smallint DEFAULT 0 NOT NULL,
    backlog_bytes bigint NOT NULL,
    label_bytes bigint NOT NULL,
    job_bytes bigint NOT NULL,
    result_bytes bigint DEFAULT 0 NOT NULL
);
ALTER TABLE tapehead.records ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tapehead.records_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tapehead.usage (
    client text NOT NULL COLLATE pg_catalog."C",
    backlog bigint NOT NULL,
    backlog_bytes bigint NOT NULL,
    stored_bytes bigint NOT NULL
)
WITH (fillfactor='20');
INSERT INTO tapehead.editions VALUES ('5c5425bf-efbb-47fd-b20a-3a118ca5661d', '', '12ca17b49af2289436f303e0166030a2', 'echo', 1848, '{"id":"echo","version":"916c427ddc5112a450a8fd240a14a45a716b9ce369ce3475348217b408247190","format":"json","tests":1,"groups":[{"name":"all","maxScore":100}],"maxScore":100,"compare":"lines","machine":{"cellBits":8,"tapeSize":30000,"startCell":0,"eof":"zero","tapeEdge":"error","cellOverflow":"wrap"},"limits":{"steps":100000000000,"timeMs":5000,"outputBytes":1048576,"tapeCells":30000},"warnings":[]}', '{"version":"916c427ddc5112a450a8fd240a14a45a716b9ce369ce3475348217b408247190","plan":{"tests":[{"name":"1","group":"all"}],"groups":[{"name":"all","points":100,"scoring":"all-or-nothing"}],"compare":"lines"},"machine":{"cellBits":8,"tapeSize":30000,"startCell":0,"eof":"zero","tapeEdge":"error","cellOverflow":"wrap"},"limits":{"steps":100000000000,"timeMs":5000,"outputBytes":1048576,"tapeCells":30000}}');
INSERT INTO tapehead.entries VALUES ('22222222-2222-4222-8222-222222222222', 'tapehead-3c52e69d-3730-40f5-a970-dc35e9847f97', '0fa444a7-1a10-42df-9c84-19af3173245a', 3, 0, NULL, 0, false);
INSERT INTO tapehead.entries VALUES ('44444444-4444-4444-8444-444444444444', 'tapehead-938dc500-57ae-44ff-a88e-e4aee14802cd', '0fa444a7-1a10-42df-9c84-19af3173245a', 1, 0, NULL, 0, false);
INSERT INTO tapehead.format VALUES (3, NULL);
INSERT INTO tapehead.holds VALUES ('5c5425bf-efbb-47fd-b20a-3a118ca5661d', '44444444-4444-4444-8444-444444444444', 9007199254740991);
INSERT INTO tapehead.labels VALUES (4, '["user","17"]', '');
INSERT INTO tapehead.lanes VALUES ('tapehead-3c52e69d-3730-40f5-a970-dc35e9847f97', 'runs', '12ca17b49af2289436f303e0166030a2', 1, 3, 1798111578349, 0, false);
INSERT INTO tapehead.lanes VALUES ('tapehead-938dc500-57ae-44ff-a88e-e4aee14802cd', 'runs', '12ca17b49af2289436f303e0166030a2', 2, 1, 1798111578349, 0, false);
INSERT INTO tapehead.pieces VALUES ('5c5425bf-efbb-47fd-b20a-3a118ca5661d', '0', 0, 10, '\x02000000020000006869');
INSERT INTO tapehead.pieces VALUES ('5c5425bf-efbb-47fd-b20a-3a118ca5661d', '1', 0, 10, '\x02000000020000006869');
INSERT INTO tapehead.pieces VALUES ('11111111-1111-4111-8111-111111111111', 'job', 0, 331, '\x43010000430100003f0100007b226b696e64223a2272756e222c226d616368696e65223a7b2263656c6c42697473223a382c227461706553697a65223a33303030302c22737461727443656c6c223a302c22656f66223a227a65726f222c227461706545646765223a226572726f72222c2263656c6c4f766572666c6f77223a2277726170227d2c2270726f6772616d223a222c5b2e2c5d222c226c616e6775616765223a22627261696e6675636b222c226d61784e657374696e67223a31303030302c22696e707574223a226869222c226c696d697473223a7b227374657073223a3130303030303030303030302c2274696d654d73223a353030302c226f75747075744279746573223a313034383537362c227461706543656c6c73223a33303030307d2c22627265616b706f696e7473223a66616c73652c2270726f66696c65223a66616c73657d');
INSERT INTO tapehead.pieces VALUES ('33333333-3333-4333-8333-333333333333', 'job', 0, 271, '\x3409000007010000ed90414ec3301045cb4dd0174b0bb940a0f2b28825b0601975e1a493c48a635bb6434ba3dc1dc5a9b803926737d2d7ccfbafbcd96c26f4ca1c21e047038641d69d320431a126adf72a06881d43948ebed485201e39e79c2144e9e32b690dc119c83610b890b758b36fc7962040de5b0f966e7d7e936fb43d41e0e4a5c3cce0bc6dbd1c966f77d54fa4005172f6c079719819b434ed28d39dca4b659ab1ee13e2f9834254a685d8ae30cab83142a05360d06a48d413422417aea12598c0a31ae83d401469b3637463dcafbfb7fc6957bc3caf0d966ee15a7766a83cc9de596516218dd481127ea334fded747654475a6c7616332befd9e1364f36900d6403d94036900dfc7b03bf');
INSERT INTO tapehead.pieces VALUES ('22222222-2222-4222-8222-222222222222', 'job', 0, 455, '\xbf010000bf010000b90100007b226b696e64223a226a75646765222c2270726f6772616d223a222c5b2e2c5d222c226c616e6775616765223a22627261696e6675636b222c226d61784e657374696e67223a31303030302c22666565646261636b223a2266756c6c222c22746f74616c4f75747075744279746573223a31363737373231362c226361736573223a5b7b22696e707574223a7b22246279746573223a5b302c325d7d2c226578706563746564223a226869227d5d2c22706c616e223a7b227465737473223a5b7b226e616d65223a2231227d5d2c22636f6d70617265223a226c696e6573227d2c226d616368696e65223a7b2263656c6c42697473223a382c227461706553697a65223a33303030302c22737461727443656c6c223a302c22656f66223a227a65726f222c227461706545646765223a226572726f72222c2263656c6c4f766572666c6f77223a2277726170227d2c226c696d697473223a7b227374657073223a3130303030303030303030302c2274696d654d73223a353030302c226f75747075744279746573223a313034383537362c227461706543656c6c73223a33303030307d2c22746f74616c54696d654d73223a36303030307d6869');
INSERT INTO tapehead.pieces VALUES ('44444444-4444-4444-8444-444444444444', 'job', 0, 168, '\xa0000000a00000009c0000007b226b696e64223a2270726f626c656d222c2270726f6772616d223a222c5b2e2c5d222c226c616e6775616765223a22627261696e6675636b222c226d61784e657374696e67223a31303030302c22666565646261636b223a2266756c6c222c22746f74616c4f75747075744279746573223a31363737373231362c2270726f626c656d223a226563686f222c226f7665727269646573223a7b7d7d');
INSERT INTO tapehead.pieces VALUES ('11111111-1111-4111-8111-111111111111', 'result', 0, 169, '\xa1000000a10000009d0000005b227b5c227374617475735c223a5c226f6b5c222c5c226f75747075745c223a5c2268695c222c5c2273746570735c223a382c5c22696e707574526561645c223a322c5c2274696d654d735c223a302e3337372c5c22746170655c223a7b5c22706f696e7465725c223a302c5c2273746172745c223a302c5c2263656c6c735c223a5b305d2c5c227472756e63617465645c223a66616c73657d7d225d');
INSERT INTO tapehead.pieces VALUES ('33333333-3333-4333-8333-333333333333', 'result', 0, 119, '\x6f0000006f000000340000007b227374646f7574223a7b22246279746573223a5b302c325d7d2c2274617065223a7b22246279746573223a5b322c35335d7d7d68697b22706f696e746572223a302c227374617274223a302c2263656c6c73223a5b305d2c227472756e6361746564223a66616c73657d');
INSERT INTO tapehead.records OVERRIDING SYSTEM VALUE VALUES (3, '22222222-2222-4222-8222-222222222222', '', '12ca17b49af2289436f303e0166030a2', 'v1', 'queued', 1, 0, 1797744598301, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, 0, 447, 0, 455, 0);
INSERT INTO tapehead.records OVERRIDING SYSTEM VALUE VALUES (4, '44444444-4444-4444-8444-444444444444', '', '12ca17b49af2289436f303e0166030a2', 'v1', 'queued', 2, 0, 1797744598310, NULL, NULL, NULL, NULL, NULL, NULL, '5c5425bf-efbb-47fd-b20a-3a118ca5661d', 'echo', NULL, NULL, '{"user":"17"}', '', NULL, 0, 160, 135, 168, 0);
INSERT INTO tapehead.records OVERRIDING SYSTEM VALUE VALUES (1, '11111111-1111-4111-8111-111111111111', '', '12ca17b49af2289436f303e0166030a2', 'v1', 'done', 1, 0, 1797744597600, 1797744597616, 2897256225392, NULL, NULL, '390f3d6aeae10b332b72e76467052d8e9e6b121acea3de14b5d475aeadd688d8', '6f09bfa291464a90dac2b6186ea5220eb20264d8d7f3f5e6bb05b41e1469d88d', NULL, NULL, NULL, NULL, NULL, '', '', 0, 323, 0, 331, 169);
INSERT INTO tapehead.records OVERRIDING SYSTEM VALUE VALUES (2, '33333333-3333-4333-8333-333333333333', '', '12ca17b49af2289436f303e0166030a2', 'judge0', 'done', 1, 0, 1797744597633, 1797744597649, 2897256225425, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"number_of_runs":1,"cpu_time_limit":5,"cpu_extra_time":1,"wall_time_limit":10,"memory_limit":128000,"stack_limit":64000,"max_processes_and_or_threads":60,"max_file_size":1024,"enable_per_process_and_thread_time_limit":false,"enable_per_process_and_thread_memory_limit":false,"redirect_stderr_to_stdout":false,"language_id":1000,"has_stdin":true,"command_line_arguments":null,"binary":[]}', '{"statusId":4,"stdout":"text","exitCode":0,"timeMs":0.22155999999995402,"kilobytes":2,"steps":8}', 0, 2356, 0, 271, 119);
INSERT INTO tapehead.usage VALUES ('12ca17b49af2289436f303e0166030a2', 2, 607, 7592);
INSERT INTO tapehead.usage VALUES ('', 2, 607, 7592);
SELECT pg_catalog.setval('tapehead.records_number_seq', 4, true);
ALTER TABLE ONLY tapehead.discarded
    ADD CONSTRAINT discarded_pkey PRIMARY KEY (holder);
ALTER TABLE ONLY tapehead.editions
    ADD CONSTRAINT editions_owner_id_key UNIQUE (owner, id);
ALTER TABLE ONLY tapehead.editions
    ADD CONSTRAINT editions_pkey PRIMARY KEY (edition);
ALTER TABLE ONLY tapehead.endings
    ADD CONSTRAINT endings_pkey PRIMARY KEY (at, outcome);
ALTER TABLE ONLY tapehead.entries
    ADD CONSTRAINT entries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY tapehead.holds
    ADD CONSTRAINT holds_pkey PRIMARY KEY (edition, holder);
ALTER TABLE ONLY tapehead.labels
    ADD CONSTRAINT labels_pkey PRIMARY KEY (number, label);
ALTER TABLE ONLY tapehead.lanes
    ADD CONSTRAINT lanes_pkey PRIMARY KEY (name);
ALTER TABLE ONLY tapehead.pieces
    ADD CONSTRAINT pieces_pkey PRIMARY KEY (holder, name, start);
ALTER TABLE ONLY tapehead.processes
    ADD CONSTRAINT processes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY tapehead.records
    ADD CONSTRAINT records_id_key UNIQUE (id);
ALTER TABLE ONLY tapehead.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (number);
ALTER TABLE ONLY tapehead.usage
    ADD CONSTRAINT usage_pkey PRIMARY KEY (client);
CREATE INDEX editions_edition_idx ON tapehead.editions USING btree (edition) WHERE (id IS NULL);
CREATE INDEX entries_lane_due_at_place_idx ON tapehead.entries USING btree (lane, due_at, place) WHERE (token IS NULL);
CREATE INDEX entries_lane_idx ON tapehead.entries USING btree (lane) WHERE (token IS NOT NULL);
CREATE INDEX labels_owner_label_number_idx ON tapehead.labels USING btree (owner, label, number);
CREATE UNIQUE INDEX lanes_queue_client_rank_idx ON tapehead.lanes USING btree (queue, client, rank) WHERE (NOT is_retired);
CREATE INDEX records_expires_at_idx ON tapehead.records USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE UNIQUE INDEX records_idempotency_key_idx ON tapehead.records USING btree (idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX records_owner_number_expires_at_idx ON tapehead.records USING btree (owner, number, expires_at) WHERE (api = 'judge0'::text);
CREATE INDEX records_owner_number_idx ON tapehead.records USING btree (owner, number) WHERE (api = 'v1'::text);
CREATE INDEX records_owner_problem_number_idx ON tapehead.records USING btree (owner, problem, number) WHERE ((api = 'v1'::text) AND (problem IS NOT NULL));
CREATE INDEX records_owner_state_number_idx ON tapehead.records USING btree (owner, state, number) WHERE (api = 'v1'::text);
CREATE INDEX records_owner_verdict_number_idx ON tapehead.records USING btree (owner, verdict, number) WHERE ((api = 'v1'::text) AND (verdict IS NOT NULL));
ALTER TABLE ONLY tapehead.holds
    ADD CONSTRAINT holds_edition_fkey FOREIGN KEY (edition) REFERENCES tapehead.editions(edition) ON DELETE CASCADE;
ALTER TABLE ONLY tapehead.labels
    ADD CONSTRAINT labels_number_fkey FOREIGN KEY (number) REFERENCES tapehead.records(number) ON DELETE CASCADE;
