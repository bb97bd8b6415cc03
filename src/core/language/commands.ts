/** The eight commands, numbered as in {@link COMMAND_SYMBOLS}. */
export const enum Command {
  Right,
  Left,
  Increment,
  Decrement,
  Write,
  Read,
  Open,
  Close,
}

export const COMMAND_SYMBOLS = ['>', '<', '+', '-', '.', ',', '[', ']'] as const;
export type CommandSymbol = (typeof COMMAND_SYMBOLS)[number];
