import { RESERVED_PART, RESERVED_PART_EACH, SHARE_OF_FREE } from '../../../system/share.js';

// Each write is one call of a function, and so one statement. A process that is paused or cut off thus holds no lock.

export const COMMON = `
  CREATE FUNCTION now_ms() RETURNS bigint LANGUAGE sql STABLE
    AS $$ SELECT (extract(epoch FROM statement_timestamp()) * 1000)::bigint $$;

  -- Whatever changes the usage takes this first. Such writes come in batches, and go one at a time, so none deadlocks.
  CREATE FUNCTION lock_usage() RETURNS void LANGUAGE sql AS $$ SELECT pg_advisory_xact_lock(hashtext('tapehead usage')) $$;

  CREATE FUNCTION usage_of(who text) RETURNS usage LANGUAGE plpgsql AS $$
  BEGIN
    RETURN coalesce((SELECT usage FROM usage WHERE client = who), (who, 0, 0, 0)::usage);
  END $$;

  CREATE FUNCTION add_usage(who text, count bigint, waiting_bytes bigint, bytes bigint) RETURNS void LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO usage VALUES (who, count, waiting_bytes, bytes), ('', count, waiting_bytes, bytes) ON CONFLICT (client) DO UPDATE
      SET backlog = usage.backlog + count, backlog_bytes = usage.backlog_bytes + waiting_bytes, stored_bytes = usage.stored_bytes + bytes;
    IF bytes < 0 THEN DELETE FROM usage WHERE client = who AND stored_bytes = 0; END IF;
  END $$;

  -- As isWithinShare.
  CREATE FUNCTION fits(held float8, total float8, more float8, most float8, clients integer) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$
  DECLARE
    free float8 := most - total;
    reserve float8 := most * least(${RESERVED_PART}, (clients - 1) * ${RESERVED_PART_EACH}::float8);
  BEGIN
    IF more > free THEN RETURN false; END IF;
    IF clients = 1 OR held + more <= ceil(least(free, reserve) / clients) THEN RETURN true; END IF;
    RETURN held < ${SHARE_OF_FREE} * free AND more <= free - floor(reserve);
  END $$;

  CREATE FUNCTION can_store(who text, bytes bigint, most float8, clients integer) RETURNS boolean LANGUAGE plpgsql AS $$
  BEGIN
    RETURN fits((usage_of(who)).stored_bytes, (usage_of('')).stored_bytes, bytes, most, clients);
  END $$;
`;
