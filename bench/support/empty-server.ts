import { availableParallelism } from 'node:os';
import Fastify from 'fastify';
import { Piscina } from 'piscina';

// The yardstick for small runs: Fastify and Piscina as they come, with no validation, log or limit.
const threads = availableParallelism();
const pool = new Piscina({
  filename: new URL('./empty-task.mjs', import.meta.url).href,
  minThreads: threads,
  maxThreads: threads,
});
const app = Fastify().post('/v1/run', (request) => pool.run(request.body));
console.log(`Listening at ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
