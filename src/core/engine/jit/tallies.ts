import { TALLIES_ADDRESS, threadMemory, willTouch } from '../runtime/memory.js';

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

  moveTo(tallies: Float64Array): void {
    const counters = threadMemory().tallies;
    for (const [closeCommand, slot] of this.slots) tallies[closeCommand] += counters[slot];
    counters.fill(0, 0, this.slots.size);
  }
}
