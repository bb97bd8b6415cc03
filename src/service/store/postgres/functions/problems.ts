import { UPLOAD_LOST } from '../../problem-store.js';
import { ADMITTED_PART } from '../../store.js';

export const PROBLEMS = `
  CREATE FUNCTION delete_if_unused(revision text) RETURNS void LANGUAGE plpgsql AS $$
  DECLARE
    gone editions;
  BEGIN
    DELETE FROM editions WHERE edition = revision AND id IS NULL
      AND NOT EXISTS (SELECT FROM holds WHERE edition = revision AND until > now_ms()) RETURNING * INTO gone;
    IF NOT FOUND THEN RETURN; END IF;
    INSERT INTO discarded VALUES (revision) ON CONFLICT DO NOTHING;
    PERFORM add_usage(gone.client, 0, 0, -gone.bytes);
  END $$;

  -- Returns whether more may be left.
  CREATE FUNCTION delete_discarded(most integer) RETURNS boolean LANGUAGE plpgsql AS $$
  DECLARE
    revision text := (SELECT min(holder) FROM discarded);
  BEGIN
    IF revision IS NULL THEN RETURN false; END IF;
    DELETE FROM pieces WHERE ctid = ANY (ARRAY(SELECT ctid FROM pieces WHERE holder = revision LIMIT most));
    IF NOT FOUND THEN DELETE FROM discarded WHERE holder = revision; END IF;
    RETURN true;
  END $$;

  CREATE FUNCTION release_hold(revision text, p_holder text) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM lock_usage();
    DELETE FROM holds WHERE edition = revision AND holder = p_holder;
    PERFORM delete_if_unused(revision);
  END $$;

  CREATE FUNCTION hold_revision(revision text, p_holder text, hold_ms bigint) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO holds VALUES (revision, p_holder, now_ms() + hold_ms) ON CONFLICT (edition, holder) DO UPDATE SET until = excluded.until;
  END $$;

  CREATE FUNCTION hold_problem(p_owner text, p_id text, p_holder text, hold_ms bigint) RETURNS SETOF editions LANGUAGE plpgsql AS $$
  DECLARE
    named editions;
  BEGIN
    PERFORM lock_usage();
    SELECT * INTO named FROM editions WHERE owner = p_owner AND id = p_id;
    IF NOT FOUND THEN RETURN; END IF;
    PERFORM hold_revision(named.edition, p_holder, hold_ms);
    RETURN NEXT named;
  END $$;

  CREATE FUNCTION remove_problem(p_owner text, p_id text) RETURNS boolean LANGUAGE plpgsql AS $$
  DECLARE
    revision text;
  BEGIN
    PERFORM lock_usage();
    UPDATE editions SET id = NULL WHERE owner = p_owner AND id = p_id RETURNING edition INTO revision;
    PERFORM delete_if_unused(revision);
    RETURN revision IS NOT NULL;
  END $$;

  -- Counts more bytes for an upload, or returns why there is no room. The upload comes with the bounds that hold for it.
  CREATE FUNCTION grow_upload(upload jsonb, more bigint) RETURNS text LANGUAGE plpgsql AS $$
  DECLARE
    own editions;
    others bigint;
  BEGIN
    SELECT * INTO own FROM editions WHERE edition = upload->>'revision';
    IF NOT FOUND THEN RAISE '${UPLOAD_LOST}'; END IF;
    SELECT coalesce(sum(bytes), 0) INTO others FROM editions WHERE owner = own.owner AND id <> upload->>'id';
    IF others + own.bytes + more > (upload->>'quota')::float8 THEN RETURN 'over_quota'; END IF;
    IF NOT can_store(own.client, more, (upload->>'capacity')::float8 * ${ADMITTED_PART}, (upload->>'clients')::integer) THEN
      RETURN 'store_full';
    END IF;
    UPDATE editions SET bytes = bytes + more WHERE edition = own.edition;
    PERFORM add_usage(own.client, 0, 0, more);
    RETURN NULL;
  END $$;

  -- The files' pieces follow. If the process dies first, they go with the upload when its hold runs out.
  CREATE FUNCTION stage_upload(upload jsonb, more bigint, is_first boolean, hold_ms bigint) RETURNS text LANGUAGE plpgsql AS $$
  DECLARE
    revision text := upload->>'revision';
    no_room text;
  BEGIN
    PERFORM lock_usage();
    IF is_first THEN INSERT INTO editions VALUES (revision, upload->>'owner', upload->>'client'); END IF;
    no_room := grow_upload(upload, more);
    IF no_room IS NULL THEN PERFORM hold_revision(revision, revision, hold_ms); END IF;
    RETURN no_room;
  END $$;

  CREATE FUNCTION publish_upload(upload jsonb, more bigint, p_summary text, p_rules text) RETURNS text LANGUAGE plpgsql AS $$
  DECLARE
    outcome text;
  BEGIN
    PERFORM lock_usage();
    outcome := grow_upload(upload, more);
    IF outcome IS NOT NULL THEN RETURN outcome; END IF;
    outcome := CASE WHEN remove_problem(upload->>'owner', upload->>'id') THEN 'replaced' ELSE 'created' END;
    UPDATE editions SET id = upload->>'id', summary = p_summary, rules = p_rules WHERE edition = upload->>'revision';
    RETURN outcome;
  END $$;
`;
