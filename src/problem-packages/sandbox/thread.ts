import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { ByteLog } from '../../core/engine/execution/byte-log.js';
import type { Confined } from './confine.js';
import type { Files, Stream } from './files.js';
import type { Allowance } from './overrun.js';
import { type Command, type Ended, runModule } from './run-module.js';

// The entry of a sandbox's thread. It has a stack of its own size, and can be ended at any moment.

export interface Request {
  confined: Confined;
  command: Command;
  allowance: Allowance;
}

/** What an interactor has written to the program since it last read. */
export interface Said {
  bytes: Uint8Array;
  isClosed: boolean;
}

/** Without `ended`, the module waits for what the program says. */
export interface Report {
  said: Said;
  /** How long the module has run since it began, or got its last reply. */
  ranMs: number;
  ended?: Ended;
}

export interface ThreadData {
  /** Set to 1 once a reply is on the port. */
  hasReply: Int32Array;
  replies: MessagePort;
}

const { hasReply, replies }: ThreadData = workerData;
const port = parentPort as MessagePort;
setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

function run({ confined, command, allowance }: Request): void {
  let [unsent, isClosed, hasInputEnded] = [new ByteLog(), false, false];
  let unread: Uint8Array = new Uint8Array(0);
  let resumedAtMs = performance.now();
  const report = (): Report => {
    const bytes = unsent.view().slice();
    unsent = new ByteLog();
    return { said: { bytes, isClosed }, ranMs: performance.now() - resumedAtMs };
  };
  const pipesFor = (files: Files): { from: Stream; to: Stream } => ({
    from: {
      read(_, maxBytes) {
        if (unread.length === 0 && !hasInputEnded) {
          unread = ask(report());
          hasInputEnded = unread.length === 0;
          resumedAtMs = performance.now();
        }
        const bytes = unread.subarray(0, maxBytes);
        unread = unread.subarray(bytes.length);
        return bytes;
      },
    },
    to: {
      read: () => new Uint8Array(0),
      write(_, bytes) {
        files.charge(bytes.length);
        unsent.append(bytes);
      },
      close() {
        isClosed = true;
      },
    },
  });
  const ended = runModule(confined, command, allowance, command.isInteractor ? pipesFor : undefined);
  port.postMessage({ ...report(), ended } satisfies Report);
}

function ask(report: Report): Uint8Array {
  Atomics.store(hasReply, 0, 0);
  port.postMessage(report);
  while (Atomics.load(hasReply, 0) === 0) Atomics.wait(hasReply, 0, 0);
  return receiveMessageOnPort(replies)?.message;
}

port.on('message', (request: Request) => {
  run(request);
  // Only a collection gives the module's memory back.
  setImmediate(collectGarbage);
});
