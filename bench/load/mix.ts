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
const LARGE_UNITS = Math.floor((4 * MIB - 16) / 15);
const LARGE = '+++[->++<]>[-]<'.repeat(LARGE_UNITS);

const endless = (timeMs: number) => (): Buffer =>
  json({ program: `+.${ENDLESS}`, limits: { timeMs, steps: ALL_STEPS } });
const timedOut = ({ head }: Heard): boolean => head.startsWith('{"status":"time_limit"');

function flood(name: string, share: number, outputBytes: number, manner?: Kind['manner']): Kind {
  const isRight = ({ head, tail, bytes }: Heard): boolean =>
    head.includes('"output_limit"') && tail.includes(`"steps":${2 + 2 * outputBytes},`) && bytes > 6 * outputBytes;
  return { name, share, body: () => json({ program: FLOOD, limits: { outputBytes } }), manner, isRight };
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
  {
    name: '4 MiB programs',
    share: 6,
    body: (serial) => Buffer.from(`{"program":"${serial} ${LARGE}"}`),
    isRight: ({ head }) => head.includes(`"status":"ok","output":"","steps":${37 * LARGE_UNITS},`),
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
