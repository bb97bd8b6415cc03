import { SMALL_JOB_BYTES } from '../../queues.js';

// A function that changes a record and its entry locks the record first.

export const ENTRIES = `
  CREATE FUNCTION entry_of(e entries) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('id', e.id, 'lane', e.lane, 'job', e.job, 'position', e.place, 'delayMs', greatest(e.due_at - now_ms(), 0))
  $$;

  CREATE FUNCTION enqueue(p_queue text, p_id text, p_client text, p_rank integer, p_job text, p_due_at bigint, p_has_failed boolean)
  RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    l lanes;
    e entries;
  BEGIN
    UPDATE lanes SET places = places + 1, used_at = now_ms()
      WHERE queue = p_queue AND client = p_client AND rank = p_rank AND NOT is_retired RETURNING * INTO l;
    IF NOT FOUND THEN
      INSERT INTO lanes VALUES ('tapehead-' || gen_random_uuid(), p_queue, p_client, p_rank, 1, now_ms()) RETURNING * INTO l;
    END IF;
    INSERT INTO entries VALUES (p_id, l.name, p_job, l.places, p_due_at, NULL, 0, p_has_failed) RETURNING * INTO e;
    RETURN entry_of(e);
  END $$;

  -- An entry that another call is changing is skipped, so this never waits. If that entry stays, it gets a job again.
  CREATE FUNCTION lock_entries(p_lane text, jobs jsonb, most integer, rest_job text)
  RETURNS TABLE (claimed records, lock_token text, lock_stalls integer, small_job bytea, rest jsonb) LANGUAGE plpgsql AS $$
  DECLARE
    j record;
    next_id text;
    e entries;
  BEGIN
    FOR j IN SELECT * FROM jsonb_to_recordset(jobs) AS (id text, token text, submissions text[]) LOOP
      FOREACH next_id IN ARRAY j.submissions LOOP
        SELECT * INTO e FROM entries WHERE id = next_id FOR UPDATE SKIP LOCKED;
        CONTINUE WHEN NOT FOUND OR e.lane <> p_lane OR e.job <> j.id;
        -- A token that is still there was never given back.
        UPDATE entries SET stalls = stalls + (token IS NOT NULL)::integer, token = CASE WHEN most > 0 THEN j.token END,
          job = CASE WHEN most > 0 THEN job ELSE rest_job END WHERE id = next_id RETURNING * INTO e;
        claimed := NULL; small_job := NULL; lock_token := e.token; lock_stalls := e.stalls;
        IF most > 0 THEN
          most := most - 1;
          SELECT * INTO claimed FROM records WHERE id = next_id;
          IF e.due_at = 0 AND claimed.job_bytes <= ${SMALL_JOB_BYTES} THEN
            SELECT bytes INTO small_job FROM pieces WHERE holder = next_id AND name = 'job';
          END IF;
        ELSE
          rest := entry_of(e);
        END IF;
        RETURN NEXT;
      END LOOP;
    END LOOP;
  END $$;

  CREATE FUNCTION holds_lock(p_id text, p_token text) RETURNS boolean LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM FROM records WHERE id = p_id FOR NO KEY UPDATE;
    PERFORM FROM entries WHERE id = p_id AND token = p_token FOR UPDATE;
    RETURN FOUND;
  END $$;

  CREATE FUNCTION unlock_entry(p_id text, p_token text, next_job text, delay bigint, p_callback text)
  RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    e entries;
  BEGIN
    IF NOT holds_lock(p_id, p_token) THEN RETURN NULL; END IF;
    IF p_callback IS NOT NULL THEN UPDATE records SET callback = p_callback WHERE id = p_id; END IF;
    IF delay IS NULL THEN
      DELETE FROM entries WHERE id = p_id;
      RETURN NULL;
    END IF;
    UPDATE records SET state = 'queued', progress = NULL WHERE id = p_id AND state = 'running';
    UPDATE entries SET token = NULL, job = next_job, has_failed = has_failed OR p_callback IS NOT NULL,
      due_at = CASE WHEN due_at = 0 THEN 0 ELSE now_ms() + delay END WHERE id = p_id RETURNING * INTO e;
    RETURN entry_of(e);
  END $$;

  CREATE FUNCTION mark_running(p_id text, p_token text, p_progress text) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    IF holds_lock(p_id, p_token) THEN UPDATE records SET state = 'running', progress = p_progress WHERE id = p_id; END IF;
  END $$;

  CREATE FUNCTION charge(p_id text, p_token text, more integer) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    IF holds_lock(p_id, p_token) THEN UPDATE records SET deaths = deaths + more WHERE id = p_id; END IF;
  END $$;

  CREATE FUNCTION has_entries(p_lane text) RETURNS boolean LANGUAGE plpgsql AS $$
  BEGIN
    RETURN EXISTS (SELECT FROM entries WHERE lane = p_lane AND token IS NULL)
      OR EXISTS (SELECT FROM entries WHERE lane = p_lane AND token IS NOT NULL);
  END $$;

  CREATE FUNCTION untended_lanes(most integer, interval_ms bigint, idle_ms bigint) RETURNS SETOF lanes LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM lock_usage();
    RETURN QUERY UPDATE lanes SET tended_at = now_ms(), is_retired = used_at <= now_ms() - idle_ms AND NOT has_entries(name)
      WHERE name IN (SELECT name FROM lanes WHERE tended_at <= now_ms() - interval_ms ORDER BY tended_at LIMIT most) RETURNING *;
  END $$;
`;
