import { warningsFor } from '../../core/jobs/warnings.js';
import { type Language, TITLES } from '../../core/language/names.js';
import { PAGE } from '../advice.js';
import { byId, hideIf } from '../dom.js';
import type { SourceView } from './source-view.js';

/** Says when the text is plainly in another language, or damaged by pasting, and offers the cure. It needs no run. */
export function showWarning(source: SourceView, switchTo: (language: Language) => void): void {
  const { text, language } = source.syntax;
  const [warning] = warningsFor({ program: text, language }, PAGE) ?? [];
  const other = warning?.language;
  const isDamaged = warning?.code === 'damaged_text';
  hideIf(!warning, byId('warning'), source.editor.view);
  byId('warning-text').textContent = warning?.message ?? '';
  source.showDamage(isDamaged);
  const button = byId('cure');
  button.hidden = !other && !isDamaged;
  button.textContent = other ? `Switch to ${TITLES[other]}` : 'Mend the text';
  button.onclick = () => (other ? switchTo(other) : source.mend());
}
