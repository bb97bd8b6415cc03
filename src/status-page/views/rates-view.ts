import type { ServiceStatus } from '../../client/index.js';
import { byId, element, grouped } from '../../playground/dom.js';
import { duration, titleOf, toneOf } from '../words.js';
import { update } from './parts.js';

const SVG = 'http://www.w3.org/2000/svg';
const MINUTE_MS = 60_000;
/** In a plot's own units. A bucket with anything in it is at least 1 high. */
const HEIGHT = 40;

type Counts = Record<string, number>;

/** A plot of all that has ended lately, and one of each outcome. Each has its own scale, and says its peak. */
export function showRates({ at, ended: { windowMs, bucketMs, buckets } }: ServiceStatus): void {
  const slots: Counts[] = Array.from({ length: windowMs / bucketMs }, () => ({}));
  const firstSlot = Math.floor(Date.parse(at) / bucketMs) - slots.length + 1;
  for (const bucket of buckets) {
    // The store's clock can be a moment ahead of `at`.
    const slot = slots[Math.min(Date.parse(bucket.at) / bucketMs - firstSlot, slots.length - 1)] ?? {};
    for (const [name, count] of Object.entries(bucket.counts)) slot[name] = (slot[name] ?? 0) + count;
  }
  const plot = (title: string, tone: string, countIn: (slot: Counts) => number): HTMLElement =>
    figure(title, tone, slots.map(countIn), bucketMs);
  const names = [...new Set(slots.flatMap(Object.keys))].sort();
  byId('window').textContent = `All keys, the last ${duration(windowMs)}`;
  update(byId('rates'), [
    plot('All', 'active', (slot) => sum(Object.values(slot))),
    ...names.map((name) => plot(name === 'done' ? 'Runs' : titleOf(name), toneOf(name), (slot) => slot[name] ?? 0)),
  ]);
}

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

function figure(title: string, tone: string, counts: number[], bucketMs: number): HTMLElement {
  const peak = Math.max(...counts);
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', `0 0 ${counts.length} ${HEIGHT}`);
  svg.setAttribute('preserveAspectRatio', 'none');
  svg.setAttribute('aria-hidden', 'true');
  const steps = counts.map((count) => `V${HEIGHT - (count && Math.ceil((HEIGHT * count) / peak))}h1`);
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', `M0 ${HEIGHT}${steps.join('')}V${HEIGHT}z`);

  const lastMinute = element('span', 'number', `${grouped(sum(counts.slice(-MINUTE_MS / bucketMs)))} in the last min`);
  const scale = `${grouped(sum(counts))} in all, peak ${grouped((peak * MINUTE_MS) / bucketMs)}/min`;
  const caption = element('figcaption', '', element('strong', tone, title), lastMinute);
  return element('figure', '', caption, element('div', `plot ${tone}`, svg), element('small', 'faint', scale));
}
