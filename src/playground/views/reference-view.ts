import { SPELLING_NAMES } from '../../language/names.js';
import { SPELLINGS } from '../../language/spellings.js';
import { byId, element } from '../dom.js';

/** By `Command`. */
const MEANINGS = [
  'Move the pointer one cell right',
  'Move the pointer one cell left',
  'Add 1 to the cell',
  'Take 1 from the cell',
  'Write the cell as a byte',
  'Read a byte into the cell',
  'If the cell is 0, skip past the matching ]',
  'Unless the cell is 0, go back to after the matching [',
];

/** The dialog with the commands in each spelling, and the keys. */
export function offerReference(): void {
  const rows = MEANINGS.map((meaning, command) => {
    const spellings = SPELLING_NAMES.map((language) =>
      element('td', '', element('code', '', SPELLINGS[language].commands[command])),
    );
    return element('tr', '', spellings[0], element('td', '', meaning), ...spellings.slice(1));
  });
  byId('commands').replaceChildren(...rows);
  byId('reference').onclick = () => byId<HTMLDialogElement>('reference-dialog').showModal();
}
