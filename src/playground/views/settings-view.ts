import { DEFAULT_LIMITS } from '../../core/engine/limits.js';
import {
  CELL_BITS,
  cellRange,
  DIALECT_NAMES,
  type Dialect,
  MACHINE_OPTIONS,
  MAX_TAPE_SIZE,
  type Machine,
} from '../../core/engine/machine.js';
import type { RunRequest } from '../../core/jobs/request-schemas.js';
import { isSpelling, type Language, RELATIVE_NAMES, SPELLING_NAMES, TITLES } from '../../core/language/names.js';
import { hasFixedMachine, hasOption, machineOf } from '../../core/relatives/machines.js';
import { byId, grouped } from '../dom.js';
import { hasRange, NO_BOUND, SETTING_KEYS, type SettingKey, type Setup, toRequest } from '../setup.js';
import { DIALECT_TITLES, describeDialect } from './dialects.js';
import { SMALL_SCREEN } from './small-screens.js';

type Values = Pick<Setup, 'language' | 'dialect' | 'settings'>;

/** The end of input that has its value in a field of its own. */
const EOF_NUMBER = 'number';

/** The language, the dialect, and the fields that override the machine and the limits. */
export class SettingsView {
  private readonly form = byId<HTMLFormElement>('settings');
  private readonly language = byId<HTMLSelectElement>('language');
  private readonly dialect = byId<HTMLSelectElement>('dialect');
  private readonly eofValue = byId<HTMLInputElement>('eof-value');
  private readonly toggle = byId('toggle-settings');

  constructor(onChange: () => void) {
    const optionOf = (name: Language): HTMLOptionElement => new Option(TITLES[name], name);
    byId('spellings').append(...SPELLING_NAMES.map(optionOf));
    byId('relatives').append(...RELATIVE_NAMES.map(optionOf));
    this.dialect.append(...DIALECT_NAMES.map((name) => new Option(DIALECT_TITLES[name], name)));
    for (const control of [this.form, this.language, this.dialect]) {
      control.oninput = () => {
        this.showFields();
        onChange();
      };
    }
    this.form.onsubmit = (event) => event.preventDefault();
    byId('close-settings').onclick = () => {
      this.expand(false);
      this.toggle.focus();
    };
    this.toggle.onclick = () => this.expand(this.toggle.ariaExpanded !== 'true');
  }

  /** With those that the language lacks, which count again in another. */
  get values(): Values {
    const settings = Object.fromEntries(
      SETTING_KEYS.map((key) => [key, this.textOf(key)]).filter(([, value]) => value),
    );
    return { language: this.language.value as Language, dialect: this.dialect.value as Dialect, settings };
  }

  set values({ language, dialect, settings }: Values) {
    this.language.value = language;
    this.dialect.value = dialect;
    for (const key of SETTING_KEYS) this.field(key).value = settings[key] ?? '';
    const eof = this.field('eof');
    this.eofValue.value = eof.value ? '' : (settings.eof ?? '');
    if (this.eofValue.value) eof.value = EOF_NUMBER;
    // Overrides that came with a link or an example must not work unseen. A small screen has room only to count them.
    if (Object.keys(settings).length > 0 && !SMALL_SCREEN.matches) this.expand(true);
    this.showFields();
  }

  /** The machine to draw. While the fields do not make one, it is the dialect's. */
  get machine(): Machine {
    const { language = 'brainfuck', dialect, machine: overrides } = this.request;
    const machine = machineOf(language, dialect, overrides);
    const { cellBits, startCell, tapeSize } = machine;
    const isWhole = Number.isInteger(startCell) && Number.isInteger(tapeSize) && CELL_BITS.includes(cellBits);
    return isWhole && startCell >= 0 && startCell < tapeSize && tapeSize <= MAX_TAPE_SIZE
      ? machine
      : machineOf(language, dialect);
  }

  private get request(): RunRequest {
    return toRequest({ ...this.values, program: '', input: '' });
  }

  private expand(isOpen: boolean): void {
    this.form.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
  }

  private field(key: SettingKey): HTMLInputElement | HTMLSelectElement {
    return this.form.elements.namedItem(key) as HTMLInputElement | HTMLSelectElement;
  }

  private textOf(key: SettingKey): string {
    const { value } = this.field(key);
    return key === 'eof' && value === EOF_NUMBER ? this.eofValue.value || this.eofValue.placeholder : value;
  }

  /** Those that the language has. */
  private showFields(): void {
    const { language, settings } = this.values;
    const showIf = (isShown: boolean, field: HTMLElement): void => {
      (field.closest('label') as HTMLElement).hidden = !isShown;
    };
    for (const key of MACHINE_OPTIONS) showIf(hasOption(language, key), this.field(key));
    showIf(hasOption(language, 'eof') && this.field('eof').value === EOF_NUMBER, this.eofValue);
    showIf(isSpelling(language), this.field('unmatched'));
    this.field('cellBits').disabled = hasRange(settings);
    this.dialect.disabled = hasFixedMachine(language);
    const changes = Object.keys(settings).length + Number(this.dialect.value !== 'classic');
    byId('machine-summary').textContent = TITLES[language] + (changes > 0 ? `, ${changes} set` : '');
    this.showDefaults(language);
  }

  private showDefaults(language: Language): void {
    const { dialect, machine } = this.request;
    const own = machineOf(language, dialect);
    const { cellMin, cellMax } = cellRange(machineOf(language, dialect, { cellBits: machine?.cellBits }));
    const defaults: Record<SettingKey, string | number> = {
      newline: 'lf',
      seed: 0,
      ...own,
      cellBits: own.cellMin === undefined ? own.cellBits : 'a range',
      cellMin: cellMin ?? NO_BOUND,
      cellMax: cellMax ?? NO_BOUND,
      unmatched: 'error',
      steps: 'none',
      timeMs: 'none',
      outputBytes: DEFAULT_LIMITS.outputBytes,
    };
    const textOf = (key: SettingKey): string => defaults[key].toLocaleString('en');
    for (const key of SETTING_KEYS) {
      const field = this.field(key);
      if (field instanceof HTMLSelectElement) field.options[0].text = `(${textOf(key)})`;
      else field.placeholder = textOf(key);
    }
    this.dialect.title = byId('own-machine').textContent = hasFixedMachine(language)
      ? `${TITLES[language]} has a machine of its own: ${grouped(own.tapeSize)} cells from ${textOf('cellMin')} to ${textOf('cellMax')}.`
      : describeDialect(own);
  }
}
