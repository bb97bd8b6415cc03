import { isSpelling, type Language, type SpellingName, TITLES } from '../../core/language/names.js';
import { SPELLINGS } from '../../core/language/spellings.js';
import { byId, element } from '../dom.js';
import { MEANINGS, REFERENCES, SPELLING_REMARKS } from '../references.js';
import type { Setup } from '../setup.js';

/** The dialog with the commands of the chosen language, and the keys. */
export function offerReference(workspace: { setup: Setup }): void {
  byId('reference').onclick = () => {
    const { language } = workspace.setup;
    if (isSpelling(language)) showSpellings(language);
    else show([language], REFERENCES[language].commands, REFERENCES[language].remark);
    byId<HTMLDialogElement>('reference-dialog').showModal();
  };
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
