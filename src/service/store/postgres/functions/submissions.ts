import { BUCKET_MS, KEPT_MS } from '../../activity.js';
import { ADMITTED_PART, RECORD_BYTES, SWEPT_AT_ONCE } from '../../store.js';

const SWEPT_BYTES = 32 * 1024 * 1024;

// A batch is JSON, and its small parts are slices of one blob. A part without a slice has been written beforehand.

export const SUBMISSIONS = `
  CREATE FUNCTION put_slice(p_holder text, p_name text, blob bytea, slice integer[]) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO pieces VALUES (p_holder, p_name, 0, slice[2], substring(blob FROM slice[1] + 1 FOR slice[2]));
  END $$;

  CREATE FUNCTION delete_record(p_id text) RETURNS bigint LANGUAGE plpgsql AS $$
  DECLARE
    r record;
  BEGIN
    DELETE FROM records WHERE id = p_id AND finished_at IS NOT NULL
      RETURNING client, ${RECORD_BYTES} + job_bytes + result_bytes + label_bytes AS bytes INTO r;
    IF NOT FOUND THEN RETURN 0; END IF;
    DELETE FROM entries WHERE id = p_id;
    DELETE FROM pieces WHERE holder = p_id;
    PERFORM add_usage(r.client, 0, 0, -r.bytes);
    RETURN r.bytes;
  END $$;

  CREATE FUNCTION remove_submission(p_id text) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM lock_usage();
    PERFORM delete_record(p_id);
  END $$;

  CREATE FUNCTION earlier(p_key text, p_request text) RETURNS jsonb LANGUAGE plpgsql AS $$
  BEGIN
    RETURN (SELECT CASE WHEN request_hash = p_request THEN jsonb_build_object('id', id, 'state', state) ELSE '"conflict"' END
      FROM records WHERE idempotency_key = p_key AND (expires_at IS NULL OR expires_at > now_ms()));
  END $$;

  CREATE FUNCTION add_submissions(
    batch jsonb, blob bytea, job text, max_count float8, max_bytes float8, capacity float8, clients integer
  ) RETURNS TABLE (added jsonb, entry jsonb) LANGUAGE plpgsql AS $$
  DECLARE
    s record;
    own usage;
    total usage;
    size bigint;
    new_number bigint;
  BEGIN
    PERFORM lock_usage();
    FOR s IN SELECT * FROM jsonb_to_recordset(batch) AS (
      id text, owner text, client text, api text, rank integer, callback text, context text, key text, request text,
      revision text, problem text, labels text, label_terms text[], label_bytes bigint, created_at bigint,
      unpacked_bytes bigint, job_bytes bigint, slice integer[]
    ) LOOP
      own := usage_of(s.client); total := usage_of(''); size := ${RECORD_BYTES} + s.job_bytes + s.label_bytes; entry := NULL;
      added := coalesce(CASE WHEN s.key IS NOT NULL THEN earlier(s.key, s.request) END, to_jsonb(CASE
        WHEN NOT fits(own.backlog, total.backlog, 1, max_count, clients)
          OR NOT fits(own.backlog_bytes, total.backlog_bytes, s.unpacked_bytes, max_bytes, clients) THEN 'backlog_full'
        WHEN NOT fits(own.stored_bytes, total.stored_bytes, size, capacity * ${ADMITTED_PART}, clients) THEN 'store_full'
      END));
      IF added IS NULL AND s.revision IS NOT NULL THEN
        INSERT INTO holds SELECT edition, s.id, ${Number.MAX_SAFE_INTEGER} FROM editions WHERE edition = s.revision;
        IF NOT FOUND THEN added := '"problem_gone"'; END IF;
      END IF;
      IF added IS NULL THEN
        IF s.key IS NOT NULL THEN PERFORM delete_record(id) FROM records WHERE idempotency_key = s.key; END IF;
        INSERT INTO records (id, owner, client, api, priority, created_at, callback, context, idempotency_key, request_hash,
          edition, problem, labels, label_bytes, backlog_bytes, job_bytes)
        VALUES (s.id, s.owner, s.client, s.api, s.rank, coalesce(s.created_at, now_ms()), s.callback, s.context, s.key, s.request,
          s.revision, s.problem, s.labels, s.label_bytes, s.unpacked_bytes, s.job_bytes) RETURNING number INTO new_number;
        IF s.labels IS NOT NULL THEN INSERT INTO labels SELECT new_number, unnest(s.label_terms), s.owner; END IF;
        IF s.slice IS NOT NULL THEN PERFORM put_slice(s.id, 'job', blob, s.slice); END IF;
        PERFORM add_usage(s.client, 1, s.unpacked_bytes, size);
        added := jsonb_build_object('id', s.id, 'state', 'queued');
        entry := enqueue('runs', s.id, s.client, s.rank, job, 0, false);
      ELSIF s.slice IS NULL THEN
        DELETE FROM pieces WHERE holder = s.id;
      END IF;
      RETURN NEXT;
    END LOOP;
  END $$;

  CREATE FUNCTION finish_submissions(batch jsonb, blob bytea, next_job text, ttl bigint, capacity float8, clients integer)
  RETURNS TABLE (finished text, entry jsonb, spent jsonb) LANGUAGE plpgsql AS $$
  DECLARE
    s record;
    r records;
    e entries;
  BEGIN
    PERFORM lock_usage();
    FOR s IN SELECT * FROM jsonb_to_recordset(batch) AS (
      id text, token text, state text, outcome text, verdict text, error text, summary text, staged text, result_bytes bigint,
      slice integer[], brief integer[], finished_at bigint, expires_at bigint, is_dropped boolean
    ) LOOP
      finished := 'over'; entry := NULL; spent := NULL;
      SELECT * INTO r FROM records WHERE id = s.id FOR NO KEY UPDATE;
      IF FOUND AND r.finished_at IS NULL THEN
        DELETE FROM entries WHERE id = s.id AND (s.token IS NULL OR token = s.token) RETURNING * INTO e;
        IF FOUND THEN finished := 'finished'; END IF;
      END IF;
      IF finished <> 'over' THEN
        IF s.brief IS NOT NULL AND NOT can_store(r.client, s.result_bytes, capacity, clients) THEN
          finished := 'dropped'; s.slice := s.brief; s.result_bytes := s.brief[2];
        END IF;
        IF s.slice IS NOT NULL THEN PERFORM put_slice(s.id, 'result', blob, s.slice);
        ELSE UPDATE pieces SET name = 'result' WHERE holder = s.id AND name = s.staged;
        END IF;
        UPDATE records SET state = s.state, finished_at = coalesce(s.finished_at, now_ms()), error = s.error, summary = s.summary,
          expires_at = coalesce(s.expires_at, now_ms() + ttl), is_dropped = (finished = 'dropped' OR s.is_dropped)::integer,
          result_bytes = s.result_bytes, verdict = s.verdict, progress = NULL WHERE number = r.number;
        PERFORM add_usage(r.client, -1, -r.backlog_bytes, s.result_bytes);
        IF r.edition IS NOT NULL THEN PERFORM release_hold(r.edition, s.id); END IF;
        IF s.finished_at IS NULL THEN
          INSERT INTO endings VALUES (now_ms() / ${BUCKET_MS} * ${BUCKET_MS}, s.outcome, 1)
            ON CONFLICT (at, outcome) DO UPDATE SET count = endings.count + 1;
        END IF;
        -- JSON's parser here refuses some escapes. Within a string, these quotes would be escaped.
        IF strpos(r.callback, '"state":"pending"') > 0 THEN
          entry := enqueue('callbacks', s.id, r.client, 1, next_job, now_ms(), strpos(r.callback, '"attempts":[]') = 0);
        END IF;
        -- The entries of one job have places next to each other.
        IF e.token IS NULL THEN
          SELECT entry_of(e) INTO spent WHERE NOT EXISTS (SELECT FROM entries
            WHERE lane = e.lane AND token IS NULL AND due_at = 0 AND place BETWEEN e.place - 64 AND e.place + 64 AND job = e.job);
        END IF;
      END IF;
      IF s.staged IS NOT NULL THEN DELETE FROM pieces WHERE holder = s.id AND name = s.staged; END IF;
      RETURN NEXT;
    END LOOP;
  END $$;

  -- Returns whether more may be left.
  CREATE FUNCTION sweep() RETURNS boolean LANGUAGE plpgsql AS $$
  DECLARE
    expired text;
    swept integer := 0;
    swept_bytes bigint := 0;
  BEGIN
    PERFORM lock_usage();
    DELETE FROM endings WHERE at <= now_ms() - ${KEPT_MS};
    DELETE FROM processes WHERE seen_at <= now_ms() - ${KEPT_MS};
    PERFORM delete_if_unused(edition) FROM editions WHERE id IS NULL;
    FOR expired IN SELECT id FROM records WHERE expires_at <= now_ms() ORDER BY expires_at LIMIT ${SWEPT_AT_ONCE} LOOP
      swept := swept + 1; swept_bytes := swept_bytes + delete_record(expired);
      IF swept = ${SWEPT_AT_ONCE} OR swept_bytes > ${SWEPT_BYTES} THEN RETURN true; END IF;
    END LOOP;
    RETURN delete_discarded(${SWEPT_AT_ONCE});
  END $$;
`;
