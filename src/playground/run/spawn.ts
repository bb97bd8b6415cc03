import { fileUrl } from '../release.js';
import type { Message, Refusal, Task, TaskNews } from './protocol.js';

export interface Spawned {
  post(message: Message): void;
  end(): void;
}

let script: Promise<string> | undefined;

/** The page holds the script, so that workers start without the server, and are of the page's own release. */
export function loadEngine(): Promise<string> {
  script ??= fetch(fileUrl('worker.js'))
    .then(async (response) => {
      if (!response.ok) throw new Error(`The server answered ${response.status}`);
      return URL.createObjectURL(new Blob([await response.blob()], { type: 'text/javascript' }));
    })
    .catch((error) => {
      script = undefined;
      throw error;
    });
  return script;
}

export function spawn<Data>(onData: (data: Data) => void, onFailure: (refusal: Refusal) => void): Spawned {
  let hasEnded = false;
  const end = (): void => {
    hasEnded = true;
    void started.then((worker) => worker?.terminate());
  };
  const fail = (message: string): undefined => {
    if (!hasEnded) onFailure({ message });
    end();
  };
  const started: Promise<Worker | undefined> = loadEngine().then(
    (url) => {
      const worker = new Worker(url);
      worker.onmessage = ({ data }) => hasEnded || onData(data);
      worker.onerror = ({ message }) => fail(`The engine has failed: ${message ?? 'it did not start'}`);
      return worker;
    },
    () => fail('The engine could not be loaded. Check the connection, and try again.'),
  );
  return { post: (message) => void started.then((worker) => worker?.postMessage(message)), end };
}

/** Does a task on a worker of its own, so that the debugger stays free. The function that it returns cancels it. */
export function startTask(task: Task, onNews: (news: TaskNews) => void): () => void {
  const worker = spawn<TaskNews>(
    (news) => {
      if ('done' in news) worker.end();
      onNews(news);
    },
    (refusal) => onNews({ done: true, refusal }),
  );
  worker.post({ task });
  return worker.end;
}
