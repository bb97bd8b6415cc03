import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { advance, type Leg } from '../engine/advance.js';
import { performJudge, performRun, performTranslate, type Workplace } from '../jobs/perform.js';
import { asRefusal } from '../jobs/refusal.js';
import { encodeJson } from './encode-json.js';
import { ProgramCache } from './program-cache.js';
import type { Answer, Reply, Request, Task, WorkerData } from './tasks.js';
import { warmUp } from './warm-up.js';

const MOMENT_MS = 0.5;

const settings: WorkerData = workerData;
const cache = new ProgramCache(settings.cacheBytes);
if (settings.warmUp) warmUp();

/** The entry of a pool thread. */
export default function work({ tasks, slot }: Request): Reply[] {
  const replies =
    tasks.length > 1 ? tasks.map(tryBriefly) : [replyTo(tasks[0], () => Atomics.load(settings.cancelled, slot) !== 0)];
  const buffers = replies.flatMap((reply) => {
    const json = typeof reply === 'object' && 'result' in reply && 'json' in reply.result ? reply.result.json : '';
    return typeof json === 'string' ? [] : [json.buffer];
  });
  if (buffers.length === 0) return replies;
  return move({ [transferableSymbol]: buffers, [valueSymbol]: replies } as never) as unknown as Reply[];
}

/** Runs are exact, so one that is broken off here gives the same answer when it is started again alone. */
function tryBriefly(task: Task): Reply {
  const untilMs = performance.now() + MOMENT_MS;
  let isTooLong = false;
  const reply = replyTo(task, () => (isTooLong = performance.now() > untilMs));
  return isTooLong ? 'deferred' : reply;
}

function replyTo(task: Task, isCancelled: () => boolean): Reply {
  try {
    return { result: cache.borrow(task, (programFor) => perform(task, { programFor, isCancelled })) };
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
