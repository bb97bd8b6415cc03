import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/core/engine/bytecode/assemble.js';
import { Op } from '../../../src/core/engine/bytecode/bytecode.js';
import { distinct } from '../../../src/core/engine/execution/indexes.js';
import { addToTally, blankTallies, copyTallies, tallyOf } from '../../../src/core/engine/runtime/tallies.js';
import { parse } from '../../../src/core/language/parse.js';
import { BitSet } from '../../../src/core/memory/bit-set.js';
import { decodedBytes, stringBytes, utf8Length } from '../../../src/core/memory/strings.js';
import { observable, runEngine, runSettings } from '../../support/engine.js';
import { programs } from '../../support/programs.js';
import { reference } from '../../support/reference.js';

function listing(code) {
  return Array.from({ length: code.length }, (_, op) => {
    const kind = code.kind(op);
    const fields = [kind, code.move(op), code.argument(op), code.start(op), code.steps(op)];
    if (kind === Op.Compiled) fields.push(code.entry(op));
    if (kind === Op.Multiply && code.argument(op) > op) fields.push([0, 1, 2, 3].map((at) => code.multiply(op, at)));
    return fields.join();
  }).join(' ');
}

function expectSameForms(text, checked) {
  const { commands, markCommandIndexes } = parse(text);
  const options = { checked, pauses: distinct(markCommandIndexes) };
  const [wide, packed] = [assemble(commands, options), assemble(commands, { ...options, maxWideOps: 0 })];
  expect([wide.kind(wide.length - 1), wide.start(wide.length)]).toEqual([Op.End, commands.length]);
  for (const code of [wide, packed]) {
    for (let op = 0, entry = 0; op < code.length; op++)
      if (code.kind(op) === Op.Open && op % 2 === 0) code.markLoop(op, Op.Compiled, entry++);
  }
  expect(listing(packed) === listing(wide)).toBe(true);
  packed.unmarkCompiled();
  expect(listing(packed) === listing(assemble(commands, options))).toBe(true);
}

test('packed bytecode reads as wide bytecode does, and both have their exact length', () => {
  const runs = fc.array(fc.constantFrom('+', '-', '#', '>', '<<<<', '>>>>', '.', '[]', '+'.repeat(61)), {
    size: 'large',
  });
  const texts = fc.oneof(
    programs,
    runs.map((parts) => `[${parts.join('')}]`),
  );
  fc.assert(fc.property(texts, fc.boolean(), expectSameForms), { seed: 1, numRuns: 150 });
});

test('packed bytecode holds the distances and sums at which a word overflows', () => {
  const most = 2 ** 18;
  const nest = assemble(parse(`[[[${'.'.repeat(most - 3)}]]]`).commands, { checked: false, maxWideOps: 0 });
  const [opens, closes] = [
    [0, 1, 2],
    [most + 2, most + 1, most],
  ];
  expect([...opens, ...closes].map((op) => nest.argument(op))).toEqual([...closes, ...opens]);
  for (const sign of '+-') expectSameForms([-1, 0, 1].map((more) => sign.repeat(most + more)).join('.'), false);
});

test('a bit set gives its members by rank', () => {
  const property = fc.property(fc.array(fc.oneof(fc.nat(70), fc.nat(20_000)), { size: 'medium' }), (members) => {
    const set = new BitSet(20_001);
    for (const member of members) set.add(member);
    const sorted = [...new Set(members)].sort((a, b) => a - b);
    expect([[...set.toArray()], sorted.map((_, rank) => set.at(rank))]).toEqual([sorted, sorted]);
  });
  fc.assert(property, { seed: 1 });
});

test('tallies keep any count for each loop, and a copy keeps its own', () => {
  const tallies = blankTallies(parse('+[]'.repeat(3000)).commands);
  const counts = Array.from({ length: 3000 }, (_, loop) => [0, 255, 256, 2 ** 53 - 3][loop % 4]);
  for (const [loop, count] of counts.entries())
    for (const amount of [2, count, -2]) addToTally(tallies, 3 * loop + 2, amount);
  const copy = copyTallies(tallies);
  for (const loop of counts.keys()) addToTally(tallies, 3 * loop + 2, -300);
  expect(counts.map((_, loop) => tallyOf(copy, 3 * loop + 2))).toEqual(counts);
});

test('the size of a text is known before it is made', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', '\ud83d', '\ude00') });
  const property = fc.property(texts, (text) => utf8Length(text) === new TextEncoder().encode(text).length);
  fc.assert(property, { seed: 1 });
  const long = 'a'.repeat(100_001);
  expect([long, `${long}é`, `${long}€`].map(stringBytes)).toEqual([100_001, 100_002, 200_004]);
  expect([long, `${long}€`].map((text) => decodedBytes(new TextEncoder().encode(text)))).toEqual([100_001, 200_008]);
});

test.each(['>', '<'])('a large ring is turned in place, going %s', (way) => {
  const text = `+[${way.repeat(7)}+++${way}+]`;
  const { input, machine, limits } = runSettings({
    machine: { cellBits: 16, tapeSize: 150_001, tapeEdge: 'wrap' },
    limits: { steps: 1_000_000, tapeCells: 150_001 },
  });
  const expected = reference(text, input, machine, limits);
  deepStrictEqual(observable(runEngine(text, { machine, limits })), observable(expected));
});
