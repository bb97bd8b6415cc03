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

  byId('client').textContent = `The log calls you ${own.client}`;
  update(byId('bounds'), [
    bound('Backlog', totalOf(backlog), status.maxBacklog, grouped, totalOf(own.backlog)),
    bound('Backlog size', status.backlogBytes, status.maxBacklogBytes, size, own.backlogBytes),
    bound('Store', status.storedBytes, status.maxStoreBytes, size, own.storedBytes),
    ...memoryBounds(status.processes.filter(({ alive }) => alive)),
  ]);
}

/** Each process has its own memory, so these show the one that is nearest to each bound. */
function memoryBounds(living: ServiceStatus['processes']): HTMLElement[] {
  const fullest = (name: string, pairs: [used: number, most: number][]): HTMLElement => {
    const [[used, most]] = pairs.sort((a, b) => b[0] / b[1] - a[0] / a[1]);
    return bound(living.length > 1 ? `${name}, fullest` : name, used, most, size);
  };
  const resident = living.map((each): [number, number] => [each.memoryBytes, each.maxMemoryBytes]);
  const reserved = living.map(({ budget }): [number, number] => [budget.reservedBytes, budget.maxBytes]);
  const waiting = living.reduce((sum, { budget }) => sum + budget.waiting, 0);
  const note = waiting > 0 ? [element('span', 'bad', `${counted(waiting, 'task')} waiting for memory`)] : [];
  return [fullest('Memory', resident), fullest('Budget for work', reserved), ...note];
}

function bound(name: string, used: number, most: number, write: (amount: number) => string, own?: number): HTMLElement {
  const yours = own === undefined ? '' : element('span', 'faint', `, yours ${write(own)}`);
  const figures = element('span', 'number', `${write(used)} of ${write(most)}`, yours);
  return element('div', 'bound', element('span', '', name), figures, bar(used, most, { own }));
}
