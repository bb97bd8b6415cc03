// Does the shapes that are named, or all, under a meter, in a process with --expose-gc, and prints what it finds as JSON.
import { getHeapStatistics } from 'node:v8';
import { MAX_LIMITS } from '../../../dist/core/engine/limits.js';
import { dropThreadMemory, threadMemoryUse } from '../../../dist/core/engine/runtime/memory.js';
import { compiledCodeBytes } from '../../../dist/core/engine/wasm/native-code.js';
import { bytesOf, textOf } from '../../../dist/core/jobs/jobs.js';
import { parseProgram, performRun } from '../../../dist/core/jobs/perform.js';
import { performTranslate } from '../../../dist/core/jobs/perform-translate.js';
import { assess } from '../../../dist/core/judge/compare.js';
import { setMemoryMeter } from '../../../dist/core/memory/meter.js';
import { machineOf } from '../../../dist/core/relatives/machines.js';
import { SHAPES } from './shapes.mjs';

const LOOK_BYTES = 2 ** 22;
const shapeBytes = Number(process.argv[2]);
const names = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(SHAPES);

function heldBytes() {
  // V8 keeps the last text that matched, and frees the arrays that one collection finds only during the next.
  /x/.test('x');
  globalThis.gc();
  globalThis.gc();
  const { used_heap_size, external_memory } = getHeapStatistics();
  const { mappedBytes, touchedBytes } = threadMemoryUse();
  return used_heap_size + external_memory - mappedBytes + touchedBytes + compiledCodeBytes();
}

/** What the job is sent as. */
function sent(shape) {
  const { program = '', texts = [], ...rest } = shape(shapeBytes);
  return { ...rest, program: bytesOf(program), texts: texts.map(bytesOf) };
}

/** Returns all that the job leaves behind. */
function perform({ program: bytes, texts, compare, saves, ...given }) {
  if (compare) return { result: assess(...texts, compare) };
  const { language = 'brainfuck' } = given;
  const machine = machineOf(language, undefined, given.machine);
  const limits = { ...MAX_LIMITS, tapeCells: 100, ...given.limits };
  const job = { ...given, program: textOf(bytes), input: bytesOf(''), language, machine, limits, maxNesting: 10_000 };
  const program = parseProgram(job);
  if (saves) {
    const execution = program.start(job);
    execution.advance();
    const saved = execution.save();
    execution.restore(saved);
    return { program, result: [execution, saved] };
  }
  try {
    const result = (job.to ? performTranslate : performRun)(job, { programFor: () => program });
    result.source?.includes('\0');
    return { program, result };
  } catch (error) {
    if (error.name !== 'TranslationTooLarge') throw error;
    return { program };
  }
}

/** `peakBytes` is the grant that the job needs, and `unannouncedBytes` the most that it took between two looks beyond its word. */
function measure(job) {
  const found = { peakBytes: 0, unannouncedBytes: 0 };
  const before = heldBytes();
  let promised = before;
  let sinceLook = 0;
  const look = (comingBytes) => {
    const held = heldBytes();
    found.unannouncedBytes = Math.max(found.unannouncedBytes, held - promised);
    found.peakBytes = Math.max(found.peakBytes, held + comingBytes - before);
    [promised, sinceLook] = [held, 0];
  };
  setMemoryMeter({
    willAllocate(bytes) {
      if (sinceLook + bytes > LOOK_BYTES) look(bytes);
      sinceLook += bytes;
      promised += bytes;
    },
  });
  const left = perform(job);
  look(0);
  setMemoryMeter(undefined);
  left.result = undefined;
  found.sizeBytes = left.program?.sizeBytes ?? 0;
  const withProgram = heldBytes();
  left.program = undefined;
  return { ...found, withProgram };
}

const turn = () => new Promise((resolve) => setTimeout(resolve, 1));
const report = {};
for (const name of names) {
  dropThreadMemory();
  perform(sent(() => ({ program: '+' })));
  const job = sent(SHAPES[name]);
  const { withProgram, ...found } = measure(job);
  // The fast path holds on to a program's compiled loops until another program runs.
  perform(sent(() => ({ program: '+', saves: true })));
  heldBytes();
  await turn();
  report[name] = { ...found, programBytes: withProgram - heldBytes() };
}
console.log(JSON.stringify(report));
