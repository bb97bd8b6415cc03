import type { Config } from '../../config/config.js';
import { CALLBACK_TIMEOUT_MS } from '../../submissions/callbacks/deliver.js';
import { RETRY_DELAYS_MS } from '../../submissions/callbacks/retries.js';
import { numberRules } from '../../wire-formats/judge0/number-rules.js';
import { MAX_BATCH } from '../../wire-formats/judge0/parameters.js';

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
