import { byId } from '../playground/dom.js';

const STORED_AS = 'tapehead-status-key';

/** Asks for the key, and keeps it for as long as the tab is open. Its field has no name, so no URL can get it. */
export class KeyForm {
  key = withStorage((storage) => storage.getItem(STORED_AS)) ?? undefined;
  private readonly form = byId('sign-in');
  private readonly field = byId<HTMLInputElement>('key');

  /** `connect` throws if the text cannot be a key. */
  constructor(connect: (key: string) => void) {
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.key = this.field.value.trim();
      try {
        connect(this.key);
      } catch {
        this.ask();
      }
    };
    byId('forget').onclick = () => {
      withStorage((storage) => storage.removeItem(STORED_AS));
      location.reload();
    };
  }

  /** The service has refused the key, or wants one. */
  ask(): void {
    byId('key-fault').textContent = this.key === undefined ? '' : 'The service does not know this key.';
    withStorage((storage) => storage.removeItem(STORED_AS));
    byId('forget').hidden = true;
    this.form.hidden = false;
    this.field.select();
  }

  accept(): void {
    const { key } = this;
    if (key === undefined || !byId('forget').hidden) return;
    withStorage((storage) => storage.setItem(STORED_AS, key));
    byId('forget').hidden = false;
    this.form.hidden = true;
    this.field.value = '';
  }
}

/** A browser can forbid storage. The key then lasts until the page is loaded again. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
