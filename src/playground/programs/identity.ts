import type { Setup } from '../setup.js';

// Plain HTTP has neither `crypto.randomUUID` nor `crypto.subtle`.

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('-');
}

/** 64 bits, which tell texts apart unless someone has made them collide. */
export function digest(text: string): string {
  let [low, high] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ unit ^ (low >>> 15), 0x01000193);
    high = Math.imul(high ^ unit ^ (high >>> 13), 0x5bd1e995);
  }
  return `${(low >>> 0).toString(36)}-${(high >>> 0).toString(36)}`;
}

/** Where a writer's version goes when another writer has changed the program. Every tab works out the same. */
export function copyIdOf(id: string, writer: string): string {
  return digest(`${id} ${writer}`);
}

function detailsOf({ program: _, input: __, progress: ___, ...details }: Setup): string {
  const entries = Object.entries(details).filter(([, value]) => value !== undefined);
  return JSON.stringify(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** Whether two setups differ at most in where their runs stand. */
export function isSameContent(one: Setup, other: Setup): boolean {
  return one.program === other.program && one.input === other.input && detailsOf(one) === detailsOf(other);
}

export function originOf(setup: Setup): string {
  return digest([setup.program, setup.input, detailsOf(setup)].join('\0'));
}
