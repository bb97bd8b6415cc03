import { isSpelling, type Language, type SpellingName, TITLES } from '../../core/language/names.js';
import { SPELLINGS } from '../../core/language/spellings.js';
import { byId, element } from '../dom.js';
import { WALK_EXAMPLE } from '../examples.js';
import type { Programs } from '../programs/programs.js';
import { MEANINGS, REFERENCES, SPELLING_REMARKS } from '../references.js';
import { closeNotice, notice } from './notice.js';

/** The dialog with the commands of the language, a first walk and the keys. It opens at the heading of that id. */
export function showHelp(language: Language, programs: Programs, heading: string): void {
  const dialog = byId<HTMLDialogElement>('help-dialog');
  if (isSpelling(language)) showSpellings(language);
  else show([language], REFERENCES[language].commands, REFERENCES[language].remark);
  byId('start-walk').onclick = async () => {
    dialog.close();
    await programs.go({ example: WALK_EXAMPLE.name });
    walk(0);
    byId('notice').querySelector('button')?.focus();
  };
  dialog.showModal();
  byId(heading).scrollIntoView();
}

/** Shows the walk's steps one at a time, beside the panes that they speak of. */
function walk(at: number): void {
  const steps = byId('walk').children;
  const isLast = at === steps.length - 1;
  notice([element('strong', '', `${at + 1} of ${steps.length}. `), ...steps[at].cloneNode(true).childNodes], {
    label: isLast ? 'Done' : 'Next',
    act: isLast ? closeNotice : () => walk(at + 1),
  });
}

/** Beside Brainfuck. All four would not fit a phone. */
function showSpellings(language: SpellingName): void {
  const others: SpellingName[] = language === 'fuckfuck' ? [language] : ['ook', 'spoon'];
  const rows = MEANINGS.map((meaning, command) => [
    SPELLINGS.brainfuck.commands[command],
    meaning,
    ...others.map((other) => SPELLINGS[other].commands[command]),
  ]);
  show(['brainfuck', ...others], rows, SPELLING_REMARKS[language]);
}

/** A row has a command, its meaning, and that command in each further language. */
function show(languages: Language[], rows: string[][], remark: string): void {
  const heads = languages.map((language) => element('th', '', TITLES[language]));
  heads[0].colSpan = 2;
  byId('command-heads').replaceChildren(...heads);
  const cellOf = (text: string, at: number): Node => element('td', '', at === 1 ? text : element('code', '', text));
  byId('commands').replaceChildren(...rows.map((row) => element('tr', '', ...row.map(cellOf))));
  const parts = remark.split('`').map((part, at) => (at % 2 === 0 ? part : element('code', '', part)));
  byId('commands-remark').replaceChildren(...parts);
}
