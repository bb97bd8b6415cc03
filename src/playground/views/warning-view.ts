import { warningsFor } from '../../core/jobs/warnings.js';
import { type Language, TITLES } from '../../core/language/names.js';
import { byId } from '../dom.js';
import type { Syntax } from '../editor/syntax.js';

/** Says when the text is plainly in another language, as the library's `warnings` do, but before any run. */
export function showWarning({ text, language }: Syntax, switchTo: (language: Language) => void): void {
  const [warning] = warningsFor({ program: text, language }) ?? [];
  const other = warning?.language;
  byId('warning').hidden = !warning;
  // The button takes the place of the advice about the API's key.
  byId('warning-text').textContent = warning?.message.replace(/ Set language.*/, '') ?? '';
  const button = byId('switch-language');
  button.hidden = !other;
  button.textContent = other ? `Switch to ${TITLES[other]}` : '';
  button.onclick = () => other && switchTo(other);
}
