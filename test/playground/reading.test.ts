import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/core/language/names.js';
import { run } from '../../src/index.js';
import { Syntax } from '../../src/playground/editor/syntax.js';
import { EXAMPLES } from '../../src/playground/examples.js';
import { LANGUAGE_EXAMPLES } from '../../src/playground/language-examples.js';
import { toRequest } from '../../src/playground/setup.js';
import { fileNameFor, languageFor } from '../../src/playground/work/files.js';
import { Debuggee } from '../../src/playground/worker/debuggee.js';
import { EXAMPLE_OUTPUTS } from './support.js';

const exampleIn = (language) =>
  [...LANGUAGE_EXAMPLES, ...EXAMPLES].find(({ setup }) => setup.language === language).setup;

/** The commands that have a colour, each as its text and its tone. */
function coloured(text, language) {
  const syntax = new Syntax(text, language);
  return Array.from({ length: syntax.commandCount }, (_, command) => {
    const { from, to } = syntax.spanOf(command);
    const tone = syntax.reading.toneOf(command);
    return tone ? [`${text.slice(from, to)} ${tone}`] : [];
  }).flat();
}

test.each(LANGUAGES)('the example in %s does what it says, without a warning', (language) => {
  const { program, ...options } = toRequest(exampleIn(language));
  const { status, output, warnings } = run(program, options);
  expect([status, output, warnings]).toEqual(['ok', EXAMPLE_OUTPUTS[language], undefined]);
});

test.each(LANGUAGES)("in %s, the page's place is the library's at every step, both ways", (language) => {
  const setup = exampleIn(language);
  const request = toRequest({ ...setup, program: setup.program.replaceAll('\n', ' 😀\r\n') });
  const debuggee = new Debuggee({ request, asks: false, typed: [], profile: false });
  const { run, syntax } = debuggee;
  const expectSamePlace = () => {
    const { command, fill } = debuggee.news(false).state;
    const own = command === undefined ? undefined : syntax.positionOf(command);
    expect(own && [own.line, own.column + fill]).toEqual(run.position && [run.position.line, run.position.column]);
  };
  do expectSamePlace();
  while (run.step() === 'paused');
  expect([run.status, run.steps > 5]).toEqual(['ok', true]);
  while (run.steps > 0) {
    run.step(-1);
    expectSamePlace();
  }
});

test.each([
  ['fuckfuck', 'bulb! /* cook */ f o/* x */rk', ['bulb add', '! add', 'f o/* x */rk move']],
  ['doublefuck', 'v/ x {:}', ['v move', '/ add', '{ bracket', ': io', '} bracket']],
  ['brainfork', 'Yy+', ['Y bracket', '+ add']],
  ['path', '#!/x\n$}=>', ['$ bracket', '} move', '> bracket']],
  ['snusp-core', '>@%', ['> move']],
  ['snusp-modular', '>@%', ['> move', '@ bracket']],
  ['snusp-bloated', '>@%', ['> move', '@ bracket', '% add']],
  ['thrat', ';: ;;: ;;;;:', [': add', ': move', ': io']],
  ['l00p', '*: // +\n&', ['* add', ': io', '& bracket']],
  ['l33t', 'g0t7 l1 and pr1nt', ['g0t7 add', 'l1 data', 'pr1nt io']],
  ['aura', 'abé+', ['a data', 'b data']],
])('colours in %s: %j', (language, text, expected) => {
  expect(coloured(text, language)).toEqual(expected);
});

test('a text with a bracket out of place keeps its other colours', () => {
  expect(new Syntax('😀/}+{', 'doublefuck').error.position.column).toBe(3);
  expect(coloured('😀/}+{', 'doublefuck')).toEqual(['/ add', '+ add']);
});

test.each([
  ['l00p', '+:&', '+ // one\n:&', true],
  ['l00p', '+:&', '-:&', false],
  ['l33t', '7 1 55', 'g3t4 l1 a55', true],
  ['path', '$+', '$ +', false],
  ['aura', 'abc', 'abc\n', false],
])('in %s, whether %j and %j run alike is %s', (language, one, other, expected) => {
  expect(new Syntax(one, language).runsAs(new Syntax(other, language))).toBe(expected);
});

test('the same text in another relative is another run', () => {
  expect(new Syntax('+.', 'brainfork').runsAs(new Syntax('+.', 'doublefuck'))).toBe(false);
  expect(new Syntax('+.', 'brainfork').runsAs(new Syntax('+.', 'brainfuck'))).toBe(false);
});

test('a breakpoint is before each command on its line in a grid, and after an operand of l33t', () => {
  expect(new Syntax('$\\\n+ =/\n+', 'path').stopsOf({ from: 3, to: 7 })).toEqual([3, 6]);
  expect(new Syntax('7\n9 1', 'l33t').stopsOf({ from: 2, to: 5 })).toEqual([2]);
});

test('a saved file opens in its language, and an unknown ending leaves the chosen one', () => {
  expect(LANGUAGES.map((language) => languageFor(fileNameFor(language), 'ook'))).toEqual(LANGUAGES);
  expect([languageFor('A.SNUSP', 'snusp-core'), languageFor('a.txt', 'thrat')]).toEqual(['snusp-bloated', 'thrat']);
});
