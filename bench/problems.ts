import { randomInt } from 'node:crypto';
import { run } from '../src/index.js';
import { check, post } from './support/client.js';
import { median, printTable } from './support/figures.js';
import { memoryAboveIdleMb, type Started, withService } from './support/service.js';

const TEST_BYTES = 2_000_000;
const ROUNDS = 7;
/** Adds up the bytes of its input in one cell, and prints that. Reading is nearly all that it does. */
const QUICK = ',[[->+<],]>.';
/** Tells digits from spaces and line ends, as a solution that reads numbers does, and adds them up. */
const USUAL = `,[${'-'.repeat(10)}[${'-'.repeat(22)}[${'-'.repeat(16)}[->+>++<<]>[->>+<<]<]],]>>>.`;

function tests(count: number, program: string): { input: string; expectedOutputBase64: string }[] {
  const input = Array.from({ length: TEST_BYTES / 10 }, (_, at) => `${randomInt(1e8, 1e9)}${at % 3 ? ' ' : '\n'}`).join(
    '',
  );
  const expectedOutputBase64 = Buffer.from(run(program, { input }).outputBytes).toString('base64');
  return Array(count).fill({ input, expectedOutputBase64 });
}

async function store({ url }: Started, id: string, cases: object[]): Promise<void> {
  const response = await fetch(`${url}/v1/problems/${id}`, {
    method: 'PUT',
    body: JSON.stringify({ cases, compare: 'exact' }),
  });
  check(response.ok, await response.text());
}

interface Judged {
  verdict: string;
  cases: { timeMs: number }[];
}

/** From sending the submission to having its result. */
async function submitMs({ url }: Started, problem: string, program: string): Promise<number> {
  const startedAtMs = performance.now();
  const { id } = (await post<{ id: string }>(`${url}/v1/submissions`, { judge: { program, problem } })).body;
  const { result } = (await (await fetch(`${url}/v1/submissions/${id}?waitMs=60000`)).json()) as { result: Judged };
  check(result.verdict === 'accepted', 'a stored problem');
  return performance.now() - startedAtMs;
}

const ROOMY = { MAX_BODY_BYTES: String(256 * 2 ** 20) };

export async function problems(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, program] of Object.entries({ 'Only adds up its input': QUICK, 'Reads digits': USUAL })) {
    const cases = tests(20, program);
    const inputs = cases.map(({ input }) => Buffer.from(input));
    for (const WORKERS of ['2', '1']) {
      await withService({ ...ROOMY, WORKERS }, async (service) => {
        await store(service, 'p', cases);
        const [engine, whole]: number[][] = [[], []];
        for (let round = 0; round < ROUNDS; round++) {
          engine.push(inputs.reduce((ms, input) => ms + run(program, { input }).timeMs, 0));
          whole.push(await submitMs(service, 'p', program));
        }
        rows.push([name, WORKERS, median(engine), median(whole), median(whole) / median(engine)]);
      });
    }
  }
  printTable(
    `A submission on 20 stored tests of 2 MB (ms, median of ${ROUNDS})`,
    ['Program', 'Workers', 'The engine alone', 'The submission', 'ratio'],
    rows,
  );

  const memory: (string | number)[][] = [];
  for (const count of [20, 60, 120]) {
    // The upload is left to another process, whose memory would hide the judging's.
    await withService(ROOMY, async (uploader) => {
      await store(uploader, 'p', tests(count, QUICK));
      await withService({ DATA_DIR: `${uploader.directory}/data` }, async (service) => {
        uploader.process.kill('SIGKILL');
        memory.push([String(count), await memoryAboveIdleMb(service, () => submitMs(service, 'p', QUICK))]);
      });
    });
  }
  printTable('Memory of one such submission', ['Tests of 2 MB', 'MB above idle'], memory);
}
