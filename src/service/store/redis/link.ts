import type { Redis } from 'ioredis';
import { asBuffer } from '../../bytes/bytes.js';
import { LARGE_BYTES } from '../store.js';
import { PRELUDE } from './prelude.js';
import type { ServerInfo } from './server-info.js';

type Argument = string | number | boolean | Uint8Array;

let scripts = 0;
const REPLICA_WAIT_MS = 1000;

/** Lua that runs after the prelude. Its `parameters` are locals, and any further arguments stay in `ARGV`. */
export class Script<Reply = void> {
  declare readonly reply: Reply;
  readonly name = `tapehead${scripts++}`;
  readonly lua: string;

  constructor(parameters: string, body: string) {
    const locals = parameters && `local ${parameters} = unpack(ARGV, 1, ${parameters.split(',').length})`;
    this.lua = [PRELUDE, locals, body].join('\n');
  }
}

/** A connection on which nothing is done until `check` has passed on it. */
export class Link {
  private checked: Promise<unknown> | undefined;

  constructor(
    readonly redis: Redis,
    private readonly check: () => Promise<unknown>,
    private readonly server?: ServerInfo,
  ) {
    // What answers after a break may be another Redis, or an emptied one.
    redis.on('close', () => {
      this.checked = undefined;
    });
  }

  async ready(): Promise<Redis> {
    this.checked ??= this.check().catch((error) => {
      this.checked = undefined;
      throw error;
    });
    await this.checked;
    return this.redis;
  }

  /** Strings in the reply are buffers. */
  async run<Reply>({ name, lua }: Script<Reply>, ...values: Argument[]): Promise<Reply> {
    const redis = await this.ready();
    if (!(name in redis)) redis.defineCommand(name, { lua, numberOfKeys: 0 });
    const commands = redis as unknown as Record<string, (...all: (string | Buffer)[]) => Promise<Reply>>;
    return commands[`${name}Buffer`](
      ...values.map((value) => (value instanceof Uint8Array ? asBuffer(value) : String(value))),
    );
  }

  /** Does writes that a client will be told of, and waits until the replicas have them, so that a failover keeps them. */
  async replicated<T>(write: () => Promise<T>): Promise<T> {
    const redis = await this.ready();
    const { checked, server } = this;
    const result = await write();
    // All of them, since one that has fallen silent may just have been promoted.
    const wanted = Math.max(server?.replicas ?? 0, server?.needsReplicas ? 1 : 0);
    if (wanted === 0) return result;
    const copies = await redis.wait(wanted, REPLICA_WAIT_MS);
    // A new connection has no writes to wait for.
    if (this.checked !== checked || (copies < wanted && server?.needsReplicas))
      throw new Error('A replica of Redis has not confirmed the write');
    return result;
  }

  /** A field of a hash. */
  async bytes(key: string, name: string): Promise<Uint8Array | undefined> {
    return owned(await (await this.ready()).hgetBuffer(key, name));
  }
}

/** Large values go over a connection of their own, where they hold up no request. */
export interface Links {
  quick: Link;
  bulk: Link;
}

export function linkFor({ quick, bulk }: Links, bytes: number): Link {
  return bytes > LARGE_BYTES ? bulk : quick;
}

/** A reply can be a view of a buffer that holds other replies, all of which would go along to a thread. */
export function owned(bytes: Buffer | null | undefined): Uint8Array | undefined {
  return bytes?.length ? new Uint8Array(bytes) : undefined;
}

/** Whether Redis refused a write because it has reached `maxmemory`. */
export function isOutOfMemory(error: unknown): boolean {
  return /\bOOM command not allowed/.test((error as Error).message);
}
