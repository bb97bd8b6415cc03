/** A part of a text that was probably something else before it was pasted. */
export interface Damage {
  /** The string index. */
  index: number;
  found: string;
  original: string;
}
