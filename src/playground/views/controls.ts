import type { RunAnswer } from '../../jobs/answer-schemas.js';
import { byId, grouped } from '../dom.js';
import type { Timeline } from '../timeline.js';

const SHORTCUTS: Record<string, string> = {
  'Control+Enter': 'run',
  Escape: 'stop',
  F10: 'forward',
  F9: 'back',
  F8: 'next-breakpoint',
  'Shift+F8': 'previous-breakpoint',
};

/** The buttons, the slider and the keys that move through a run. */
export class Controls {
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly step = byId<HTMLInputElement>('step');
  private readonly heat = byId<HTMLInputElement>('heat');

  constructor(private readonly timeline: Timeline) {
    const actions: Record<string, () => unknown> = {
      run: () => timeline.run(this.heat.checked),
      stop: () => timeline.stop(),
      forward: () => timeline.seek(timeline.wantedStep + 1),
      back: () => timeline.seek(timeline.wantedStep - 1),
      'next-breakpoint': () => this.goToBreakpoint((steps, from, end) => steps.find((step) => step > from) ?? end),
      'previous-breakpoint': () => this.goToBreakpoint((steps, from) => steps.findLast((step) => step < from) ?? 0),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;

    const onKey = (event: KeyboardEvent): void => {
      const id =
        SHORTCUTS[`${event.ctrlKey || event.metaKey ? 'Control+' : ''}${event.shiftKey ? 'Shift+' : ''}${event.key}`];
      if (!id || (id === 'stop' && timeline.activity === 'idle')) return;
      event.preventDefault();
      event.stopPropagation();
      if (!(event.repeat && id === 'run')) actions[id]();
    };
    document.addEventListener('keydown', onKey, { capture: true });
    // A held Enter would press the button again and again, and each run is a request.
    byId('run').onkeydown = (event) => !(event.repeat && event.key === 'Enter');

    this.slider.oninput = () => timeline.seek(this.slider.valueAsNumber);
    this.step.onchange = () => {
      const step = Number(this.step.value.replace(/[\s,_]/g, ''));
      timeline.seek(Number.isInteger(step) ? step : timeline.wantedStep);
    };
    this.heat.onchange = () => {
      const { shown, whole, wantedStep } = timeline;
      if (this.heat.checked && !whole?.profile)
        timeline.run(true, ({ steps }) => (shown && shown !== whole ? wantedStep : steps));
      else timeline.seek(wantedStep);
    };
  }

  get showsHeat(): boolean {
    return this.heat.checked;
  }

  show(): void {
    const { whole, wantedStep, activity } = this.timeline;
    byId<HTMLButtonElement>('stop').disabled = activity === 'idle';
    // Not `disabled`, which would drop the focus from under a held key.
    for (const id of ['back', 'previous-breakpoint']) byId(id).ariaDisabled = String(wantedStep === 0);
    for (const id of ['forward', 'next-breakpoint']) byId(id).ariaDisabled = String(wantedStep === whole?.steps);
    this.slider.disabled = !whole;
    this.slider.max = String(whole?.steps ?? 0);
    this.slider.value = String(wantedStep);
    this.step.value = grouped(wantedStep);
    byId('total').textContent = whole ? `of ${grouped(whole.steps)}` : '';
  }

  /** Breakpoints are known only from the whole run, so that comes first. */
  private goToBreakpoint(choose: (steps: number[], from: number, end: number) => number): void {
    const { timeline } = this;
    const from = timeline.shown || timeline.wantedStep > 0 ? timeline.wantedStep : -1;
    const pick = ({ breakpoints = [], steps }: RunAnswer): number =>
      choose(
        breakpoints.map((breakpoint) => breakpoint.steps),
        from,
        steps,
      );
    if (timeline.whole) timeline.seek(pick(timeline.whole));
    else if (timeline.activity !== 'running' && !timeline.refusal?.position) timeline.run(this.heat.checked, pick);
  }
}
