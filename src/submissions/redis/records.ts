import type { Redis } from 'ioredis';
import { StartError } from '../../system/start-error.js';
import { FORMAT_VERSION, newerFormatMessage } from '../stored-fields.js';
import { PREFIX, SCRIPTS, type ScriptName } from './scripts.js';

type Argument = string | number | Buffer;

/** A connection on which nothing is done until Redis is known to hold our format. */
export class Records {
  private checked: Promise<Redis> | undefined;

  constructor(readonly redis: Redis) {
    for (const { name, lua } of SCRIPTS) redis.defineCommand(`tapehead_${name}`, { lua, numberOfKeys: 0 });
    // What answers after a break may be another Redis, or an emptied one.
    redis.on('close', () => {
      this.checked = undefined;
    });
  }

  /** Rejects with a `StartError` if the data is from a newer version. */
  ready(): Promise<Redis> {
    this.checked ??= this.check().catch((error) => {
      this.checked = undefined;
      throw error;
    });
    return this.checked;
  }

  /** Strings in the reply are buffers. */
  async script<Reply>(name: ScriptName, id: string, ...rest: Argument[]): Promise<Reply> {
    const commands = (await this.ready()) as unknown as Record<string, (...all: Argument[]) => Promise<Reply>>;
    return commands[`tapehead_${name}Buffer`](id, ...rest);
  }

  private async check(): Promise<Redis> {
    const version = await this.redis.get(`${PREFIX}format`);
    if (version === null) await this.redis.set(`${PREFIX}format`, FORMAT_VERSION, 'NX');
    else if (Number(version) !== FORMAT_VERSION)
      throw new StartError(newerFormatMessage('The Redis at REDIS_URL', version));
    return this.redis;
  }
}
