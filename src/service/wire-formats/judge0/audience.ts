import type { Limits } from '../../../core/engine/limits.js';
import type { Audience, Option } from '../../../core/engine/report/advice.js';
import type { Language } from '../../../core/language/names.js';
import { JUDGE0_LANGUAGES } from './catalogue.js';

const NAMES: Partial<Record<Option, string>> = {
  timeMs: 'cpu_time_limit and wall_time_limit',
  outputBytes: 'max_file_size',
};

export function judge0Audience(maximums: Limits, language: Language): Audience {
  return {
    // `max_file_size` counts whole kilobytes.
    maximums: { ...maximums, outputBytes: maximums.outputBytes - (maximums.outputBytes % 1024) },
    nameOf: (option) => NAMES[option],
    chooseLanguage: (other) => `Set language_id to ${JUDGE0_LANGUAGES.find((each) => each.language === other)?.id}`,
    // Only Brainfuck has an id for each dialect.
    anotherMachine: language === 'brainfuck' ? 'Another language_id has another machine.' : undefined,
  };
}
