import { TITLES } from '../../core/language/names.js';
import { byId } from '../dom.js';
import { EXAMPLES } from '../examples.js';
import { LANGUAGE_EXAMPLES } from '../language-examples.js';
import type { Setup } from '../setup.js';
import { toast } from '../toast.js';
import { contentOf, type Draft, Drafts } from './drafts.js';
import { languageFor, onProgramFile } from './files.js';
import { fromFragment } from './link.js';

const SAVE_AFTER_MS = 400;
const TITLE_CHARACTERS = 28;
const ALL_EXAMPLES = [...EXAMPLES, ...LANGUAGE_EXAMPLES];

/** Choosing another language does not make an example the user's work. */
const withoutLanguage = (setup: Setup): string => contentOf({ ...setup, language: 'brainfuck' });
const EXAMPLE_CONTENTS = new Set(ALL_EXAMPLES.map(({ setup }) => withoutLanguage(setup)));
const isWork = (setup: Setup): boolean => !EXAMPLE_CONTENTS.has(withoutLanguage(setup));

async function readLink(): Promise<Setup | undefined> {
  if (!location.hash) return undefined;
  const linked = await fromFragment(location.hash);
  if (!linked) toast('This link cannot be read. It is cut short, or from a later version.');
  return linked;
}

/** Keeps the work: it saves each change, and whatever replaces the work can be undone. */
export class Autosave {
  private readonly drafts = new Drafts();
  private readonly menu = byId<HTMLSelectElement>('examples');
  private readonly earlier = byId<HTMLOptGroupElement>('earlier');
  private listed: Draft[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private saved: string | undefined;
  private hasFailed = false;

  constructor(private readonly workspace: { setup: Setup }) {
    const options = ALL_EXAMPLES.map(({ name }, index) => new Option(name, `example ${index}`));
    byId('language-examples').before(...options.slice(0, EXAMPLES.length));
    byId('language-examples').append(...options.slice(EXAMPLES.length));
    byId('language').onchange = () => this.offerExample();
    this.menu.onchange = () => {
      const [kind, index] = this.menu.value.split(' ');
      this.menu.value = '';
      if (kind) this.replace((kind === 'example' ? ALL_EXAMPLES : this.listed)[Number(index)].setup);
    };
    onProgramFile((name, text) => this.openFile(name, text));
    window.onhashchange = () => readLink().then((linked) => linked && this.replace(linked));
    window.onpagehide = () => this.save();
    document.onvisibilitychange = () => this.save();
    window.onbeforeunload = (event) => {
      this.save();
      if (this.hasFailed) event.preventDefault();
    };
  }

  async begin(): Promise<void> {
    const linked = await readLink();
    const resumed = this.drafts.resume() ?? EXAMPLES[0].setup;
    if (linked) return this.turnTo(linked, resumed);
    this.workspace.setup = resumed;
    this.saved = JSON.stringify(this.workspace.setup);
    this.listDrafts();
  }

  onEdit(): void {
    // A reload must bring back the work, and not the link that it came from.
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), SAVE_AFTER_MS);
  }

  /** Unless the user has a program of their own. */
  private offerExample(): void {
    const { program, language } = this.workspace.setup;
    const shown = ALL_EXAMPLES.find(({ setup }) => setup.program === program);
    const example = ALL_EXAMPLES.find(({ setup }) => setup.language === language);
    if (!example || (shown ? shown.setup.language === language : program.trim() !== '')) return;
    toast(`There is an example in ${TITLES[language]}`, { label: 'Load it', act: () => this.replace(example.setup) });
  }

  private replace(setup: Setup, news = ''): void {
    const old = this.workspace.setup;
    // Another tab may have changed the draft since this one saved it.
    this.saved = undefined;
    if (isWork(old)) this.save();
    this.turnTo(setup, old, news);
  }

  private turnTo(setup: Setup, old: Setup, news = ''): void {
    if (!isWork(old)) this.drafts.discard();
    this.workspace.setup = setup;
    this.drafts.turnTo(this.workspace.setup);
    this.saved = undefined;
    this.onEdit();
    this.save();
    this.listDrafts();
    const hasReplacedWork = isWork(old) && contentOf(old) !== contentOf(this.workspace.setup);
    if (news || hasReplacedWork)
      toast(news || 'Your earlier work is kept under Examples.', { label: 'Undo', act: () => this.replace(old) });
  }

  private openFile(fileName: string, program: string): void {
    const { setup } = this.workspace;
    // What an example has brought would only mislead another program.
    const example = ALL_EXAMPLES.find((each) => each.setup.input === setup.input)?.setup;
    const cases = JSON.stringify(setup.cases) === JSON.stringify(example?.cases) ? undefined : setup.cases;
    const kept = { ...setup, input: example ? '' : setup.input, cases };
    const language = languageFor(fileName, setup.language);
    const fresh = { program, fileName, language, breakpoints: undefined, progress: undefined };
    this.replace({ ...kept, ...fresh }, `Opened ${fileName}.`);
  }

  private save(): void {
    const { setup } = this.workspace;
    const json = JSON.stringify(setup);
    if (json === this.saved) return;
    const hadFailed = this.hasFailed;
    this.hasFailed = !this.drafts.save(setup) && isWork(setup);
    this.saved = json;
    byId('unsaved').hidden = !this.hasFailed;
    if (this.hasFailed && !hadFailed) toast('The browser will not keep this work. Save it to a file.');
  }

  private listDrafts(): void {
    const current = contentOf(this.workspace.setup);
    this.listed = this.drafts.list().filter(({ setup }) => isWork(setup) && contentOf(setup) !== current);
    const options = this.listed.map(({ setup, savedAtMs }, index) => {
      const title = setup.fileName ?? /\S.*/.exec(setup.program)?.[0] ?? 'Empty';
      const time = new Date(savedAtMs).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
      return new Option(`${title.slice(0, TITLE_CHARACTERS)} · ${time}`, `draft ${index}`);
    });
    this.earlier.replaceChildren(...options);
    this.earlier.hidden = options.length === 0;
  }
}
