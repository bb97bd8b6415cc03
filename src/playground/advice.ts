import { CEILING_LIMITS } from '../core/engine/limits.js';
import type { Audience } from '../core/engine/report/advice.js';
import { SETTING_KEYS, type SettingKey } from './setup.js';

/** The other fields are labelled as the API's keys are, but in words. */
const LABELS: Record<string, string> = {
  steps: 'step limit',
  timeMs: 'time limit',
  outputBytes: 'output limit',
  eof: 'end of input',
  unmatched: 'unmatched bracket',
  newline: 'line end',
};

const labelOf = (key: string): string => `“${LABELS[key] ?? key.replace(/[A-Z]/g, ' $&').toLowerCase()}”`;

/** The fields under "Machine and limits", by what a message calls them. */
export const FIELDS = new Map<string, SettingKey>(SETTING_KEYS.map((key) => [labelOf(key), key]));

export const PAGE: Audience = {
  maximums: CEILING_LIMITS,
  nameOf: (option) => (FIELDS.has(labelOf(option)) ? labelOf(option) : undefined),
  // A button beside the warning does it.
  chooseLanguage: () => undefined,
};

/** Rewrites the API's keys in a refusal as the page labels them. */
export function withLabels(message: string): string {
  return message.replace(/\b(?:limits|machine)\.(\w+)/g, (_, key: string) => labelOf(key));
}
