import type { Position } from '../../core/language/position.js';

/** For the APIs that have no field for a position. */
export function atPosition(position: Position | undefined, message: string): string {
  return position ? `line ${position.line}, column ${position.column}: ${message}` : message;
}
