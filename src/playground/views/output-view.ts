import { tryDecode } from '../../core/language/decode.js';
import { byId, chosen, counted } from '../dom.js';
import type { Session } from '../run/session.js';
import type { Screen } from '../terminal/screen.js';
import { toast } from '../toast.js';
import { HexView } from './hex-view.js';
import { PromptView } from './prompt-view.js';

/** The output so far, in a terminal or as bytes. A click on a byte goes to the command that wrote it. */
export class OutputView {
  /** The terminal is a third of the page, and the first screen does not need it. */
  readonly loaded: Promise<void>;
  private screen: Screen | undefined;
  private readonly hex: HexView;
  private readonly prompt: PromptView;
  private checked = { bytes: new Uint8Array(0) as Uint8Array, isText: true };

  constructor(private readonly session: Session) {
    const goTo = (index: number | undefined): unknown => index === undefined || session.go({ kind: 'output', index });
    this.loaded = import('../terminal/screen.js').then(
      ({ Screen }) => {
        this.screen = new Screen(byId('output'), (index) => goTo(session.transcript.outputIndexOf(index)));
        this.show();
      },
      () => toast('The terminal could not be loaded. Choose Hex to see the output, or reload.'),
    );
    this.hex = new HexView(goTo);
    this.prompt = new PromptView(session, () => this.screen?.follow());
    byId('output-format').onchange = () => this.show();
    const enlarge = byId('enlarge');
    enlarge.onclick = () => {
      enlarge.ariaPressed = String(byId('panes').classList.toggle('enlarged'));
      this.reveal();
    };
  }

  /** A small screen may not hold every pane. Only this page scrolls, and not one that frames it. */
  reveal(): void {
    scrollBy(0, Math.max(byId('output-panel').getBoundingClientRect().bottom - innerHeight, 0));
    if (this.session.state?.status === 'waiting') byId('typed').focus();
  }

  show(): void {
    const { state, transcript, move } = this.session;
    const format = chosen(byId('output-format'));
    const bytes = transcript.output.view(0, state?.outputLength ?? 0);
    byId('output').hidden = format === 'hex';
    byId('output-hex').hidden = format !== 'hex';
    byId('output').classList.toggle('empty', bytes.length === 0 && transcript.typed.length === 0);
    this.prompt.show();
    if (format === 'hex') this.hex.show(bytes);
    else this.screen?.show(transcript.echoed, state ? transcript.echoedLength(state) : 0, format === 'wrap');

    const isChecked = bytes.buffer === this.checked.bytes.buffer && bytes.length === this.checked.bytes.length;
    if (!move && !isChecked) this.checked = { bytes, isText: tryDecode(bytes, 'utf-8') !== undefined };
    const hasUnseen = format !== 'hex' && bytes.length > 0 && this.screen?.extent.hasUnseen;
    const caveat = !move && !this.checked.isText ? ', not valid UTF-8' : hasUnseen ? ', some only seen in hex' : '';
    byId('output-note').textContent = state ? counted(bytes.length, 'byte') + caveat : '';
  }
}
