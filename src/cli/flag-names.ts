import { type Audience, LIBRARY } from '../core/engine/report/advice.js';

// Each flag is named after its key in the API: `limits.timeMs` is `--time-ms`.

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

export const FLAGS: Audience = {
  maximums: LIBRARY.maximums,
  unlimited: 'none',
  nameOf: flagOf,
  chooseLanguage: (language) => `Use --language ${language}`,
};

/** A reference sets the step limit, and `--steps` is refused beside it. */
export const FLAGS_WITH_REFERENCE: Audience = {
  ...FLAGS,
  nameOf: (option) => flagOf(option === 'steps' ? 'stepFactor' : option),
};

/** Rewrites the API's keys in a refusal as flags. */
export function withFlagNames(message: string): string {
  return message
    .replace(/\b(?:limits|machine)\.(\w+)/g, (_, key: string) => flagOf(key))
    .replace(
      /^inputSeparator:(.*?)( input)?$/,
      (_, rest, input) => `--input-separator:${rest}${input ? ' --input' : ''}`,
    )
    .replace(/^(profile|breakpoints|dialect|language):/, '--$1:');
}
