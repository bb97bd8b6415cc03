import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from './clusters.js';
import type { Judge } from './judge.js';
import type { Member } from './member.js';

const SUBMISSIONS_PER_KILL = 100;
/** The lock lasts 5 s. */
const PAUSE_MS = 7000;
const RECOVERY = 'ms from the death of the primary to the next 202';

/** Does `work` for each item, so many at a time. */
export async function inParallel<T>(items: T[], most: number, work: (item: T) => Promise<unknown>): Promise<void> {
  const next = items.values();
  const loop = async (): Promise<void> => {
    for (const item of next) await work(item);
  };
  await Promise.all(Array.from({ length: most }, loop));
}

/** Each kill, pause and failure of the database comes in the middle of a burst of submissions. */
export async function provoke(
  cluster: Cluster,
  members: Member[],
  judge: Judge,
  kills: number,
): Promise<Record<string, number>> {
  const counts = { Kills: 0, 'Pauses past the lock': 0, 'Crashes of the database': 0, [RECOVERY]: 0 };
  const mending: Promise<unknown>[] = [];
  const victim = async (): Promise<Member> => {
    for (; ; await sleep(20)) {
      const present = members.filter(({ isAway }) => !isAway);
      if (present.length > 1) return present[randomInt(present.length)];
    }
  };
  for (let round = 0; round < kills; round++) {
    const numbers = Array.from({ length: SUBMISSIONS_PER_KILL }, (_, at) => round * SUBMISSIONS_PER_KILL + at);
    const submitAll = (some: number[]): Promise<void> => inParallel(some, 16, (number) => judge.submit(number));
    await victim();
    await submitAll(numbers.splice(0, SUBMISSIONS_PER_KILL / 2));
    const isFailingOver = round === Math.floor(kills * 0.6);
    // With all processes there, the time to the next 202 is the database's and the reconnection's.
    if (isFailingOver) await Promise.all(mending);
    const [last] = numbers.splice(-1);
    const submitting = submitAll(numbers);
    const diedAtMs = performance.now();
    if (round % 20 === 7) await cluster.crash().then(() => counts['Crashes of the database']++);
    if (isFailingOver) {
      await cluster.failOver();
      await judge.submit(last);
      counts[RECOVERY] = Math.round(performance.now() - diedAtMs);
    }
    const killed = await victim();
    mending.push(killed.kill().then(() => killed.start()));
    counts.Kills++;
    if (round % 10 === 3) {
      mending.push((await victim()).pause(PAUSE_MS));
      counts['Pauses past the lock']++;
    }
    await Promise.all([submitting, isFailingOver || judge.submit(last)]);
  }
  await Promise.all(mending);
  return counts;
}
