import { gzipSync } from 'node:zlib';
import { MAX_TAPE_SIZE } from '../../src/core/engine/machine.js';
import { DEFAULT_BOUNDS } from '../../src/core/jobs/bounds.js';
import { LANGUAGES, type Language } from '../../src/core/language/names.js';
import { zipOf } from '../../test/support/zip.js';

// The largest requests that the default settings permit, for every route and language.

export interface Sending {
  method: 'POST' | 'PUT';
  path: string;
  body: Buffer;
  headers?: Record<string, string>;
}

/** Gives whole numbers below a bound. */
export type Random = (below: number) => number;

const MIB = 1024 * 1024;
const { programBytes, inputBytes, maximums } = DEFAULT_BOUNDS;
/** Memory peaks early in a run, so a longer limit would only mean fewer requests. */
const LIMITS = { timeMs: 3000, outputBytes: maximums.outputBytes, tapeCells: maximums.tapeCells };
export const LONGEST_TAPE = { tapeSize: MAX_TAPE_SIZE, cellBits: 32 };

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const pick = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];
export const longest = (unit: string): string => unit.repeat(Math.floor(programBytes / Buffer.byteLength(unit)));

export function post(path: string, value: object): Sending {
  return { method: 'POST', path, body: Buffer.from(JSON.stringify(value)) };
}

/** Letters, which hardly compress. */
function noise(random: Random, length: number): string {
  const block = Buffer.from(Array.from({ length: 100_003 }, () => 97 + random(26)));
  return Buffer.alloc(length, block).toString('latin1');
}

/** A plain package whose answers are its inputs. It is stored without compression, so it is as large as its tests. */
export function upload(random: Random, id: string, tests: number, fileBytes: number): Sending {
  const file = { content: noise(random, fileBytes), method: 0 };
  const names = Array.from({ length: tests }, (_, test) => [`${test}.in`, `${test}.out`]).flat();
  return { method: 'PUT', path: `/v1/problems/${id}`, body: zipOf(names.map((name) => [name, file])) };
}

function multipart({ method, path }: Omit<Sending, 'body'>, parts: Record<string, Buffer | string>): Sending {
  const pieces = Object.entries(parts).flatMap(([name, content]) => [
    `--=_=\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`,
    content,
    '\r\n',
  ]);
  const body = Buffer.concat([...pieces, '--=_=--'].map((piece) => Buffer.from(piece)));
  return { method, path, body, headers: { 'content-type': 'multipart/form-data; boundary="=_="' } };
}

const SHAPES = ['[]', '+>', '[-]', '.', '+[->+<]>', '#+', '+\n', '+ĳ'];
const UNITS: Partial<Record<Language, string>> = {
  ook: 'Ook. Ook. Ook. Ook? ',
  spoon: '1010',
  fuckfuck: 'boob fuck ',
  doublefuck: '+>/v',
  brainfork: '+>Y',
  thrat: ';:',
  l00p: '+>',
  l33t: '7 0 5 0 ',
  aura: 'DW4)',
};

function largeRun(random: Random): object {
  const options = { limits: LIMITS, profile: random(2) === 0, breakpoints: random(4) === 0 };
  return pick(random, [
    () => ({ ...options, program: longest(pick(random, SHAPES)), machine: LONGEST_TAPE }),
    () => ({ ...options, program: pick(random, ['+[>+]', '+[>>>>>>>>-]', '+[>+#]']), machine: LONGEST_TAPE }),
    () => ({ limits: LIMITS, program: '+[<+]', machine: { ...LONGEST_TAPE, tapeEdge: 'wrap' } }),
    () => ({ limits: LIMITS, program: '+[>+]', machine: { tapeSize: MAX_TAPE_SIZE, cellMin: null, cellMax: null } }),
    () => ({ limits: LIMITS, program: pick(random, ['+[.]', '+[.+]', '-[.]']), input: noise(random, inputBytes) }),
    () => ({ limits: LIMITS, program: '+[>+Y+]', language: 'brainfork', machine: { tapeSize: MAX_TAPE_SIZE } }),
    () => {
      const language = pick(random, LANGUAGES);
      return { limits: LIMITS, language, program: longest(UNITS[language] ?? pick(random, ['+>', '+>\n'])) };
    },
  ])();
}

function largeJudging(random: Random): object {
  const count = pick(random, [3, 1000]);
  const text = noise(random, Math.min(inputBytes, Math.floor((15 * MIB) / count)));
  const compare = pick(random, ['lines', 'tokens', { by: 'tokens', ignoreOrder: true }]);
  const cases = Array(count).fill({ input: text, expectedOutput: text });
  return pick(random, [
    () => ({ program: ',[.,]', cases, compare, limits: { outputBytes: maximums.outputBytes } }),
    () => ({
      program: '+[.]',
      cases: Array(50).fill({ expectedOutput: '' }),
      limits: { outputBytes: maximums.outputBytes },
    }),
    () => ({ program: pick(random, [',[.,]', '+[.]', longest('[]')]), problem: 'large' }),
  ])();
}

export const LARGEST: Record<string, (random: Random) => Sending> = {
  run: (random) => post('/v1/run', largeRun(random)),
  'run in gzip': (random) => {
    const sending = post('/v1/run', largeRun(random));
    return { ...sending, body: gzipSync(sending.body, { level: 1 }), headers: { 'content-encoding': 'gzip' } };
  },
  'run as an upload': (random) =>
    multipart(
      { method: 'POST', path: '/v1/run' },
      { program: longest(pick(random, SHAPES)), input: noise(random, inputBytes) },
    ),
  judge: (random) => post('/v1/judge', largeJudging(random)),
  batch: (random) =>
    post(
      '/v1/batch',
      pick(random, [
        () => ({ programs: Array(100_000).fill('-[.-]'.padEnd(300, '>')), limits: { steps: 2000 } }),
        () => ({ programs: Array(50).fill('-[.]'), inputs: Array(2000).fill(''), limits: LIMITS }),
        () => ({ programs: Array(100_000).fill('+[>+]'), limits: LIMITS }),
        () => ({ programs: [longest(pick(random, SHAPES))], inputs: ['', noise(random, inputBytes)], limits: LIMITS }),
      ])(),
    ),
  translate: (random) => {
    const program = longest(pick(random, SHAPES)).slice(0, pick(random, [programBytes, 1_200_000]));
    return post('/v1/translate', { program, to: pick(random, ['c', 'python', 'ook', 'elf']) });
  },
  submission: (random) =>
    post('/v1/submissions', random(2) ? { run: largeRun(random) } : { judge: largeJudging(random) }),
  problem: (random) => {
    const [tests, fileBytes] = pick(random, [
      [15, 2 * MIB],
      [1, 31 * MIB],
      [1000, 32_000],
    ]);
    const zip = upload(random, 'large', tests, fileBytes);
    return random(2) ? zip : multipart(zip, { package: zip.body, reference: ',[.,]' });
  },
  judge0: (random) =>
    post('/submissions?wait=true', {
      language_id: 1000,
      source_code: random(2) ? longest(pick(random, SHAPES)) : '+[.]',
      stdin: noise(random, inputBytes),
      expected_output: noise(random, 3 * MIB),
      max_file_size: maximums.outputBytes / 1024,
    }),
  piston: (random) =>
    post('/api/v2/execute', {
      language: 'brainfuck',
      version: '*',
      files: [{ content: longest(pick(random, SHAPES)) }],
      stdin: noise(random, inputBytes),
    }),
};
