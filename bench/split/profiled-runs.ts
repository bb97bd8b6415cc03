/** Runs the workloads in a process of its own, set up as a service's thread is, and prints each one's shares. */
import { Session } from 'node:inspector/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { settle } from '../speed.js';
import { built } from '../support/built.js';
import { check } from '../support/client.js';
import { workloadSets } from '../support/programs.js';
import { type Split, sharesOf } from './stages.js';

const SAMPLE_MICROSECONDS = 250;
const WARM_UP_MS = 2000;

(await built('service/system/v8-flags')).setV8Flags();
const { runToEnd } = await built('core/engine/execution/run-to-end');
const { MAX_LIMITS } = await built('core/engine/limits');
const { resolveMachine } = await built('core/engine/machine');
const { Program } = await built('core/engine/program');
(await built('service/tasks/threads/warm-up')).warmUp(() => false)();
(await built('core/engine/hidden-classes')).keepHiddenClasses();
await sleep(WARM_UP_MS);

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
const splits: Split[] = [];
for (const { name, program, input, machine, output } of [...workloadSets(process.env.CORPUS_DIR).values()].flat()) {
  const settings = { input, machine: resolveMachine('classic', machine), limits: { ...MAX_LIMITS, tapeCells: 100 } };
  await session.post('Profiler.start');
  const ran = runToEnd(new Program(program), { ...settings, startedAtMs: performance.now() });
  splits.push(sharesOf((await session.post('Profiler.stop')).profile));
  check(output.equals(ran.output), name);
  await settle();
}
console.log(JSON.stringify(splits));
