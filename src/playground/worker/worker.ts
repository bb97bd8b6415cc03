import './no-eval.js';
import type { Message } from '../run/protocol.js';
import { Player } from './player.js';
import { perform } from './tasks.js';

const player = new Player((report) => postMessage(report));

self.onmessage = ({ data }: MessageEvent<Message>): void => {
  if ('task' in data) perform(data.task, (news) => postMessage(news));
  else player.take(data.id, data.order);
};
