import { scanBrainfuck } from './brainfuck.js';
import type { Tokens } from './tokens.js';

export const LANGUAGES = ['brainfuck'] as const;
export type Language = (typeof LANGUAGES)[number];

export const SCANNERS: Record<Language, (text: string) => Tokens> = { brainfuck: scanBrainfuck };
