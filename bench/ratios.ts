import type { JudgeAnswer } from '../src/core/jobs/answer-schemas.js';
import { timeWorkload, warm } from './speed.js';
import { ALL_STEPS, check, post } from './support/client.js';
import { median, printTable } from './support/figures.js';
import { binaryCounter, HELLO, type Workload } from './support/programs.js';
import { memoryAboveIdleMb, withService } from './support/service.js';

type Row = [what: string, base: number, other: number, ratio: number];
type Timing = (round: number) => Promise<number>;

const MIB = 1024 * 1024;

const row = (what: string, base: number, other: number): Row => [what, base, other, other / base];

/** Takes turns between the two, so that a change in the machine's speed meets both. */
async function compare(what: string, rounds: number, base: Timing, other: Timing): Promise<Row> {
  const [bases, others]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    bases.push(await base(round));
    others.push(await other(round));
  }
  return row(what, median(bases), median(others));
}

/** Each round's program is new to the server's cache. */
function timing(url: string, request: { program: string } & Record<string, unknown>, status = 'ok'): Timing {
  return async (round) => {
    const { body, ms } = await post(`${url}/v1/run`, { ...request, program: `${round} ${request.program}` });
    check(body.status === status, `${body.status} for ${request.program.slice(0, 40)}`);
    return ms;
  };
}

export async function scaling(): Promise<void> {
  const unit = '+++[->++<]>[-]<';
  const shapes: Record<string, (url: string, share: number) => Timing> = {
    'Program, to 4 MB': (url, share) => timing(url, { program: unit.repeat(Math.floor((4e6 * share) / unit.length)) }),
    'Input, to 4 MB': (url, share) => timing(url, { program: ',[,]', input: 'x'.repeat(4e6 * share) }),
    'Output, to 16 MiB': (url, share) =>
      timing(
        url,
        { program: `${'+'.repeat(65)}[.]`, limits: { outputBytes: Math.floor(16 * MIB * share) } },
        'output_limit',
      ),
  };
  const rows: Row[] = [];
  for (const [name, shape] of Object.entries(shapes)) {
    const peaks: number[] = [];
    for (const share of [0.1, 1]) {
      await withService({}, async (service) => {
        await warm(service.url);
        peaks.push(await memoryAboveIdleMb(service, () => shape(service.url, share)(-1)));
        if (share === 1) rows.push(await compare(`${name}: ms`, 9, shape(service.url, 0.1), shape(service.url, 1)));
      });
    }
    rows.push(row(`${name}: MB above idle`, peaks[0], peaks[1]));
  }
  printTable('Ten times the size', ['What', 'A tenth', 'Whole', 'ratio'], rows);
}

export function options(profiled: Workload): Promise<void> {
  return withService({}, async ({ url }) => {
    await warm(url);
    const on = (program: string, machine: object, steps = ALL_STEPS): Timing =>
      timing(url, { program, machine, limits: { steps, tapeCells: 16 } }, steps === ALL_STEPS ? 'ok' : 'step_limit');
    const counter = binaryCounter(22);
    // Carries a value to the right for ever. On a ring it crosses the seam again and again.
    const walker = '+[[->+<]>>+<>-<]';
    // Lays down 19,000 ones, 5,000 of them left of the start, and then scans to and fro.
    const sweeper = `${'<+'.repeat(5000)}[>]${'+>'.repeat(14_000)}<[[<]>[>]<]`;
    const cases = Array.from({ length: 1000 }, (_, number) => ({
      input: `case ${number}`,
      expectedOutput: `case ${number}`,
    }));
    const separately = async (): Promise<number> => {
      let ms = 0;
      for (const { input } of cases) ms += (await post(`${url}/v1/run`, { program: ',[.,]', input })).ms;
      return ms;
    };
    const together = async (): Promise<number> => {
      const { body, ms } = await post<JudgeAnswer>(`${url}/v1/judge`, { program: ',[.,]', cases });
      check(body.passed === cases.length, 'the judged cases');
      return ms;
    };
    const fresh = (round: number): Workload => ({ ...profiled, program: `${round} ${profiled.program}` });
    printTable(
      'Options, in ms',
      ['What', 'Base', 'With it', 'ratio'],
      [
        await compare(
          'Hello World on 67,108,864 cells, against 30,000',
          501,
          on(HELLO.program, {}),
          on(HELLO.program, { tapeSize: 2 ** 26 }),
        ),
        await compare(
          'Work across the seam of a ring, against mid-tape',
          7,
          on(counter, { startCell: 15_000 }),
          on(counter, { tapeEdge: 'wrap', startCell: 29_995 }),
        ),
        await compare(
          'Sweeps over most of a ring, against mid-tape',
          7,
          on(sweeper, { startCell: 10_000 }, 2e9),
          on(sweeper, { tapeEdge: 'wrap' }, 2e9),
        ),
        await compare(
          'Laps of a 30,000-cell ring, against a straight tape',
          7,
          on(walker, { tapeSize: 2 ** 24 }, 2e8),
          on(walker, { tapeEdge: 'wrap' }, 2e8),
        ),
        await compare(
          `${profiled.name} with a profile, against without`,
          3,
          (round) => timeWorkload(url, fresh(round)),
          (round) => timeWorkload(url, fresh(round), { profile: true }),
        ),
        await compare('1,000 cases in one judge request, against 1,000 runs', 7, separately, together),
      ],
    );
  });
}
