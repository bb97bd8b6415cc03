import type { Status } from '../../engine/result.js';
import { byId, counted, element, grouped } from '../dom.js';
import type { Timeline } from '../timeline.js';

type Line = [tone: 'plain' | 'good' | 'bad', headline: string, detail: string];

const HEADLINES: Record<Exclude<Status, 'ok'>, string> = {
  step_limit: 'Step limit.',
  time_limit: 'Time limit.',
  output_limit: 'Output limit.',
  tape_error: 'Off the tape.',
  cell_error: 'Cell overflow.',
};

/** The API's keys as the page labels them. */
const LABELS: Record<string, string> = {
  steps: 'step limit',
  timeMs: 'time limit',
  outputBytes: 'output limit',
  eof: 'end of input',
};

function withLabels(message: string): string {
  return message.replace(
    /\b(?:limits|machine)\.(\w+)/g,
    (_, key: string) => `“${LABELS[key] ?? key.replace(/[A-Z]/g, ' $&').toLowerCase()}”`,
  );
}

/** Says in words how the run stands. */
export class StatusView {
  private ticker: ReturnType<typeof setInterval> | undefined;

  show(timeline: Timeline): void {
    clearInterval(this.ticker);
    this.say(describe(timeline));
    if (timeline.activity !== 'running') return;
    const startedAtMs = performance.now();
    this.ticker = setInterval(
      () => this.say(['plain', 'Running…', `${Math.round((performance.now() - startedAtMs) / 1000)} s`]),
      1000,
    );
  }

  say([tone, headline, detail]: Line): void {
    byId('status').dataset.tone = tone;
    byId('status').replaceChildren(element('strong', '', headline), ` ${withLabels(detail)}`);
  }
}

function describe({ activity, refusal, wasStopped, shown, whole, wantedStep }: Timeline): Line {
  if (activity === 'running') return ['plain', 'Running…', ''];
  if (activity === 'seeking')
    return ['plain', `Going to step ${grouped(wantedStep)}…`, shown ? `Showing step ${grouped(shown.steps)}.` : ''];
  if (refusal) return ['bad', refusal.position ? 'The program does not parse.' : 'Not run.', refusal.message];
  if (wasStopped)
    return ['plain', 'Stopped.', 'To look inside a long run, enter a step number or lower the time limit.'];
  if (!shown) return ['plain', 'Ready.', 'Run the program, or step through it: backwards works too.'];
  const { status, steps, timeMs, position, message } = shown;
  if (status === 'ok')
    return ['good', 'Finished', `after ${counted(steps, 'step')}, in ${timeMs.toFixed(timeMs < 10 ? 2 : 0)} ms.`];
  const place = `line ${position?.line}, column ${position?.column}`;
  if (status !== 'step_limit' || shown === whole) return ['bad', HEADLINES[status], `At ${place}. ${message}`];
  const breakpoints = whole?.breakpoints ?? [];
  const number = breakpoints.findIndex((breakpoint) => breakpoint.steps === steps) + 1;
  const ofAll = `${whole?.breakpointsTruncated ? 'the first ' : ''}${grouped(breakpoints.length)}`;
  return [
    'plain',
    number > 0 ? `Breakpoint ${grouped(number)} of ${ofAll}` : 'Paused',
    `after ${counted(steps, 'step')}. The next command is at ${place}.`,
  ];
}
