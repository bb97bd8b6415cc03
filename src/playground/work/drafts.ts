import { isSetup, type Setup } from '../setup.js';

/** The number is the format's. */
const PREFIX = 'tapehead-draft-1:';
const TAB_KEY = 'tapehead-draft';
const MAX_DRAFTS = 12;

export interface Draft {
  key: string;
  savedAtMs: number;
  setup: Setup;
}

/**
 * The user's work, in the browser's storage. Whatever replaces the work begins a new draft, and so does a change to one
 * that another tab has changed, so nothing is written over.
 */
export class Drafts {
  private current: Omit<Draft, 'setup'> | undefined;

  /** The latest comes first. There are none where the browser denies storage. */
  list(): Draft[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    return keys
      .flatMap((key) => (key.startsWith(PREFIX) && read(key)) || [])
      .sort((one, other) => other.savedAtMs - one.savedAtMs);
  }

  /** This tab's draft, or else the latest. */
  resume(): Setup | undefined {
    const draft = attempt(() => read(sessionStorage.getItem(TAB_KEY) ?? '')) ?? this.list()[0];
    this.current = draft;
    return draft?.setup;
  }

  /** From now on `save` writes to the draft that holds `setup`, or to a new one. */
  turnTo(setup: Setup): void {
    const content = contentOf(setup);
    this.current = this.list().find((draft) => contentOf(draft.setup) === content);
  }

  discard(): void {
    attempt(() => this.current && localStorage.removeItem(this.current.key));
    this.current = undefined;
  }

  /** False if the browser has no room for it. */
  save(setup: Setup): boolean {
    const stored = this.current && read(this.current.key);
    const isOurs = stored && stored.savedAtMs === this.current?.savedAtMs;
    const key = isOurs ? stored.key : PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
    const savedAtMs = Date.now();
    if (!attempt(() => write(key, JSON.stringify({ savedAtMs, setup })))) return false;
    this.current = { key, savedAtMs };
    attempt(() => sessionStorage.setItem(TAB_KEY, key));
    if (!isOurs) for (const old of this.list().slice(MAX_DRAFTS)) localStorage.removeItem(old.key);
    return true;
  }
}

/** The same for two setups that differ only in where their runs stand. */
export function contentOf(setup: Setup): string {
  const entries = Object.entries(setup).filter(([key, value]) => key !== 'progress' && value !== undefined);
  return JSON.stringify(entries.sort(([one], [other]) => one.localeCompare(other)));
}

function read(key: string): Draft | undefined {
  const stored = attempt(() => JSON.parse(localStorage.getItem(key) ?? ''));
  return isSetup(stored?.setup) ? { key, savedAtMs: stored.savedAtMs, setup: stored.setup } : undefined;
}

/** Makes room by dropping the largest other drafts, and puts them back if that does not help. */
function write(key: string, value: string): boolean {
  const store = (): boolean | undefined =>
    attempt(() => {
      localStorage.setItem(key, value);
      return true;
    });
  if (store()) return true;
  const others = Object.entries<string>(localStorage)
    .filter(([other]) => other.startsWith(PREFIX) && other !== key)
    .sort(([, one], [, other]) => other.length - one.length);
  for (const [other] of others) {
    localStorage.removeItem(other);
    if (store()) return true;
  }
  for (const [other, text] of others) localStorage.setItem(other, text);
  return false;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
