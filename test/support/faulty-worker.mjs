import work from '../../dist/pool/worker.js';

/** The real worker, but for two programs: one ends its thread, and one hangs it. */
export default function faulty(request) {
  if (request.task.program === 'die') process.exit(1);
  if (request.task.program === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  return work(request);
}
