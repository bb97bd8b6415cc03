import { isSpelling, type Language } from '../core/language/names.js';

// What the page has to know of a language to show it.

/** Whether a run walks through the text in two dimensions. */
export function isGrid(language: Language): boolean {
  return language === 'path' || language.startsWith('snusp-');
}

/** Whether the program is loaded onto the tape, so that a run can go on beyond its text. */
export function runsInMemory(language: Language): boolean {
  return language === 'l33t' || language === 'aura';
}

/** Whether it has brackets that repeat what is between them. Those of L00P only branch. */
export function hasLoops(language: Language): boolean {
  return !isGrid(language) && language !== 'l00p' && language !== 'aura';
}

/** Whether Brainfuck's eight commands are among its own. */
export function hasEightCommands(language: Language): boolean {
  return isSpelling(language) || language === 'brainfork' || language === 'doublefuck';
}
