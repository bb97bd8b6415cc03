import { DIALECT_NAMES } from '../../core/engine/machine.js';
import { decodeProgram } from '../../core/language/decode.js';
import { LANGUAGES } from '../../core/language/names.js';
import { encode, exactText, joined } from '../bytes.js';
import { EMPTY_SETUP, inputFrom, type Setup } from '../setup.js';

/** `#program=…&input=…`, with `language` and `dialect` if need be. Undefined for any other fragment. */
export function fromPlainFragment(fragment: string): Setup | undefined {
  const values = new Map<string, Uint8Array>();
  for (const pair of fragment.slice(1).split('&')) {
    const [key] = pair.split('=', 1);
    values.set(key, percentDecoded(pair.slice(key.length + 1)));
  }
  const [program, input] = [values.get('program'), values.get('input')];
  const nameIn = <Name extends string>(key: 'language' | 'dialect', names: readonly Name[]): Name | undefined => {
    const given = values.get(key);
    return names.find((name) => name === (given?.length ? exactText(given) : EMPTY_SETUP[key]));
  };
  const [language, dialect] = [nameIn('language', LANGUAGES), nameIn('dialect', DIALECT_NAMES)];
  if ((!program && !input) || !language || !dialect) return undefined;
  const text = program ? (exactText(program) ?? decodeProgram(program)) : '';
  return { ...EMPTY_SETUP, program: text, ...(input && inputFrom(input)), language, dialect };
}

/** Unlike in a query, `+` stays what it is. So does a `%` that begins no escape. */
function percentDecoded(text: string): Uint8Array {
  const parts = text.split(/%([\da-f]{2})/i);
  return joined(parts.map((part, at) => (at % 2 === 0 ? encode(part) : Uint8Array.of(Number.parseInt(part, 16)))));
}
