import { DEFAULT_LIMITS } from '../../engine/limits.js';
import {
  CELL_BITS,
  DIALECT_NAMES,
  DIALECTS,
  type Dialect,
  MAX_TAPE_SIZE,
  type Machine,
  resolveMachine,
} from '../../engine/machine.js';
import type { Language } from '../../language/names.js';
import { byId, grouped } from '../dom.js';
import { LIMIT_KEYS, MACHINE_KEYS, type SettingKey, type Setup, toRequest } from '../setup.js';

type Values = Pick<Setup, 'language' | 'dialect' | 'settings'>;

const KEYS = [...MACHINE_KEYS, ...LIMIT_KEYS];

/** The language, the dialect, and the fields that override the machine and the limits. */
export class SettingsView {
  private readonly form = byId<HTMLFormElement>('settings');
  private readonly language = byId<HTMLSelectElement>('language');
  private readonly dialect = byId<HTMLSelectElement>('dialect');
  private readonly toggle = byId('toggle-settings');

  constructor(onChange: () => void) {
    this.dialect.append(...DIALECT_NAMES.map((name) => new Option(name)));
    for (const control of [this.form, this.language, this.dialect]) {
      control.oninput = () => {
        this.showDefaults();
        onChange();
      };
    }
    this.form.onsubmit = (event) => event.preventDefault();
    this.toggle.onclick = () => this.expand(this.toggle.ariaExpanded !== 'true');
  }

  get values(): Values {
    const settings = Object.fromEntries(KEYS.map((key) => [key, this.field(key).value]).filter(([, value]) => value));
    return { language: this.language.value as Language, dialect: this.dialect.value as Dialect, settings };
  }

  set values({ language, dialect, settings }: Values) {
    this.language.value = language;
    this.dialect.value = dialect;
    for (const key of KEYS) this.field(key).value = settings[key] ?? '';
    // Overrides that came with a link or an example must not work unseen.
    if (Object.keys(settings).length > 0) this.expand(true);
    this.showDefaults();
  }

  /** The machine to draw. While the fields do not make one, it is the dialect's. */
  get machine(): Machine {
    const { values } = this;
    const machine = resolveMachine(values.dialect, toRequest({ ...values, program: '', input: '' }).machine);
    const { cellBits, startCell, tapeSize } = machine;
    const isWhole = Number.isInteger(startCell) && Number.isInteger(tapeSize) && CELL_BITS.includes(cellBits);
    return isWhole && startCell >= 0 && startCell < tapeSize && tapeSize <= MAX_TAPE_SIZE
      ? machine
      : DIALECTS[values.dialect];
  }

  private expand(isOpen: boolean): void {
    this.form.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
  }

  private field(key: SettingKey): HTMLInputElement | HTMLSelectElement {
    return this.form.elements.namedItem(key) as HTMLInputElement | HTMLSelectElement;
  }

  private showDefaults(): void {
    const defaults: Partial<Record<SettingKey, string | number>> = {
      ...DIALECTS[this.values.dialect],
      steps: 'none',
      timeMs: 'none',
      outputBytes: DEFAULT_LIMITS.outputBytes,
    };
    for (const key of KEYS) {
      const field = this.field(key);
      const value = defaults[key] ?? '';
      if (field instanceof HTMLSelectElement) field.options[0].text = `(${value})`;
      else field.placeholder = typeof value === 'number' ? grouped(value) : value;
    }
  }
}
