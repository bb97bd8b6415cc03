import { workerData } from 'piscina';
import { moving } from '../../bytes/movable.js';
import type { Reply, Request, WorkerData } from '../../pool/protocol.js';
import { createReaders, type ReaderSettings } from '../../wire-formats/readers.js';
import type { ReadTask } from '../body-reader.js';
import { tidyUpAfter } from './garbage.js';
import { refusalReply } from './refusal-reply.js';

const readers = createReaders((workerData as WorkerData<ReaderSettings>).settings);

/** The entry of a thread that reads large bodies. */
export default async function read({ tasks }: Request<ReadTask>): Promise<Reply[]> {
  const { reader, body } = tasks[0];
  const startedAtMs = performance.now();
  try {
    return moving([{ result: await readers[reader](body) }]);
  } catch (error) {
    return [refusalReply(error)];
  } finally {
    tidyUpAfter(startedAtMs);
  }
}
