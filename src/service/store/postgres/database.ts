import type { Pool } from 'pg';
import { asBuffer } from '../../bytes/bytes.js';

type Parameter = string | number | boolean | null | undefined | Uint8Array;

export interface Queries {
  /** The parameters are `$1` and so on, or else each a `?`. */
  all<Row>(sql: string, ...parameters: Parameter[]): Promise<Row[]>;
  /** As `all`, for one of a few frequent queries, which is planned once on each connection. */
  prepared<Row>(sql: string, ...parameters: Parameter[]): Promise<Row[]>;
  /** What the function returns. */
  call<Value = void>(name: string, ...parameters: Parameter[]): Promise<Value | undefined>;
}

/** Queries on a pool. A connection on which one fails is closed, so after a failover the next finds the new primary. */
export interface Database extends Queries {
  transaction<T>(work: (queries: Queries) => Promise<T>): Promise<T>;
}

export function database(ready: () => Promise<Pool>): Database {
  const transaction = async <T>(work: (queries: Queries) => Promise<T>): Promise<T> => {
    const client = await (await ready()).connect();
    try {
      await client.query('BEGIN');
      const result = await work(queriesOn(async () => client));
      await client.query('COMMIT');
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  };
  return { ...queriesOn(ready), transaction };
}

function queriesOn(connection: () => Promise<Pick<Pool, 'query'>>): Queries {
  const query = async <Row>(sql: string, parameters: Parameter[], name?: string): Promise<Row[]> => {
    let count = 0;
    const text = sql.replaceAll('?', () => `$${++count}`);
    return (await (await connection()).query({ name, text, values: parameters.map(toValue) })).rows;
  };
  return {
    all: (sql, ...parameters) => query(sql, parameters),
    prepared: (sql, ...parameters) => query(sql, parameters, nameOf(sql)),
    call: async <Value>(name: string, ...parameters: Parameter[]) =>
      (await query<{ value: Value }>(`SELECT ${name}(${parameters.map(() => '?')}) AS value`, parameters))[0].value ??
      undefined,
  };
}

const names = new Map<string, string>();

function nameOf(sql: string): string {
  if (!names.has(sql)) names.set(sql, `tapehead${names.size}`);
  return names.get(sql) as string;
}

/** PostgreSQL's text cannot have U+0000. Nothing that is stored has it, so what is looked for by it is not found. */
function toValue(parameter: Parameter): unknown {
  if (parameter instanceof Uint8Array) return asBuffer(parameter);
  return typeof parameter === 'string' ? parameter.replaceAll('\0', '\x01') : parameter;
}
