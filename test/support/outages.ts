import { expect, onTestFinished } from 'vitest';
import { startRelay } from './relay.js';
import { ECHO, eventually } from './server.js';

export async function relayForTest(target) {
  const relay = await startRelay(target);
  onTestFinished(relay.close);
  return relay;
}

/** Submits until the service takes it, and resolves to the id. */
export async function submitSoon(server, run = ECHO) {
  let response;
  await eventually(async () => {
    response = await server.post('/v1/submissions', { run });
    return response.status;
  }).toBe(202);
  return response.body.id;
}

export async function expectDone(server, ids) {
  for (const id of ids)
    await eventually(async () => (await server.http.get(`/v1/submissions/${id}?waitMs=1000`)).body.state).toBe('done');
  expect(await server.metric('backlog')).toBe(0);
}
