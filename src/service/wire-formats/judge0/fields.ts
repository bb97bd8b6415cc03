export const DEFAULT_FIELDS = ['stdout', 'time', 'memory', 'stderr', 'token', 'compile_output', 'message', 'status'];

/** What `fields=*` gives, in Judge0's order. */
export const ALL_FIELDS =
  `source_code language_id stdin expected_output stdout status_id created_at finished_at time memory
  stderr token number_of_runs cpu_time_limit cpu_extra_time wall_time_limit memory_limit stack_limit
  max_processes_and_or_threads enable_per_process_and_thread_time_limit enable_per_process_and_thread_memory_limit
  max_file_size compile_output exit_code exit_signal message wall_time compiler_options command_line_arguments
  redirect_stderr_to_stdout callback_url additional_files enable_network status language`.split(/\s+/);

/** Ours. They come only when asked for by name, as some clients fail on a key that they do not know. */
export const EXTRA_FIELDS = ['steps', 'tape'];
