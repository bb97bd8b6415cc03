import type { Bounds } from '../../../core/jobs/bounds.js';

export interface NumberRule {
  least: number;
  usual: number;
  most: number;
  /** Judge0 writes these with a decimal point, and as strings in a submission. */
  isDecimal?: true;
}

/** The numeric fields. Time and output follow our own limits; the others are checked as in Judge0, and change nothing. */
export function numberRules({ defaults, maximums }: Bounds) {
  const mostSeconds = maximums.timeMs / 1000;
  const kilobytes = (bytes: number): number => Math.floor(bytes / 1024);
  return {
    number_of_runs: { least: 1, usual: 1, most: 20 },
    cpu_time_limit: { least: 0, usual: defaults.timeMs / 1000, most: mostSeconds, isDecimal: true },
    cpu_extra_time: { least: 0, usual: 1, most: 5, isDecimal: true },
    wall_time_limit: {
      least: 1,
      usual: Math.max(10, defaults.timeMs / 1000),
      most: Math.max(20, mostSeconds),
      isDecimal: true,
    },
    memory_limit: { least: 2048, usual: 128_000, most: 512_000 },
    stack_limit: { least: 0, usual: 64_000, most: 128_000 },
    max_processes_and_or_threads: { least: 1, usual: 60, most: 120 },
    max_file_size: { least: 0, usual: kilobytes(defaults.outputBytes), most: kilobytes(maximums.outputBytes) },
  } satisfies Record<string, NumberRule>;
}

export type NumberField = keyof ReturnType<typeof numberRules>;

export function decimal(value: number): string {
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}
