import { fromHex } from '../bytes.js';
import { byId, hideIf } from '../dom.js';
import type { Session } from '../run/session.js';
import type { Typed } from '../setup.js';

/** The line in which input is typed. Once a program has asked, it stays while the program runs, for typing ahead. */
export class PromptView {
  private readonly form = byId<HTMLFormElement>('prompt');
  private readonly field = byId<HTMLInputElement>('typed');
  private readonly hexBox = byId<HTMLInputElement>('typed-hex');
  private wasWaiting = false;

  constructor(
    private readonly session: Session,
    private readonly onSend: () => void,
  ) {
    const { field } = this;
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.sendField('\n');
    };
    const end = (): void => this.sendField('', [null]);
    field.oninput = () => field.setCustomValidity('');
    this.hexBox.onchange = () => {
      field.placeholder = this.hexBox.checked ? 'Bytes such as 00 ff, then Enter' : 'Type, then press Enter';
      field.setCustomValidity('');
      field.focus();
    };
    byId('end-input').onclick = end;
    field.onkeydown = (event) => {
      if (event.key === 'Enter' && event.shiftKey) this.sendField('');
      else if (event.key === 'd' && event.ctrlKey) end();
      else return;
      event.preventDefault();
    };
    // The field would make one line of several.
    field.onpaste = (event) => {
      const pasted = event.clipboardData?.getData('text').replace(/\r\n?/g, '\n') ?? '';
      if (!pasted.includes('\n') || this.hexBox.checked) return;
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
    const heir = byId('output').hidden ? byId('run') : byId('output');
    hideIf(!isOpen || !(isWaiting || (move?.kind === 'play' && !this.form.hidden)), this.form, heir);
    const hasTypedLater = state && transcript.typedBy(state.steps).length < transcript.typed.length;
    hideIf(!hasTypedLater || !!move, byId('retype'), heir);
    // Someone who drags the slider to the prompt has not finished with the slider.
    if (isWaiting && !this.wasWaiting && document.activeElement !== byId('slider')) this.field.focus();
    this.wasWaiting = isWaiting;
  }

  /** Bytes in hex get no line end. */
  private sendField(lineEnd: string, after: Typed[] = []): void {
    const { field } = this;
    const hex = this.hexBox.checked ? fromHex(field.value) : undefined;
    field.setCustomValidity(hex?.fault ?? '');
    if (field.reportValidity()) this.send([hex ? [...hex.bytes] : field.value + lineEnd, ...after]);
  }

  private send(lines: Typed[]): void {
    this.field.value = '';
    const filled = lines
      .filter((line) => line?.length !== 0)
      .map((line) => (typeof line === 'string' ? line.toWellFormed() : line));
    if (filled.length === 0 || this.session.transcript.typed.includes(null)) return;
    this.session.type(filled);
    this.onSend();
  }
}
