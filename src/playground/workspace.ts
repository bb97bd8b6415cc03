import { isSpelling } from '../core/language/names.js';
import { byId } from './dom.js';
import type { Syntax } from './editor/syntax.js';
import { capacityFor } from './run/capacity.js';
import type { Start, Verdict } from './run/protocol.js';
import { Session } from './run/session.js';
import { asksForInput, type Setup, toRequest } from './setup.js';
import { toast } from './toast.js';
import { hasEightCommands, hasLoops } from './traits.js';
import { Controls } from './views/controls.js';
import { type InputValues, InputView } from './views/input-view.js';
import { OutputView } from './views/output-view.js';
import { SettingsView } from './views/settings-view.js';
import { SourceView } from './views/source-view.js';
import { showStatus } from './views/status-view.js';
import { TapeView } from './views/tape-view.js';
import { TestsView } from './views/tests-view.js';
import { showWarning } from './views/warning-view.js';

/** The views and the run, kept in step with one another. */
export class Workspace {
  /** Called after an edit, and when the run has come to a stand. */
  onChange = (): void => {};
  /** Called for Ctrl+Z when the source has no edit to undo. It says whether it has undone something else. */
  onNothingToUndo = (): boolean => false;
  readonly session = new Session(
    () => this.startOptions(),
    () => this.renderSoon(),
  );
  private readonly edited = (): void => this.takeEdit();
  readonly source = new SourceView(this.edited, () => this.onNothingToUndo());
  private readonly input = new InputView(this.edited);
  private readonly settings = new SettingsView(this.edited);
  readonly output = new OutputView(this.session);
  private readonly tape = new TapeView((cell, direction) => this.session.go({ kind: 'cell', cell, direction }));
  private readonly controls = new Controls(this.session, {
    commandAtCursor: () => this.source.commandAtCursor,
    onRun: () => this.output.reveal(),
  });
  readonly tests = new TestsView({
    job: () => this.startOptions(),
    onEdit: this.edited,
    debug: (input, verdict) => this.debug(input, verdict),
  });
  private readonly heat = byId<HTMLInputElement>('heat');
  private fileName: string | undefined;
  /** What the run and the verdicts are about. */
  private basis: { syntax: Syntax; machine: string; input: string } | undefined;
  private frame: number | undefined;

  constructor() {
    // Counting slows a run, so only one that is started for the heat map counts.
    this.heat.onchange = () => {
      const { session } = this;
      if (!this.heat.checked || session.state?.profile) this.renderSoon();
      else if (session.progress) session.restore(session.progress);
      else byId('run').click();
    };
  }

  get setup(): Setup {
    const { source, input, settings, tests, fileName, session } = this;
    return {
      ...source.values,
      ...input.values,
      ...settings.values,
      ...tests.values,
      fileName,
      progress: session.progress,
    };
  }

  set setup(setup: Setup) {
    this.fileName = setup.fileName;
    for (const view of [this.settings, this.source, this.input, this.tests]) view.values = setup;
    this.basis = undefined;
    this.takeEdit();
    if (setup.progress) this.session.restore(setup.progress);
  }

  /** `news` is said with an offer to undo it. */
  replaceInput(values: InputValues, news?: string): void {
    const old = this.input.values;
    this.input.replace(values);
    this.takeEdit();
    if (news) toast(news, { label: 'Undo', act: () => this.replaceInput(old) });
  }

  private startOptions(): Omit<Start, 'typed'> {
    const { setup } = this;
    const capacity = capacityFor(this.settings.machine, this.source.syntax.reading.tokens);
    const profile = this.heat.checked && isSpelling(setup.language);
    const hexInput = setup.isInputHex ? setup.input : undefined;
    return { request: toRequest(setup), capacity, hexInput, asks: asksForInput(setup), profile };
  }

  /** The run stays where it is unless the edit would have changed it. */
  private takeEdit(): void {
    const { source, settings, session, basis } = this;
    const { language, ...machineValues } = settings.values;
    source.language = language;
    document.body.classList.toggle('is-relative', !isSpelling(language));
    document.body.classList.toggle('lacks-keys', !hasEightCommands(language));
    document.body.classList.toggle('lacks-loops', !hasLoops(language));
    const { syntax } = source;
    const machine = JSON.stringify(machineValues);
    const input = `${asksForInput(this.input.values)} ${this.input.values.isInputHex} ${this.input.values.input}`;
    const isSameProgram =
      basis && basis.machine === machine && (basis.syntax === syntax || basis.syntax.runsAs(syntax));
    this.basis = { syntax, machine, input };
    if (!isSameProgram) this.tests.forget();
    if (!isSameProgram || basis.input !== input) session.reset();
    session.set({ kind: 'breakpoints', commands: source.breakpoints });
    if (basis?.syntax !== syntax)
      showWarning(source, (other) => {
        settings.values = { ...settings.values, language: other };
        this.takeEdit();
      });
    this.renderSoon();
    this.onChange();
  }

  private debug(input: string, { wrongByte, steps }: Verdict): void {
    const old = this.input.values.input;
    const isLost = old !== '' && old !== input;
    this.replaceInput(
      { input, asks: input === '' ? false : undefined },
      isLost ? 'The input is now that of the case.' : undefined,
    );
    this.session.go(
      wrongByte === undefined ? { kind: 'goTo', steps, probes: true } : { kind: 'output', index: wrongByte },
    );
  }

  private renderSoon(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.render();
    });
  }

  private render(): void {
    const { session, source, controls } = this;
    const { state, previous, move, refusal } = session;
    source.showPlace(session.isRacing ? undefined : state);
    source.heat.show(this.heat.checked ? state?.profile : undefined, source.syntax);
    if (refusal?.isSyntax) source.revealError();
    this.input.show(state?.inputRead);
    this.output.show();
    const { machine } = this.settings;
    this.tape.show({
      language: source.syntax.language,
      machine,
      state,
      before: session.isRacing ? undefined : previous,
    });
    controls.show();
    showStatus(session, source.syntax, this.input.endsAt(state?.inputRead));
    byId('controls').ariaBusy = String(move !== undefined);
    if (!move) this.onChange();
  }
}
