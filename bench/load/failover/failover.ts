import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../../test/support/databases.js';
import { check } from '../../support/client.js';
import { printTable } from '../../support/figures.js';
import { CLUSTERS, type Cluster } from './clusters.js';
import { Judge, KEYS, type Shown } from './judge.js';
import { Member } from './member.js';
import { inParallel, provoke } from './provoke.js';

const DRAIN_MS = 90_000;

/** Two servers and two workers take submissions with callbacks, while they and their database are made to fail. */
export async function failover(stores: string[], kills: number): Promise<void> {
  for (const store of stores) {
    const cluster = await CLUSTERS[store]();
    await play(store, cluster, kills).finally(cluster.remove);
  }
}

async function play(store: string, cluster: Cluster, kills: number): Promise<void> {
  const [receiverPort, ...ports] = [await freePort(), await freePort(), await freePort()];
  const secret = randomBytes(32).toString('base64');
  const env = {
    ...cluster.env,
    WORKERS: '1',
    API_KEYS: String(KEYS),
    RATE_LIMIT: 'off',
    CALLBACK_HOSTS: '127.0.0.1',
    CALLBACK_SECRET: secret,
  };
  const crashes: string[] = [];
  const members = [...ports, 0, 0].map(
    (port) => new Member(port ? 'serve' : 'worker', { ...env, PORT: String(port) }, (what) => crashes.push(what)),
  );
  const servers = (): string[] => ports.flatMap((port, at) => (members[at].isAway ? [] : `http://127.0.0.1:${port}`));
  const judge = new Judge(servers, `http://127.0.0.1:${receiverPort}/`);
  const received: Shown[] = [];
  const receiver = createServer(async (request, response) => {
    const event = (await json(request).catch(() => undefined)) as { data: Shown } | undefined;
    // One attempt in fifty is refused, so that retries are on their way too.
    if (event && randomInt(50) > 0) received.push(event.data);
    else response.statusCode = 500;
    response.end();
  });
  let isWatching = true;
  try {
    await once(receiver.listen(receiverPort, '127.0.0.1'), 'listening');
    await Promise.all(members.map((member) => member.start()));
    await judge.upload();
    const watch = async (): Promise<void> => {
      while (isWatching) await judge.lookAtSome().then(() => sleep(20));
    };
    const watching = watch().catch((error) => crashes.push(error.message));
    const counts = await provoke(cluster, members, judge, kills);
    isWatching = false;
    await watching;

    let open = [...judge.accepted.keys()];
    for (
      const untilMs = performance.now() + DRAIN_MS;
      open.length > 0 && performance.now() < untilMs;
      await sleep(1000)
    ) {
      const [looked, left] = [open, [] as string[]];
      await inParallel(looked, 8, async (id) => (await judge.look(id)) || left.push(id));
      open = left;
    }
    for (const shown of received) judge.checkResult(shown);
    const told = new Set(received.map(({ id }) => id));
    const { lost, wrong, backwards } = judge.faults;
    const untold = [...judge.accepted.keys()].filter((id) => !told.has(id));
    const faults = {
      Lost: lost.size,
      Wrong: wrong.size,
      'Went backwards': backwards.size,
      'Without a callback': untold.length,
      'Not settled': open.length,
    };
    const figures = {
      'Got 202': judge.accepted.size,
      ...counts,
      ...faults,
      'Callbacks that came twice': received.length - told.size,
    };
    printTable(
      `Failures on ${store}`,
      ['What', 'Count'],
      Object.entries(figures).map(([name, value]) => [name, String(value)]),
    );
    const examples = [lost, wrong, backwards]
      .flatMap((ids) => [...ids].slice(0, 2))
      .map((id) => judge.accepted.get(id));
    check(
      Object.values(faults).every((count) => count === 0) && crashes.length === 0,
      JSON.stringify([crashes, examples]),
    );
  } finally {
    isWatching = false;
    await Promise.all(members.map((member) => member.kill()));
    receiver.close().closeAllConnections();
  }
}
