import type { ServiceStatus } from '../../client/index.js';
import { PRIORITIES } from '../../core/jobs/submission-terms.js';
import { byId, counted, element, grouped } from '../../playground/dom.js';
import { duration, size, titleOf } from '../words.js';
import { bar, cell, update } from './parts.js';

type Backlog = ServiceStatus['backlog'];

const totalOf = (backlog: Backlog): number => PRIORITIES.reduce((sum, name) => sum + backlog[name].count, 0);

/** The backlog, the callbacks and the bounds, each with the key's own share. */
export function showLoad(status: ServiceStatus): void {
  const { backlog, own, failingCallbacks } = status;
  const cells = ({ count, oldestWaitMs }: Backlog['low']): HTMLElement[] => [
    cell(count > 0 ? 'number' : 'number faint', grouped(count)),
    cell(oldestWaitMs > 0 ? 'number' : 'number faint', oldestWaitMs > 0 ? duration(oldestWaitMs) : '–'),
  ];
  const row = (name: keyof Backlog): HTMLElement =>
    element('tr', '', cell('', titleOf(name)), ...cells(backlog[name]), ...cells(own.backlog[name]));
  update(byId('backlog'), PRIORITIES.map(row));

  const failing = `${counted(failingCallbacks, 'failing callback')}, ${grouped(own.failingCallbacks)} of them yours`;
  byId('callbacks').textContent = failingCallbacks > 0 ? failing : 'No callback is failing';
  byId('callbacks').classList.toggle('bad', failingCallbacks > 0);

  const fill = (each: ServiceStatus['processes'][number]): number => each.memoryBytes / each.maxMemoryBytes;
  const [fullest, another] = status.processes.filter(({ alive }) => alive).sort((a, b) => fill(b) - fill(a));
  byId('client').textContent = `The log calls you ${own.client}`;
  update(byId('bounds'), [
    bound('Backlog', totalOf(backlog), status.maxBacklog, grouped, totalOf(own.backlog)),
    bound('Backlog size', status.backlogBytes, status.maxBacklogBytes, size, own.backlogBytes),
    bound('Store', status.storedBytes, status.maxStoreBytes, size, own.storedBytes),
    bound(another ? 'Memory of the fullest' : 'Memory', fullest.memoryBytes, fullest.maxMemoryBytes, size),
  ]);
}

function bound(name: string, used: number, most: number, write: (amount: number) => string, own?: number): HTMLElement {
  const yours = own === undefined ? '' : element('span', 'faint', `, yours ${write(own)}`);
  const figures = element('span', 'number', `${write(used)} of ${write(most)}`, yours);
  return element('div', 'bound', element('span', '', name), figures, bar(used, most, { own }));
}
