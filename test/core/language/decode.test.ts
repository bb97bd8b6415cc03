import { expect, test } from 'vitest';
import { decodeProgram } from '../../../src/core/language/decode.js';
import { UNICODE_FORMS } from '../../support/encodings.js';

// In UTF-16 the Cyrillic and Chinese letters here have bytes that are commands in ASCII.
test.each(Object.entries(UNICODE_FORMS))('%s is read as written', (_name, save) => {
  for (const text of ['+', '+[-] мол 字孛 😀\n.', `${'字孛'.repeat(3)}+++.`])
    expect(decodeProgram(save(text))).toBe(text);
});

test('a stray zero byte does not make a file UTF-16', () => {
  for (const text of ['++++++++.\0', '+++\0+++.', '\0+++++++']) expect(decodeProgram(Buffer.from(text))).toBe(text);
});

test('an accented letter before a bracket leaves the bracket alone', () => {
  for (const text of ['+ café[-]', '+ café[-']) expect(decodeProgram(Buffer.from(text, 'latin1'))).toBe(text);
});

test('a Shift JIS character that ends in the byte of a bracket is a comment', () => {
  const loop = Buffer.from([0x83, 0x8b, 0x81, 0x5b, 0x83, 0x76]);
  expect(decodeProgram(Buffer.concat([Buffer.from('+[-] '), loop]))).toBe('+[-] ループ');
});
