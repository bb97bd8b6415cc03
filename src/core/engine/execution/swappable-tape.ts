import type { Machine } from '../machine.js';
import { dropThreadMemory } from '../runtime/memory.js';
import { type SavedTape, Tape } from '../runtime/tape.js';

/** A tape that has grown past this is not wiped for the next run, but given back to the system. */
const MAX_KEPT_BYTES = 64 * 1024 * 1024;

let resident: SwappableTape | undefined;

/**
 * One run's tape. A thread has memory for one, so the tape stays there between the run's moves, and is copied out only
 * if another run needs the place meanwhile.
 */
export class SwappableTape {
  private tape: Tape | undefined;
  private saved: SavedTape | undefined;

  constructor(private readonly machine: Machine) {}

  /** Valid until another run is swapped in. */
  swapIn(): Tape {
    if (this.tape) return this.tape;
    resident?.replace(resident.save());
    this.tape = new Tape(this.machine, this.saved);
    resident = this;
    this.saved = undefined;
    return this.tape;
  }

  save(): SavedTape {
    return this.saved ?? this.swapIn().save();
  }

  /** For a run that is over. */
  release(): void {
    if (this.tape && this.tape.width * this.tape.cells.BYTES_PER_ELEMENT > MAX_KEPT_BYTES) {
      dropThreadMemory();
      this.tape = undefined;
    }
    this.replace();
  }

  /** Wipes the thread's memory. `saved` is only ever read. Without it the tape is blank again. */
  replace(saved?: SavedTape): void {
    this.tape?.clear();
    this.tape = undefined;
    this.saved = saved;
    if (resident === this) resident = undefined;
  }
}
