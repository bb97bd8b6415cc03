/** A `#` in the text. */
export interface BreakpointMarks {
  /** For each mark, how many commands come before it. Ascending. */
  commandIndexes: number[];
  /** For each mark, its string index in the text. */
  textIndexes: number[];
}

/** What a scanner finds in a text, whichever way the commands are spelled. */
export interface Tokens {
  /** One `Command` for each command. */
  commands: Uint8Array;
  /** For each command, the string index where its spelling starts. */
  textIndexes: Uint32Array;
  breakpoints: BreakpointMarks;
}
