import type { MemoryPlan } from '../config/memory-plan.js';
import type { Usage } from '../store/store.js';
import type { Submissions } from '../submissions/submissions.js';
import type { Budget } from '../system/budget.js';
import type { MemoryBudget } from '../system/memory-budget.js';
import type { Metrics } from '../system/metrics.js';
import type { TaskPool } from '../tasks/tasks.js';

export function addGauges(metrics: Metrics, pool: TaskPool, budget: Budget, submissions: Submissions): void {
  metrics.gauge('workers', 'Workers in the pool, without the spares', () => pool.stats.workers);
  metrics.gauge('tasks_running', 'Tasks on a thread', () => pool.stats.running);
  metrics.gauge('tasks_waiting', 'Tasks waiting for a thread', () => pool.stats.waiting);
  metrics.gauge('in_flight_bytes', 'Bytes held for bodies, answers, results, callbacks and sockets', () => budget.held);

  const ofStore = (name: keyof Usage) => async (): Promise<number> => (await submissions.usage())[name];
  metrics.gauge('backlog', 'Submissions that have not ended', ofStore('backlog'));
  metrics.gauge('backlog_bytes', 'The size of those submissions', ofStore('backlogBytes'));
  metrics.gauge('store_bytes', 'Bytes of stored submissions and problems', ofStore('storedBytes'));
  metrics.gauge('store_capacity_bytes', 'What the store may hold, and has the room for', ofStore('capacityBytes'));
}

export function addMemoryGauges(metrics: Metrics, { limitBytes }: MemoryPlan, memory: MemoryBudget): void {
  metrics.gauge('memory_limit_bytes', 'What the service may take: MAX_MEMORY_BYTES', () => limitBytes);
  metrics.gauge('memory_budget_bytes', 'What that leaves for work, beside the threads', () => memory.mostBytes);
  metrics.gauge('memory_reserved_bytes', 'What work has of the budget', () => memory.heldBytes);
  metrics.gauge('memory_waiting', 'Tasks waiting for room in the budget', () => memory.waiting);
}
