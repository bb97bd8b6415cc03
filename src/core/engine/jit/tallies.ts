import { TALLIES_ADDRESS, threadMemory, willTouch } from '../runtime/memory.js';
import { addToTally, type Tallies } from '../runtime/tallies.js';

/** The profile counters of compiled code. They lie in the thread's memory, and are zero between runs. */
export class CompiledTallies {
  /** By the command index of the `]`. */
  private readonly slots = new Map<number, number>();

  address(closeCommand: number): number {
    const slot = this.slots.get(closeCommand) ?? this.slots.size;
    willTouch('tallies', (slot + 1) * Float64Array.BYTES_PER_ELEMENT);
    this.slots.set(closeCommand, slot);
    return TALLIES_ADDRESS + slot * Float64Array.BYTES_PER_ELEMENT;
  }

  moveTo(tallies: Tallies): void {
    const counters = threadMemory().tallies;
    try {
      for (const [closeCommand, slot] of this.slots) addToTally(tallies, closeCommand, counters[slot]);
    } finally {
      counters.fill(0, 0, this.slots.size);
    }
  }
}
