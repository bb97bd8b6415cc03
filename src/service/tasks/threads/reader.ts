import { workerData } from 'piscina';
import { threadEntry } from '../../pool/in-thread/entry.js';
import type { WorkerData } from '../../pool/protocol.js';
import { createReaders, type ReaderSettings } from '../../wire-formats/readers.js';
import type { ReadTask } from '../body-reader.js';

const readers = createReaders((workerData as WorkerData<ReaderSettings>).settings);

/** The entry of the thread that reads large bodies. */
export default threadEntry<ReadTask>({
  perform: ({ reader, body }) => readers[reader](body),
  dropCaches: () => {},
  restore: () => {},
});
