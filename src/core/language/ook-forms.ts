/** One way to write the words of Ook!. Each word ends in the mark that gives it its meaning. */
export interface OokForm {
  wordLength: number;
  isWordAt(text: string, index: number): boolean;
}

const CASE_BIT = 0x20;
const [O, K] = [...'ok'].map((letter) => letter.charCodeAt(0));

const isMark = (character: string | undefined): boolean => character === '.' || character === '?' || character === '!';

export const STANDARD: OokForm = {
  wordLength: 4,
  isWordAt: (text, index) => text[index] === 'O' && text.startsWith('Ook', index) && isMark(text[index + 3]),
};

/** It must be a word of its own, so that "look." and "book!" stay comments. */
export const ANY_CASE: OokForm = {
  wordLength: 4,
  isWordAt: (text, index) =>
    (text.charCodeAt(index) | CASE_BIT) === O &&
    (text.charCodeAt(index + 1) | CASE_BIT) === O &&
    (text.charCodeAt(index + 2) | CASE_BIT) === K &&
    isMark(text[index + 3]) &&
    (index === 0 || text.charCodeAt(index - 1) < 0x41 || !/\p{L}/u.test(text[index - 1])),
};

export const SHORT: OokForm = { wordLength: 1, isWordAt: (text, index) => isMark(text[index]) };

/** A text with some words in the standard spelling is taken for one in any case only if at least this part is not. */
const MIN_OTHER_CASE = 1 / 4;

/**
 * The forms in which to try a text, in order. A comment can hold words in another case, so where there are comments, the
 * standard spelling comes first.
 */
export function ookForms(text: string): OokForm[] {
  if (!/[^.?!#\s]/.test(text)) return [SHORT];
  let standard = 0;
  let otherCase = 0;
  let hasComments = false;
  for (let index = 0; index < text.length; index++) {
    const isStandard = STANDARD.isWordAt(text, index);
    if (isStandard || ANY_CASE.isWordAt(text, index)) {
      if (isStandard) standard++;
      else otherCase++;
      index += STANDARD.wordLength - 1;
    } else {
      hasComments ||= text.charCodeAt(index) > 0x20 && text[index] !== '#';
    }
  }
  if (otherCase === 0) return [STANDARD];
  if (standard === 0 || !hasComments) return [ANY_CASE];
  return otherCase >= MIN_OTHER_CASE * (standard + otherCase) ? [STANDARD, ANY_CASE] : [STANDARD];
}
