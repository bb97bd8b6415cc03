import type { ServiceStatus } from '../../client/index.js';
import { byId, counted, element } from '../../playground/dom.js';
import { duration, size, titleOf } from '../words.js';
import { bar, cell, update } from './parts.js';

type Process = ServiceStatus['processes'][number];

/** Enough to tell apart the processes of one host. */
const SHOWN_ID_CHARACTERS = 4;

export function showProcesses({ at, processes }: ServiceStatus): void {
  const living = processes.filter(({ alive }) => alive);
  const sum = (key: 'threads' | 'busyThreads'): number => living.reduce((total, each) => total + each[key], 0);
  const lost = processes.length - living.length;
  byId('threads').replaceChildren(
    lost > 0 ? element('strong', 'bad', `${lost} lost, `) : '',
    `${sum('busyThreads')} of ${counted(sum('threads'), 'thread')} busy`,
  );
  update(
    byId('processes'),
    processes.map((each) => row(each, Date.parse(at))),
  );
}

function row(process: Process, nowMs: number): HTMLElement {
  const { id, role, host, alive, lastSeenAt, threads, busyThreads, memoryBytes, maxMemoryBytes } = process;
  const agoMs = nowMs - Date.parse(lastSeenAt);
  const seen = [
    element('strong', alive ? 'good' : 'bad', alive ? 'Alive' : 'Lost'),
    agoMs < 1000 ? 'just now' : `${duration(agoMs - (agoMs % 1000))} ago`,
  ];
  const busy = [bar(busyThreads, threads, { isBound: false }), `${busyThreads} of ${counted(threads, 'thread')}`];
  const memory = [bar(memoryBytes, maxMemoryBytes), `${size(memoryBytes)} of ${size(maxMemoryBytes)}`];
  return element(
    'tr',
    '',
    cell('', host, ' ', element('code', 'faint', id.slice(0, SHOWN_ID_CHARACTERS))),
    cell('', titleOf(role)),
    ...[seen, alive ? busy : [], alive ? memory : []].map((parts) => cell('', element('span', 'standing', ...parts))),
  );
}
