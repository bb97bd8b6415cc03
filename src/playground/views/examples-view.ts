import { TITLES } from '../../core/language/names.js';
import { button, byId } from '../dom.js';
import { EXAMPLES, type Example } from '../examples.js';
import { ALL_EXAMPLES, LANGUAGE_EXAMPLES } from '../language-examples.js';
import type { Programs } from '../programs/programs.js';
import type { Setup } from '../setup.js';
import { toast } from '../toast.js';
import { offerMenu } from './menu.js';

/** The menu of examples, and the offer of one in a language that has just been chosen. */
export function offerExamples(programs: Programs, workspace: { setup: Setup }): void {
  const open = ({ name }: Example): void => void programs.go({ example: name });
  const itemOf = (example: Example): HTMLElement => button(example.name, () => open(example));
  byId('first-examples').append(...EXAMPLES.map(itemOf));
  byId('language-examples').append(...LANGUAGE_EXAMPLES.map(itemOf));
  offerMenu(byId('examples-menu'), byId('examples'));

  byId('language').onchange = () => {
    const { program, language } = workspace.setup;
    const shown = ALL_EXAMPLES.find(({ setup }) => setup.program === program);
    const example = ALL_EXAMPLES.find(({ setup }) => setup.language === language);
    // Not to someone who has a program of their own.
    if (!example || (shown ? shown.setup.language === language : program.trim() !== '')) return;
    toast(`There is an example in ${TITLES[language]}`, { label: 'Load it', act: () => open(example) });
  };
}
