import { withExample } from '../problem-packages/advice.js';

/** Rewrites the options in a refusal or a warning about a problem as flags. */
export function withPackageFlags(message: string): string {
  return withExample(message, (option, value) => `--${option} ${value}`)
    .replace(/`(compare|pick)`/g, '--$1')
    .replace('with feedback', 'with --feedback')
    .replace('Raise limits.timeMs', 'Raise --time-ms')
    .replace('Lower stepFactor', 'Lower --step-factor');
}
