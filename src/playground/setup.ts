import { DIALECT_NAMES, type Dialect } from '../engine/machine.js';
import type { RunRequest } from '../jobs/request-schemas.js';
import { LANGUAGES, type Language } from '../language/languages.js';

export const MACHINE_KEYS = ['cellBits', 'tapeSize', 'startCell', 'eof', 'tapeEdge', 'cellOverflow'] as const;
export const LIMIT_KEYS = ['steps', 'timeMs', 'outputBytes'] as const;
export type SettingKey = (typeof MACHINE_KEYS)[number] | (typeof LIMIT_KEYS)[number];

/** All that the user has entered. A share link holds it, so its shape is a stored format. */
export interface Setup {
  program: string;
  input: string;
  language: Language;
  dialect: Dialect;
  /** As typed. What is absent has its default. */
  settings: Partial<Record<SettingKey, string>>;
}

const LINK_VERSION = '1';

/** What is not a number goes as it was typed, and the server says what is wrong with it. */
export function toRequest({ program, input, language, dialect, settings }: Setup): RunRequest {
  const group = (keys: readonly SettingKey[]): object | undefined => {
    const entries = keys.flatMap((key) => {
      const text = settings[key]?.replace(/[\s,_]/g, '');
      return text ? [[key, Number.isFinite(Number(text)) ? Number(text) : text]] : [];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return {
    program,
    input: input || undefined,
    language: language === 'brainfuck' ? undefined : language,
    dialect: dialect === 'classic' ? undefined : dialect,
    machine: group(MACHINE_KEYS),
    limits: group(LIMIT_KEYS),
  };
}

/** `#<version>.<the setup as JSON, in base64url>` */
export function toFragment(setup: Setup): string {
  const binary = Array.from(new TextEncoder().encode(JSON.stringify(setup)), (byte) => String.fromCharCode(byte)).join(
    '',
  );
  return `#${LINK_VERSION}.${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Undefined if the link is damaged, or from a later version. */
export function fromFragment(fragment: string): Setup | undefined {
  const [version, payload] = fragment.slice(1).split('.');
  try {
    const json = new TextDecoder().decode(fromBase64(payload.replaceAll('-', '+').replaceAll('_', '/')));
    const { program, input, language, dialect, settings } = JSON.parse(json);
    const areTexts = [program, input, ...Object.values(settings)].every((value) => typeof value === 'string');
    const isValid =
      version === LINK_VERSION && areTexts && LANGUAGES.includes(language) && DIALECT_NAMES.includes(dialect);
    return isValid ? { program, input, language, dialect, settings } : undefined;
  } catch {
    return undefined;
  }
}

export function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** For a POSIX shell. The key stays out of the clipboard. */
export function toCurl(setup: Setup, url: string, needsKey: boolean): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const key = needsKey ? ' -H "Authorization: Bearer $TAPEHEAD_KEY"' : '';
  return `curl ${quoted(url)}${key} -d ${quoted(JSON.stringify(toRequest(setup)))}`;
}
