import { type Language, TITLES } from '../../core/language/names.js';
import { byId, hideIf } from '../dom.js';
import type { SourceView } from './source-view.js';

/** Says when the text is plainly in another language, as the library's `warnings` do, but before any run. */
export function showWarning(source: SourceView, switchTo: (language: Language) => void): void {
  const { text, language } = source.syntax;
  const [warning] = warningsFor({ program: text, language }) ?? [];
  const other = warning?.language;
  hideIf(!warning, byId('warning'), source.editor.view);
  // The button takes the place of the advice about the API's key.
  byId('warning-text').textContent = warning?.message.replace(/ Set language.*/, '') ?? '';
  const button = byId('switch-language');
  button.hidden = !other;
  button.textContent = other ? `Switch to ${TITLES[other]}` : '';
  button.onclick = () => other && switchTo(other);
}
