import type { Refusal, Task, TaskNews } from './protocol.js';

/** The worker's script lies beside the page's own, wherever that is. */
export function spawn<Data>(onData: (data: Data) => void, onFailure: (refusal: Refusal) => void): Worker {
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => onData(data);
  worker.onerror = ({ message }) => {
    worker.terminate();
    onFailure({ message: message ? `The engine has failed: ${message}` : 'The engine could not be loaded.' });
  };
  return worker;
}

/** Does a task on a worker of its own, so that the debugger stays free. The function that it returns cancels it. */
export function startTask(task: Task, onNews: (news: TaskNews) => void): () => void {
  const cancel = (): void => {
    worker.onmessage = null;
    worker.terminate();
  };
  const worker = spawn<TaskNews>(
    (news) => {
      if ('done' in news) cancel();
      onNews(news);
    },
    (refusal) => onNews({ done: true, refusal }),
  );
  worker.postMessage({ task });
  return cancel;
}
