import type { Limits } from '../../../core/engine/limits.js';
import type { Audience } from '../../../core/engine/report/advice.js';
import { runtimeOf } from './runtime.js';

export function pistonAudience(maximums: Limits): Audience {
  return {
    maximums,
    nameOf: (option) => (option === 'timeMs' ? 'run_timeout' : undefined),
    chooseLanguage: (language) => `Set language to "${runtimeOf(language).language}"`,
  };
}
