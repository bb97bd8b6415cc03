import type { Scalar } from 'yaml';

/**
 * How a judge's library reads a value without quotes: PyYAML follows YAML 1.1 and js-yaml 4 follows 1.2. js-yaml 3 has
 * the numbers of the one and the words of the other. `text` leaves every value as it is written.
 */
export type YamlFlavour = 'pyyaml' | 'js-yaml-3' | 'js-yaml-4' | 'text';

export function scalarOf({ type, tag, value, source }: Scalar, flavour: YamlFlavour): unknown {
  if (type !== 'PLAIN' || tag || source === undefined || value === null || flavour === 'js-yaml-4') return value;
  if (flavour === 'text') return source;
  if (flavour === 'pyyaml' && /^(?:yes|on|no|off)$/i.test(source)) return /^(?:yes|on)$/i.test(source);
  if (typeof value === 'boolean') return value;
  const magnitude = unsignedNumber(source.replace(/^[-+]/, ''));
  return magnitude === undefined ? source : source.startsWith('-') ? -magnitude : magnitude;
}

/** To PyYAML `1e3` is text, of which the judges make a number where they need one. Here it is a number at once. */
function unsignedNumber(written: string): number | undefined {
  if (/^\.inf$/i.test(written)) return Number.POSITIVE_INFINITY;
  if (written.startsWith('_')) return undefined;
  const digits = written.replaceAll('_', '');
  if (/^0[0-7]+$/.test(digits)) return Number.parseInt(digits, 8);
  if (/^0\d+$/.test(digits)) return undefined;
  if (/^(?:0b[01]+|0x[\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)$/.test(digits)) return Number(digits);
  if (!/^[1-9]\d*(?::[0-5]?\d)+(?:\.\d*)?$/.test(digits)) return undefined;
  return digits.split(':').reduce((total, part) => 60 * total + Number(part), 0);
}
