import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ALL_STEPS, check } from '../support/client.js';
import { figure } from '../support/figures.js';
import { ENDLESS, HELLO } from '../support/programs.js';
import { type KeyedClient, until } from './keyed-client.js';

export interface Scene {
  careless: KeyedClient;
  other: KeyedClient;
  /** A callback URL that neither reads nor answers, one that does, and how many callbacks each has got. */
  hanging: { url: string; count: number };
  prompt: { url: string; count: number };
}

const MIB = 1024 * 1024;
const FLOOD = { program: '+[.]', limits: { outputBytes: 16 * MIB } };
const PRINT_LOOP = { source_code: '+[.]', language_id: 1000 };
const endless = (timeMs: number): object => ({ program: ENDLESS, limits: { timeMs, steps: ALL_STEPS } });
const times = <T>(length: number, make: () => Promise<T>): Promise<T[]> => Promise.all(Array.from({ length }, make));

async function msOf(work: () => Promise<unknown>): Promise<string> {
  const startedAtMs = performance.now();
  await work();
  return `${figure(performance.now() - startedAtMs)} ms`;
}

const drained = (client: KeyedClient): Promise<number> =>
  until('The end of the backlog', async () => (await client.metric('tapehead_backlog')) === 0);

/** Each does what one careless client might, checks the answers, and says what it saw. */
export const MISHAPS: Record<string, (scene: Scene) => Promise<string>> = {
  'A Judge0 batch of 20 print loops': async ({ careless }) => {
    const created = await careless.json<{ token: string }[]>('/submissions/batch', {
      submissions: Array(20).fill(PRINT_LOOP),
    });
    await drained(careless);
    return `A status poll: ${await msOf(async () => {
      const path = `/submissions/batch?fields=token,status&tokens=${created.map(({ token }) => token)}`;
      const { submissions } = await careless.json<{ submissions: { status: { id: number } }[] }>(path);
      check(
        submissions.every(({ status }) => status.id === 8),
        'a batch of print loops',
      );
    })}`;
  },
  '12 results of 16 MiB whose callbacks hang': async ({ careless, hanging }) => {
    await times(12, () => careless.submit(FLOOD, hanging.url));
    await until('12 callbacks', () => hanging.count >= 12);
    await sleep(3000);
    return `Stored: ${figure((await careless.metric('tapehead_store_bytes')) / 1e6)} MB`;
  },
  '20 GETs of such a result that leave at once': async ({ careless }) => {
    const path = `/v1/submissions/${await careless.submit(FLOOD)}`;
    await drained(careless);
    await times(20, () => careless.askAndLeave(path));
    let bytes = 0;
    const ms = await msOf(async () => {
      for await (const chunk of (await careless.send(path)).body as AsyncIterable<Uint8Array>) bytes += chunk.length;
    });
    check(bytes > 96 * MIB, 'a large result');
    return `One that stays: ${ms}`;
  },
  'Costly bodies, up to 32 MiB': async ({ careless }) => {
    const form = `language_id=1000&source_code=%2B&stdin=${'a+'.repeat(2 * MIB)}`;
    const bodies = [{ program: '', inputBase64: 'A\n'.repeat(4e6) }, { program: '\n'.repeat(16 * MIB - 20) }].map(
      (body) => JSON.stringify(body),
    );
    return `All: ${await msOf(async () => {
      await careless.json('/submissions', form, { 'content-type': 'application/x-www-form-urlencoded' });
      for (const body of bodies) await careless.json('/v1/run', body);
      await careless.json('/v1/submissions', `{"run":${bodies[1]}}`, { 'idempotency-key': 'costly' });
    })}`;
  },
  'Endless runs, and a backlog of 100 at 1 s each': async ({ careless, other }) => {
    await times(100, () => careless.submit(endless(1000)));
    const leaving = new AbortController();
    const runs = times(10, () => careless.send('/v1/run', endless(5000), {}, leaving.signal).catch(() => {}));
    await sleep(1500);
    const run = await msOf(() => other.json('/v1/run', { program: HELLO.program }));
    const submission = await msOf(async () => {
      const { state } = await other.json<{ state: string }>(
        `/v1/submissions/${await other.submit({ program: HELLO.program })}?waitMs=30000`,
      );
      check(state === 'done', "another key's submission");
    });
    leaving.abort();
    await runs;
    return `Another key's run: ${run}; its submission: ${submission}`;
  },
  '48 callbacks that hang': async ({ careless, other, hanging, prompt }) => {
    await times(48, () => careless.submit({ program: HELLO.program }, hanging.url));
    await until('The first callbacks', () => hanging.count > 10);
    await other.submit({ program: HELLO.program }, prompt.url);
    return `Another key's: ${figure(await until('A callback', () => prompt.count > 0))} ms`;
  },
  'Results that do not compress, until refused': async ({ careless, other }) => {
    const run = {
      program: ',+[-.,+]',
      machine: { cellBits: 16, eof: 'minus-one' },
      inputBase64: randomBytes(MIB).toString('base64'),
    };
    let taken = 0;
    while ((await careless.send('/v1/submissions', { run })).status === 202)
      check(++taken < 200, 'the store has no bound');
    await other.submit({ program: HELLO.program });
    await drained(other);
    return `${taken} taken and ended, and another key's too`;
  },
};
