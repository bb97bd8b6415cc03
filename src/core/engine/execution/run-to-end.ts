import { copyOf } from '../../memory/arrays.js';
import type { Ending } from '../report/ending.js';
import type { Breakpoint, RunResult } from '../result.js';
import { ByteLog } from './byte-log.js';
import { MarkRecorder } from './mark-recorder.js';
import type { Runnable } from './resumable.js';
import type { RunSettings } from './run-types.js';

export interface RunOptions extends Omit<RunSettings, 'isInputOpen'> {
  /** Record the machine at each `#`. */
  breakpoints?: boolean;
  /** Told what the final tape takes, before it is cut to `limits.tapeCells`. */
  onTapeBytes?: (bytes: number) => void;
  /** Gives more input when the program asks for some, and nothing at its end. The wait takes none of the run's time. */
  readInput?: () => Uint8Array | undefined;
  /** Takes the output as it comes, which is then not kept. */
  onOutput?: (bytes: Uint8Array) => void;
  onBreakpoint?: (breakpoint: Breakpoint) => void;
}

/** How long output can wait, and how much of it, before `onOutput` gets it. */
const STREAM_MS = 50;
const STREAM_BYTES = 256 * 1024;

/** Runs a program on a fresh machine, in one call. Whatever the program does, this returns. */
export function runToEnd(program: Runnable, options: RunOptions): RunResult {
  const { limits, readInput, onOutput } = options;
  const execution = program.start(readInput ? { ...options, isInputOpen: true } : options);
  try {
    const recorder = options.breakpoints
      ? execution.charge(() => new MarkRecorder(execution, limits.tapeCells))
      : undefined;
    const kept = new ByteLog();
    let output: Uint8Array | undefined;
    while (!execution.ending) {
      const outputLength = execution.place.outputLength + STREAM_BYTES;
      const streaming = onOutput && { outputLength, deadlineMs: performance.now() + STREAM_MS };
      const progress = execution.advance({ breakpoints: recorder?.pauses, ...streaming });
      if (onOutput) onOutput(progress.output);
      else if (execution.ending && kept.length === 0) output = progress.output;
      else kept.append(progress.output);

      if (progress.status === 'breakpoint')
        for (const breakpoint of execution.charge(() => recorder?.record()) ?? []) options.onBreakpoint?.(breakpoint);
      if (progress.status !== 'waiting') continue;
      // A read can wait with some input unread, such as the first digits of a number.
      const pending = new ByteLog();
      pending.append(execution.input);
      const input = readInput?.();
      if (input && pending.length > 0) pending.append(input);
      execution.input = input && pending.length === 0 ? input : pending.view();
      execution.isInputOpen = input !== undefined;
    }

    const { place, profile } = execution;
    const { status, ...whereAndWhy }: Ending = execution.ending;
    options.onTapeBytes?.(execution.tapeBytes);
    return {
      status,
      output: output ?? copyOf(kept.view()),
      steps: place.steps,
      inputRead: place.inputRead,
      timeMs: place.timeMs,
      ...execution.snapshot(limits.tapeCells),
      ...whereAndWhy,
      ...(recorder && { breakpoints: recorder.breakpoints, breakpointsTruncated: recorder.isTruncated }),
      ...(profile && { profile }),
    };
  } finally {
    execution.discard();
  }
}
