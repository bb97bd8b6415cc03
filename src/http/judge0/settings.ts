import type { Config } from '../../config/config.js';
import type { Bounds } from '../../jobs/bounds.js';
import { CALLBACK_TIMEOUT_MS, RETRY_DELAYS_MS } from '../../submissions/callback-sender.js';

export const MAX_BATCH = 20;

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

/** The 39 keys of `/config_info`. */
export function configInfo(config: Config): Record<string, boolean | number | never[]> {
  const numbers = Object.entries(numberRules(config.bounds)).flatMap(([name, { usual, most }]) => [
    [name, usual],
    [`max_${name}`, most],
  ]);
  return {
    maintenance_mode: false,
    enable_wait_result: true,
    enable_compiler_options: false,
    allowed_languages_for_compile_options: [],
    enable_command_line_arguments: true,
    enable_submission_delete: config.JUDGE0_ADMIN_KEYS.length > 0,
    enable_callbacks: config.CALLBACK_HOSTS.length > 0,
    callbacks_max_tries: RETRY_DELAYS_MS.length + 1,
    callbacks_timeout: CALLBACK_TIMEOUT_MS / 1000,
    enable_additional_files: false,
    max_queue_size: config.MAX_BACKLOG,
    ...Object.fromEntries(numbers),
    enable_per_process_and_thread_time_limit: false,
    allow_enable_per_process_and_thread_time_limit: true,
    enable_per_process_and_thread_memory_limit: false,
    allow_enable_per_process_and_thread_memory_limit: true,
    redirect_stderr_to_stdout: false,
    max_extract_size: 0,
    enable_batched_submissions: true,
    max_submission_batch_size: MAX_BATCH,
    submission_cache_duration: 0,
    use_docs_as_homepage: false,
    allow_enable_network: false,
    enable_network: false,
  };
}
