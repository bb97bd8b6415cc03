import { existsSync, statSync } from 'node:fs';
import { Refusal } from '../core/jobs/refusal.js';

const PACKAGE_ENDING = /\.(?:zip|kpp|xml)$/i;

const looksLikeTests = (path: string): boolean =>
  PACKAGE_ENDING.test(path) || (existsSync(path) && statSync(path).isDirectory());

const inShell = (path: string): string => (/^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

/** @throws Refusal with the command that was meant. */
export function refuseSwapped(program: string, tests: string): void {
  if (!looksLikeTests(program) || looksLikeTests(tests)) return;
  const meant = `tapehead judge ${inShell(tests)} ${inShell(program)}`;
  throw new Refusal('invalid_request', `The program comes before the tests: ${meant}`);
}
