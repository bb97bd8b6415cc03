import { peek } from '../../dist/service/bytes/sealed.js';
import work from '../../dist/service/tasks/threads/worker.js';

/** The real worker, but for two programs: one ends its thread, and one hangs it. */
export default function faulty(request) {
  const has = (program) => request.tasks.some((task) => (task.job ? peek(task.job) : task).program === program);
  if (has('die')) process.exit(1);
  if (has('hang')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  return work(request);
}
