import { type Labels, STATES, type State, type Submission } from './submission-store.js';

/** A submission of `/v1` matches if it has all that is given here. */
export interface Filter {
  labels?: [name: string, value: string][];
  problem?: string;
  state?: State;
  verdict?: string;
}

export interface Page {
  /** Newest first. There can be fewer than were asked for, or none, although more follow. */
  submissions: Submission[];
  /** The `before` of the next page, unless this one is the last. */
  next?: number;
}

export interface Counts {
  states: Record<State, number>;
  /** Whether there may be more matches than these. */
  isCapped: boolean;
}

/** Names one of an owner's indexes. Each lists submissions by their number, which grows as they are added. */
export interface Term {
  field: 'all' | 'label' | 'problem' | 'state' | 'verdict';
  value: string;
}

/** The newest `most` entries below `before` in the index of the first term. Those that have all the terms match. */
export interface Window {
  owner: string;
  terms: Term[];
  before: number;
  most: number;
}

/** What a store provides for searches. No call looks at more than its window. */
export interface SearchIndex {
  /** How many entries the window has, matching or not, and the number of its oldest. */
  extent(window: Window): Promise<{ size: number; oldest: number }>;
  matches(window: Window, limit: number): Promise<{ number: number; submission: Submission }[]>;
  tally(window: Window): Promise<Partial<Record<State, number>>>;
}

/** One search looks at no more entries of an index than this, however many submissions are stored. */
export const MOST_SCANNED = 10_000;
const NEWEST = Number.MAX_SAFE_INTEGER;

/** How each label is indexed. Any two names and values give different texts. */
export function labelTerms(labels: Labels): string[] {
  return Object.entries(labels).map((label) => JSON.stringify(label));
}

export async function findPage(
  index: SearchIndex,
  owner: string,
  filter: Filter,
  { limit, before = NEWEST }: { limit: number; before?: number },
): Promise<Page> {
  const window = await narrowest(index, owner, filter, before);
  // One more than the page shows whether another follows. With one term, nearly every entry matches.
  let found = window.terms.length === 1 ? await index.matches({ ...window, most: limit + 1 }, limit + 1) : [];
  if (found.length <= limit) found = await index.matches(window, limit + 1);
  const submissions = found.slice(0, limit).map(({ submission }) => submission);
  if (found.length > limit) return { submissions, next: found[limit - 1].number };
  const { size, oldest } = await index.extent(window);
  return { submissions, next: size === window.most ? oldest : undefined };
}

export async function countMatches(index: SearchIndex, owner: string, filter: Filter): Promise<Counts> {
  const window = await narrowest(index, owner, filter, NEWEST);
  const [tally, { size }] = await Promise.all([
    index.tally(window),
    index.extent({ ...window, most: window.most + 1 }),
  ]);
  const states = Object.fromEntries(STATES.map((state) => [state, tally[state] ?? 0])) as Counts['states'];
  const isCapped = size > window.most;
  // Those that have not ended are few, so their own indexes find them however old they are.
  if (isCapped && !filter.state)
    for (const state of ['queued', 'running'] as const) {
      const open = await index.tally({ ...window, terms: [{ field: 'state', value: state }, ...window.terms] });
      states[state] = open[state] ?? 0;
    }
  return { states, isCapped };
}

/** The window of the term with the fewest entries. */
async function narrowest(index: SearchIndex, owner: string, filter: Filter, before: number): Promise<Window> {
  const terms: Term[] = (filter.labels ?? []).map((label) => ({ field: 'label', value: JSON.stringify(label) }));
  for (const field of ['problem', 'verdict', 'state'] as const) {
    const value = filter[field];
    if (value !== undefined) terms.push({ field, value });
  }
  const window = { owner, terms, before, most: MOST_SCANNED };
  if (terms.length === 0) terms.push({ field: 'all', value: '' });
  if (terms.length === 1) return window;
  let fewest = MOST_SCANNED;
  for (const term of terms) {
    const { size } = await index.extent({ ...window, terms: [term], most: fewest });
    if (size < fewest) [fewest, window.terms] = [size, [term, ...terms.filter((other) => other !== term)]];
  }
  return window;
}
