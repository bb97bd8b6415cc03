import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { advance, type Leg } from '../engine/advance.js';
import { performJudge, performRun, performTranslate, type Workplace } from '../jobs/perform.js';
import { asRefusal } from '../jobs/refusal.js';
import { encodeJson } from './encode-json.js';
import { ProgramCache } from './program-cache.js';
import type { Answer, Reply, Request, Task, WorkerData } from './tasks.js';
import { warmUp } from './warm-up.js';

const settings: WorkerData = workerData;
const cache = new ProgramCache(settings.cacheBytes);
if (settings.warmUp) warmUp();

/** The entry of a pool thread. */
export default function work({ task, slot }: Request): Reply {
  const isCancelled = (): boolean => Atomics.load(settings.cancelled, slot) !== 0;
  try {
    const result = cache.borrow(task, (programFor) => perform(task, { programFor, isCancelled }));
    if (!('json' in result) || typeof result.json === 'string') return { result };
    const transfer = { [transferableSymbol]: [result.json.buffer], [valueSymbol]: { result } };
    return move(transfer as never) as unknown as Reply;
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;
    return { refusal: refusal.data };
  }
}

function perform(task: Task, workplace: Workplace): Answer | Leg {
  switch (task.kind) {
    case 'run': {
      const answer = performRun(task, workplace);
      return { json: encodeJson(answer), outcome: answer.status, steps: answer.steps };
    }
    case 'judge': {
      const answer = performJudge(task, workplace);
      const steps = answer.cases.reduce((sum, result) => sum + result.steps, 0);
      return { json: encodeJson(answer), outcome: answer.verdict, steps };
    }
    case 'translate':
      return { json: encodeJson(performTranslate(task, workplace)), outcome: 'ok', steps: 0 };
    case 'leg': {
      const startedAtMs = performance.now();
      return advance(workplace.programFor(task), { ...task, startedAtMs, isCancelled: workplace.isCancelled });
    }
  }
}
