import { deleteCharBackward, insertNewline } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import { COMMAND_SYMBOLS } from '../../core/language/commands.js';
import { isSpelling, type Language } from '../../core/language/names.js';
import { SPELLINGS } from '../../core/language/spellings.js';
import { button, byId } from '../dom.js';

/** By `Command`. Screen readers pass over punctuation. */
const NAMES = ['right', 'left', 'plus', 'minus', 'write', 'read', 'open a loop', 'close a loop'];

/** The row of keys for the eight commands, which a phone's keyboard spreads over three pages. */
export function offerKeys(view: EditorView, languageOf: () => Language): void {
  const key = (label: string, name: string, act: () => void): HTMLElement => {
    const made = button(label, () => {
      // The cursor shows, but the phone's keyboard stays away until the text itself is touched.
      if (!view.hasFocus && document.activeElement !== made) {
        view.contentDOM.inputMode = 'none';
        view.focus();
      }
      act();
    });
    made.ariaLabel = `${label} ${name}`;
    made.onmousedown = (event) => event.preventDefault();
    return made;
  };
  const type = (command: number): void => {
    const language = languageOf();
    const { commands, separator } = SPELLINGS[isSpelling(language) ? language : 'brainfuck'];
    const changes = view.state.replaceSelection(commands[command] + separator);
    view.dispatch(changes, { scrollIntoView: true, userEvent: 'input.type' });
  };
  view.contentDOM.addEventListener('pointerdown', () => view.contentDOM.removeAttribute('inputmode'));
  byId('keys').append(
    ...NAMES.map((name, command) => key(COMMAND_SYMBOLS[command], name, () => type(command))),
    key('↵', 'new line', () => insertNewline(view)),
    key('⌫', 'delete', () => deleteCharBackward(view)),
  );
}
