import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { ALL_STEPS, check, post } from '../support/client.js';
import { figure, median, printTable } from '../support/figures.js';
import { ENDLESS, HELLO } from '../support/programs.js';
import { memoryAboveIdleMb, type Started } from '../support/service.js';
import { exchange, json } from './exchange.js';

const MIB = 1024 * 1024;
const LIMIT_MS = 1000;

/** One client fills the pool and much of the queue with endless loops, while another sends small runs. */
export async function fairness({ url }: Started): Promise<void> {
  const endless = json({ program: ENDLESS, limits: { timeMs: 5000, steps: ALL_STEPS } });
  const hogs = Array.from({ length: 100 }, () =>
    exchange(`${url}/v1/run`, endless, { client: 2, leaveAfterMs: 7000 }).catch(() => {}),
  );
  await sleep(500);
  const times: number[] = [];
  for (let count = 0; count < 100; count++) {
    const { body, ms } = await post(`${url}/v1/run`, { program: HELLO.program });
    check(body.output === HELLO.output, 'a small run beside endless ones');
    times.push(ms);
    await sleep(50);
  }
  await Promise.all(hogs);
  console.log(
    `\nA small run while another client sends 100 endless loops of 5 s: median ${figure(median(times))} ms, worst ${figure(Math.max(...times))} ms`,
  );
}

const filling = (unit: string): string => unit.repeat(Math.floor((16 * MIB - 100) / unit.length));
const LARGEST = { tapeSize: 2 ** 26, cellBits: 32 };

/** Each follows a `+.`, and never ends. Those that write in each lap cannot be proved endless. */
const COSTLY: Record<string, { program: string; machine?: object; profile?: boolean; breakpoints?: boolean }> = {
  '10,000 deep and hot': { program: `[>+${'[>+'.repeat(9998)}${'[-]<-]'.repeat(9998)}<.]` },
  '16 MiB of loops inside one hot loop': { program: `[>${filling('+[->++<]>[--]<')}<.]` },
  '16 MiB of additions inside one hot loop': { program: `[>${filling('+>-<')}<.]` },
  'The same, with a profile': { program: `[>${filling('+>-<')}<.]`, profile: true },
  '16 MiB of separate hot loops': { program: `[>${filling('--[-->--[-->+<]<]')}<.]` },
  '16 MiB of breakpoints in a loop': { program: `[>+${filling('#')}<]`, breakpoints: true },
  'An endless scan on a ring': { program: `${'>+'.repeat(29_999)}[>]`, machine: { tapeEdge: 'wrap' } },
  'Filling and lapping the largest ring': { program: '[[>]+]', machine: { ...LARGEST, tapeEdge: 'wrap' } },
  'Leaping round the largest ring': {
    program: `[[-${'>'.repeat(MIB)}+${'<'.repeat(MIB)}]${'>'.repeat(MIB)}]`,
    machine: { ...LARGEST, tapeEdge: 'wrap' },
  },
  // Carries a count of 6,000 x 6,000 to the right, leaving ones behind, and then scans to and fro.
  'Sweeping 36 million cells': {
    program: `[-]>>${'+'.repeat(6000)}[-<${'+'.repeat(6000)}>]<[[->+<]+>-]<[[<]>[>]<]`,
    machine: LARGEST,
  },
};

export async function costly({ url }: Started): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, { program, ...rest }] of Object.entries(COSTLY)) {
    // The one before leaves its thread some garbage to collect.
    await sleep(LIMIT_MS);
    const { body, ms } = await post(`${url}/v1/run`, {
      program: `+.${program}`,
      ...rest,
      limits: { timeMs: LIMIT_MS, steps: ALL_STEPS },
    });
    const hasStopped = body.status === 'time_limit' || body.endless === true;
    check(hasStopped && body.output?.[0] === '\x01', `${name}: ${JSON.stringify(body).slice(0, 200)}`);
    rows.push([name, body.endless ? 'Proved endless' : ms - LIMIT_MS]);
  }
  printTable(
    `Programs that are costly to compile or to stop, with a limit of ${LIMIT_MS} ms`,
    ['Program', 'Answered, ms past the limit'],
    rows,
  );
}

const OVERSIZED: Record<string, [path: string, body: () => Buffer]> = {
  'Program of 16 MiB + 1': ['run', () => json({ program: '+'.repeat(16 * MIB + 1) })],
  'Input of 4 MiB + 1': ['run', () => json({ program: '', inputBase64: Buffer.alloc(4 * MIB + 1).toString('base64') })],
  'Body of 100 MiB': ['run', () => Buffer.alloc(100 * MIB, ' ')],
  '32 MiB of nested JSON': ['run', () => Buffer.alloc(32 * MIB, '[')],
  '16 MiB of [': ['run', () => json({ program: '['.repeat(16 * MIB) })],
  'Gzip that unpacks to 1 GiB': ['run', () => Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(16 * MIB, ' '))))],
  '1,001 cases': ['judge', () => json({ program: '', cases: Array(1001).fill({ expectedOutput: '' }) })],
  '5,000,000 cases': ['judge', () => json({ program: '', cases: Array(5e6).fill({}) })],
};

export async function oversized(service: Started): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, [path, build]] of Object.entries(OVERSIZED)) {
    const body = build();
    const row: (string | number)[] = [name];
    const megabytes = await memoryAboveIdleMb(service, async () => {
      const startedAtMs = performance.now();
      const { status } = await exchange(`${service.url}/v1/${path}`, body, {
        client: 2,
        isGzip: name.startsWith('Gzip'),
      });
      check(status === 413 || status === 422, `${name}: ${status}`);
      row.push(String(status), performance.now() - startedAtMs);
    });
    rows.push([...row, megabytes]);
  }
  printTable('Input past a limit', ['Request', 'Status', 'ms', 'MB above idle'], rows);
}
