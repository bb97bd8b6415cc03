import { byId } from '../dom.js';
import type { Session } from '../run/session.js';
import type { Typed } from '../setup.js';

/** The line in which input is typed. Once a program has asked, it stays while the program runs, for typing ahead. */
export class PromptView {
  private readonly form = byId<HTMLFormElement>('prompt');
  private readonly field = byId<HTMLInputElement>('typed');
  private wasWaiting = false;

  constructor(
    private readonly session: Session,
    private readonly onSend: () => void,
  ) {
    const { field } = this;
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.send([`${field.value}\n`]);
    };
    const end = (): void => this.send([field.value, null]);
    byId('end-input').onclick = end;
    field.onkeydown = (event) => {
      if (event.key === 'Enter' && event.shiftKey) this.send([field.value]);
      else if (event.key === 'd' && event.ctrlKey) end();
      else return;
      event.preventDefault();
    };
    // The field would make one line of several.
    field.onpaste = (event) => {
      const pasted = event.clipboardData?.getData('text').replace(/\r\n?/g, '\n') ?? '';
      if (!pasted.includes('\n')) return;
      event.preventDefault();
      const lines = (field.value.slice(0, field.selectionStart ?? 0) + pasted).split('\n');
      const rest = lines.pop() + field.value.slice(field.selectionEnd ?? 0);
      this.send(lines.map((line) => `${line}\n`));
      field.value = rest;
    };
    // As in any terminal, typing works wherever in it the focus is.
    byId('output').addEventListener(
      'keydown',
      ({ key, ctrlKey, metaKey }) => key.length === 1 && !ctrlKey && !metaKey && !this.form.hidden && field.focus(),
      { capture: true },
    );
    byId('retype').onclick = () => {
      const step = session.state?.steps ?? 0;
      session.restore({ step, typed: session.transcript.typedBy(step) });
    };
  }

  show(): void {
    const { state, move, transcript } = this.session;
    const isWaiting = state?.status === 'waiting' && !move;
    const isOpen = !transcript.typed.includes(null);
    this.form.hidden = !isOpen || !(isWaiting || (move?.kind === 'play' && !this.form.hidden));
    byId('retype').hidden = !state || !!move || transcript.typedBy(state.steps).length === transcript.typed.length;
    // Someone who drags the slider to the prompt has not finished with the slider.
    if (isWaiting && !this.wasWaiting && document.activeElement !== byId('slider')) this.field.focus();
    this.wasWaiting = isWaiting;
  }

  private send(lines: Typed[]): void {
    this.field.value = '';
    const filled = lines.filter((line) => line !== '').map((line) => line?.toWellFormed() ?? null);
    if (filled.length === 0 || this.session.transcript.typed.includes(null)) return;
    this.session.type(filled);
    this.onSend();
  }
}
