export const RUNTIME = { language: 'brainfuck', version: '2.7.3' };
export const ALIASES = ['bf'];
