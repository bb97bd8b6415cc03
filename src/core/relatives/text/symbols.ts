import { tooDeep } from '../../language/parse.js';
import { programErrorAt } from '../../language/program-error.js';
import { newArray } from '../../memory/arrays.js';
import { BitSet } from '../../memory/bit-set.js';
import { willAllocate } from '../../memory/meter.js';
import type { Listing } from '../interpreter.js';

/** A program whose commands are one ASCII character each. */
export interface Symbols extends Listing {
  symbols: string;
}

/** Collects the commands of a text of length `capacity`. */
export class SymbolList {
  private readonly units: Uint8Array;
  private readonly textIndexes: BitSet;
  length = 0;

  constructor(capacity: number) {
    this.units = newArray(Uint8Array, capacity);
    this.textIndexes = new BitSet(capacity);
  }

  add(unit: number, textIndex: number): void {
    this.units[this.length++] = unit;
    this.textIndexes.add(textIndex);
  }

  finish(): Symbols {
    const { length, textIndexes } = this;
    willAllocate(length);
    const symbols = new TextDecoder().decode(this.units.subarray(0, length));
    return { length, symbols, textIndexes, sizeBytes: length + textIndexes.sizeBytes };
  }
}

/** For each ASCII code, its place among the symbols, from 1. It is 0 for the others. */
function placesIn(symbols: string): Uint8Array {
  const places = new Uint8Array(128);
  for (let at = 0; at < symbols.length; at++) places[symbols.charCodeAt(at)] = at + 1;
  return places;
}

/** All characters but those of `alphabet` are comments. So is the rest of a line from `lineComment`. */
export function scanSymbols(text: string, alphabet: string, lineComment?: string): Symbols {
  const isCommand = placesIn(alphabet);
  const list = new SymbolList(text.length);
  let isInComment = false;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (isInComment) isInComment = text[index] !== '\n' && text[index] !== '\r';
    else if (unit < isCommand.length && isCommand[unit]) list.add(unit, index);
    else if (lineComment && text[index] === lineComment[0]) isInComment = text.startsWith(lineComment, index);
  }
  return list.finish();
}

/** A program with loops. */
export interface Bracketed extends Symbols {
  /** For each bracket, the command that is its partner. */
  partners: Uint32Array;
}

/**
 * Pairs each of `openers` with the one of `closers` at the same index. Pairs of different kinds must nest.
 * @throws ProgramError
 */
export function withPartners(
  code: Symbols,
  [openers, closers]: [string, string],
  text: string,
  maxNesting: number,
): Bracketed {
  const { symbols, textIndexes } = code;
  const partners = newArray(Uint32Array, code.length);
  const [openerKinds, closerKinds] = [placesIn(openers), placesIn(closers)];
  const open: number[] = [];
  const unmatched = (at: number): Error =>
    programErrorAt('syntax_error', `Unmatched '${symbols[at]}'`, text, textIndexes.at(at));
  for (let at = 0; at < code.length; at++) {
    const unit = symbols.charCodeAt(at);
    if (openerKinds[unit]) {
      if (open.push(at) > maxNesting) throw tooDeep(maxNesting, text, textIndexes.at(at));
    } else if (closerKinds[unit]) {
      const opener = open.pop();
      if (opener === undefined || openerKinds[symbols.charCodeAt(opener)] !== closerKinds[unit]) throw unmatched(at);
      partners[at] = opener;
      partners[opener] = at;
    }
  }
  if (open.length > 0) throw unmatched(open[open.length - 1]);
  return Object.assign(code, { partners, sizeBytes: code.sizeBytes + partners.byteLength });
}
