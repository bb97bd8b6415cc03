import { Stop } from './overrun.js';
import type { Calls, Host } from './wasi-host.js';

/** The clocks start at the same moment in every run, and move on by this much each time that one is read. */
const TICK_NS = 100_000;
const [SUBSCRIPTION_BYTES, EVENT_BYTES] = [48, 32];

/** WASI's calls on the process. Nothing in them comes from the machine, so a run always goes the same way. */
export function processCalls(host: Host, args: string[]): Calls {
  const written = args.map((arg) => Buffer.from(`${arg}\0`));
  let nowNs = 0;
  let randomState = 1;
  const sizes = (list: Buffer[]) => (count: number, bytes: number) => {
    host.set32(count, list.length);
    host.set32(bytes, Buffer.concat(list).length);
  };
  return {
    args_sizes_get: sizes(written),
    args_get: (pointers, buffer) => {
      let at = buffer;
      for (const [index, arg] of written.entries()) {
        host.set32(pointers + 4 * index, at);
        at += arg.copy(host.bytes(at, arg.length));
      }
    },
    environ_sizes_get: sizes([]),
    environ_get: () => {},
    clock_res_get: (_, result) => host.set64(result, TICK_NS),
    clock_time_get: (_clock, _precision, result) => {
      nowNs += TICK_NS;
      host.set64(result, nowNs);
    },
    random_get: (buffer, length) => {
      const bytes = host.bytes(buffer, length);
      for (let at = 0; at < length; at++) {
        randomState = Math.imul(randomState, 1664525) + 1013904223;
        bytes[at] = randomState >>> 24;
      }
    },
    // Whatever is waited for has happened at once.
    poll_oneoff: (subscriptions, events, count, result) => {
      for (let index = 0; index < count; index++) {
        const subscription = host.bytes(subscriptions + index * SUBSCRIPTION_BYTES, SUBSCRIPTION_BYTES).slice();
        const event = host.bytes(events + index * EVENT_BYTES, EVENT_BYTES).fill(0);
        event.set(subscription.subarray(0, 8));
        event[10] = subscription[8];
      }
      host.set32(result, count);
    },
    sched_yield: () => {},
    proc_exit: (exitCode) => {
      throw new Stop({ exitCode: exitCode & 0xff });
    },
  };
}
