import { DEFAULT_LIMITS } from '../../core/engine/limits.js';
import { byId, grouped } from '../dom.js';
import { IS_EMBEDDED } from '../release.js';
import type { Direction } from '../run/protocol.js';
import type { Session } from '../run/session.js';

/** The ids of the buttons that the keys press. */
const SHORTCUTS: Record<string, string> = {
  'Control+Enter': 'run',
  'Control+o': 'open',
  'Control+s': 'save',
  F8: 'run',
  'Shift+F8': 'run-back',
  F10: 'step-on',
  F9: 'step-back',
  F7: 'over-on',
  'Shift+F7': 'over-back',
  F2: 'out-on',
  'Shift+F2': 'out-back',
  F4: 'cursor-on',
  'Shift+F4': 'cursor-back',
};

/** The buttons, the slider and the keys that move through a run. */
export class Controls {
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly step = byId<HTMLInputElement>('step');
  private readonly speed = byId<HTMLSelectElement>('speed');
  private isTypingStep = false;

  constructor(
    private readonly session: Session,
    private readonly page: { commandAtCursor: () => number; onRun: () => void },
  ) {
    const { slider, step, speed } = this;
    // The button does what it says, which may be a frame behind the run.
    byId('run').onclick = () => (byId('run-label').textContent === 'Pause' ? session.pause() : this.run());
    // A held Enter would run and pause by turns.
    byId('run').onkeydown = (event) => !(event.repeat && event.key === 'Enter');
    byId('run-back').onclick = () => session.go({ kind: 'play', direction: -1 });
    byId('reset').onclick = () => session.reset();
    for (const [suffix, direction] of Object.entries<Direction>({ on: 1, back: -1 })) {
      for (const kind of ['step', 'over', 'out'] as const)
        byId(`${kind}-${suffix}`).onclick = () => session.go({ kind, direction });
      byId(`cursor-${suffix}`).onclick = () =>
        session.go({ kind: 'command', command: page.commandAtCursor(), direction });
    }
    document.addEventListener('keydown', (event) => this.onKey(event), { capture: true });

    speed.onchange = () => session.set({ kind: 'speed', stepsPerSecond: Number(speed.value) });
    slider.oninput = () => session.go({ kind: 'goTo', steps: slider.valueAsNumber });
    step.oninput = () => (this.isTypingStep = true);
    step.onblur = () => (this.isTypingStep = false);
    step.onchange = () => {
      this.isTypingStep = false;
      const steps = Number(step.value.replace(/[\s,_]/g, ''));
      if (Number.isSafeInteger(steps) && steps >= 0) session.go({ kind: 'goTo', steps });
      else this.show();
    };
  }

  show(): void {
    const { state, move, hasEnded } = this.session;
    const steps = state?.steps ?? 0;
    if (state) document.body.classList.add('has-run');
    // Quick moves would only make the label flicker.
    const isLong = move && move.kind !== 'step';
    byId('run-label').textContent = isLong ? 'Pause' : state && !hasEnded ? 'Continue' : 'Run';
    // Not `disabled`, which would drop the focus from under a held key.
    for (const button of byId('controls').querySelectorAll('button')) {
      if (button.id.endsWith('-back')) button.ariaDisabled = String(steps === 0);
      if (button.id.endsWith('-on')) button.ariaDisabled = String(hasEnded);
    }
    byId('reset').ariaDisabled = String(!state);
    this.slider.disabled = !state;
    this.slider.max = String(state?.furthestSteps ?? 0);
    this.slider.value = String(move?.kind === 'goTo' ? move.steps : steps);
    // Without a limit, an endless run leaps to the last step that can be counted.
    if (!this.isTypingStep) this.step.value = state?.endless && steps === DEFAULT_LIMITS.steps ? '∞' : grouped(steps);
    const isBehind = state && steps < state.furthestSteps;
    const total = `of ${grouped(state?.furthestSteps ?? 0)}`;
    byId('total').textContent = state?.isEndKnown ? total : isBehind ? `${total} so far` : '';
  }

  private run(): void {
    const { session } = this;
    if (session.hasEnded && !session.move) session.reset();
    session.go({ kind: 'play', direction: 1 });
    // A slow run is for watching the source and the tape.
    if (session.isRacing) this.page.onRun();
  }

  private onKey(event: KeyboardEvent): void {
    if (document.querySelector('dialog[open], .menu:popover-open')) return;
    const keys = `${event.ctrlKey || event.metaKey ? 'Control+' : ''}${event.shiftKey ? 'Shift+' : ''}${event.key}`;
    const id = event.altKey ? undefined : keys === 'Escape' && this.session.move ? 'pause' : SHORTCUTS[keys];
    if (!id || (IS_EMBEDDED && (id === 'open' || id === 'save'))) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat && !id.includes('-')) return;
    if (id === 'run') this.run();
    else if (id === 'pause') this.session.pause();
    else byId(id).click();
  }
}
