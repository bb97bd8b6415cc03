import { workerData } from 'piscina';
import { moving } from '../../bytes/movable.js';
import { createReaders, type ReaderSettings } from '../../wire-formats/readers.js';
import type { Reply, Request, TaskOf, WorkerData } from '../tasks.js';
import { tidyUpAfter } from './garbage.js';
import { refusalReply } from './reply.js';

const readers = createReaders((workerData as WorkerData<ReaderSettings>).settings);

/** The entry of a thread that reads large bodies. */
export default async function read({ tasks }: Request): Promise<Reply[]> {
  const { reader, body } = tasks[0] as TaskOf<'read'>;
  const startedAtMs = performance.now();
  try {
    return moving([{ result: await readers[reader](body) }]);
  } catch (error) {
    return [refusalReply(error)];
  } finally {
    tidyUpAfter(startedAtMs);
  }
}
