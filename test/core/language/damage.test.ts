import { expect, test } from 'vitest';
import { findDamage, mendText } from '../../../src/core/language/damage/find-damage.js';
import { parse, run } from '../../../src/index.js';

const codesOf = (text, language) => parse(text, { language }).warnings?.map(({ code }) => code);

test.each([
  ['+++—.', '+++--.', 3],
  ['+&gt;.', '+>.', 1],
  ['+&amp;gt;&#60;&#x2E;', '+><.', 1],
  ['+++++[–>+<—]…', '+++++[-->+<---]...', 6],
  ['++»+«. print it', '++>>+<<. print it', 2],
  ['+[→+<]', '+[->+<]', 2],
  ['＋＋［－］.', '++[-].', 0],
  ['+++â€”.', '+++--.', 3],
  ['%2B%2B%3E.', '++>.', 0],
  ['+\\u003e+', '+>+', 1],
  ['+++ — .', '+++ -- .', 4],
  ['&gt;&gt;&gt; go right\n>— and down — twice', '>>> go right\n>-- and down — twice', 0],
  ['…. !.', '.... !.', 0, 'ook'],
  [`${'.. '.repeat(5000)}…. ‼`, `${'.. '.repeat(5000)}.... !!`, 15_000, 'ook'],
  ['..\u200b !.', '.. !.', 2, 'ook'],
  ['Ook. Ook. Ook\u00a0! Ook. Ook！ Ook.', 'Ook. Ook. Ook! Ook. Ook! Ook.', 13, 'ook'],
  ['7 9\u00a01 55', '7 9 1 55', 3, 'l33t'],
  ['$+++&gt;=\\', '$+++>=\\', 4, 'snusp-core'],
])('%j is damaged', (text, original, offset, language = 'brainfuck') => {
  expect(parse(text, { language }).warnings).toMatchObject([{ code: 'damaged_text', position: { offset } }]);
  expect(mendText(text, language)).toBe(original);
  expect(codesOf(original, language)).toBeUndefined();
});

test('the warning says what was probably there, and the run is as it was', () => {
  expect(run('+++—.')).toMatchObject({
    status: 'ok',
    output: '\x03',
    warnings: [{ message: 'The text looks damaged by pasting: at line 1, column 4, "—" was probably "--".' }],
  });
  expect(parse('7\u00a09', { language: 'l33t' }).warnings[0].message).toMatch(/U\+00A0 was probably a plain space/);
});

test('a syntax error names the damage that may have caused it', () => {
  expect(() => parse('+++&#91;-]')).toThrow(/"&#91;" was probably "\["/);
});

test.each([
  '+++ set it — to three\n.',
  '+++. Well—that was quick…\n',
  '[ A comment… with «quotes», 1–2 dashes and a → b ]+',
  '+ 50%2B off, a &lt; b, R&D\n',
  '>>+ cell[0]→[1] […] done.—Ann',
  '————————\n+++\n………\n',
  '+++　コメント。（注）\n',
])('%j has only prose', (text) => {
  expect(codesOf(text)).toBeUndefined();
  expect(mendText(text, 'brainfuck')).toBe(text);
});

test.each(['..\u00a0..\u00a0!.', '\ufeff.. .. !.'])('short Ook! %j is as with plain spaces', (text) => {
  expect(run(text, { language: 'ook' })).toMatchObject({ output: '\x02' });
  expect(codesOf(text, 'ook')).toBeUndefined();
  expect(codesOf(text, 'brainfuck')).toEqual(['wrong_language']);
});

test('a long text without a word of Ook! is said to do nothing', () => {
  expect(codesOf(`${'.. '.repeat(5000)}end`, 'ook')).toEqual(['no_commands']);
});

test('the search ends early in a text that is all damage', () => {
  expect(findDamage('+—'.repeat(2 ** 20), 'brainfuck').length).toBeLessThan(2000);
  expect(findDamage('a—'.repeat(2 ** 20), 'brainfuck')).toEqual([]);
});
