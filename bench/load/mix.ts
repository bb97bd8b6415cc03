import { gzipSync } from 'node:zlib';
import { ALL_STEPS } from '../support/client.js';
import { ENDLESS, HELLO } from '../support/programs.js';
import { type Heard, json, type Manner } from './exchange.js';

export interface Kind {
  name: string;
  /** Out of 100. */
  share: number;
  body: (serial: number) => Buffer;
  manner?: Omit<Manner, 'client'>;
  isRight: (heard: Heard, serial: number) => boolean;
}

const MIB = 1024 * 1024;
/** Each byte of this output takes six in JSON. */
const FLOOD = '+[.]';
const UNIT = '+++[->++<]>[-]<';

const endless = (timeMs: number) => (): Buffer =>
  json({ program: `+.-${ENDLESS}`, limits: { timeMs, steps: ALL_STEPS } });
const timedOut = ({ head }: Heard): boolean => head.startsWith('{"status":"time_limit"');

function flood(name: string, share: number, outputBytes: number, manner?: Kind['manner']): Kind {
  const isRight = ({ head, tail, bytes }: Heard): boolean =>
    head.includes('"output_limit"') && tail.includes(`"steps":${2 + 2 * outputBytes},`) && bytes > 6 * outputBytes;
  return { name, share, body: () => json({ program: FLOOD, limits: { outputBytes } }), manner, isRight };
}

function largeProgram(name: string, share: number, bytes: number, manner?: Kind['manner']): Kind {
  const units = Math.floor((bytes - 16) / UNIT.length);
  // Pieces of gzip can be joined, so the large one is packed once.
  const encode = (text: string): Buffer => (manner?.isGzip ? gzipSync(text) : Buffer.from(text));
  // Time limits go by the clock, and under overload a thread gets only a small part of a core.
  const rest = encode(`${UNIT.repeat(units)}","limits":{"timeMs":30000}}`);
  const isRight = ({ head }: Heard): boolean => head.includes(`"status":"ok","output":"","steps":${37 * units},`);
  return { name, share, body: (serial) => Buffer.concat([encode(`{"program":"${serial} `), rest]), manner, isRight };
}

export const KINDS: Kind[] = [
  {
    name: 'Small runs',
    share: 55,
    // The tape shows that nothing is left of any run before.
    body: (serial) => json({ program: `,[.,]${'>'.repeat(40)}`, input: `run ${serial}` }),
    isRight: ({ head }, serial) =>
      head.includes(`"output":"run ${serial}"`) && head.includes(`"cells":[${Array(41).fill(0)}]`),
  },
  { name: 'Endless loops, 300 ms', share: 12, body: endless(300), isRight: timedOut },
  flood('Output floods, 1 MiB', 8, MIB),
  flood('Output floods, 16 MiB', 1, 16 * MIB),
  largeProgram('4 MiB programs', 4, 4 * MIB),
  largeProgram('16 MiB programs, in gzip', 1, 16 * MIB, { isGzip: true }),
  {
    name: 'Filling the largest tape',
    share: 1,
    body: () =>
      json({
        program: `+[${'>'.repeat(512)}+]`,
        machine: { tapeSize: 2 ** 26, cellBits: 32 },
        limits: { tapeCells: 0 },
      }),
    isRight: ({ head }) => head.startsWith('{"status":"tape_error"'),
  },
  {
    name: 'Slow senders, 1 MiB in 10 s',
    share: 6,
    body: () => json({ program: HELLO.program + ' '.repeat(MIB) }),
    manner: { sendOverMs: 10_000 },
    isRight: ({ head }) => head.includes(HELLO.output),
  },
  flood('Slow readers, 10 s late', 4, MIB, { readAfterMs: 10_000 }),
  {
    name: 'Clients that leave after 200 ms',
    share: 8,
    body: endless(30_000),
    manner: { leaveAfterMs: 200 },
    isRight: () => false,
  },
];

const WHEEL = KINDS.flatMap((kind) => Array<Kind>(kind.share).fill(kind));

/** Steps of 37 visit all 100 places of the wheel, well mixed. */
export function kindOf(serial: number): Kind {
  return WHEEL[(37 * serial) % WHEEL.length];
}
