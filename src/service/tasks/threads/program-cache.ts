import { LRUCache } from 'lru-cache';
import type { Runnable } from '../../../core/engine/execution/resumable.js';
import type { ProgramText } from '../../../core/jobs/jobs.js';
import { parseProgram } from '../../../core/jobs/perform.js';

/** V8 hashes a longer string by its length alone, so a map of them would compare each with all of that length. */
const MAX_HASHED_CHARACTERS = 16_000;

/** Less than any compiled code weighs. Such a program is parsed again faster than it is kept. */
const MIN_KEPT_BYTES = 16 * 1024;

/** Recently used programs with their compiled code, bounded in bytes. It holds nothing that a run produced. */
export class ProgramCache {
  private readonly programs: LRUCache<string, Runnable>;

  constructor(maxBytes: number) {
    this.programs = new LRUCache({
      max: 256,
      maxSize: Math.max(maxBytes, 1),
      sizeCalculation: (program) => program.sizeBytes,
    });
  }

  clear(): void {
    this.programs.clear();
  }

  /** Lends `use` a way to get the program, and weighs that again afterwards, as running compiles more of it. */
  borrow<T>(text: ProgramText, use: (programFor: () => Runnable) => T): T {
    const { programFor, giveBack } = this.lend(text);
    return giveBack(use(programFor));
  }

  async borrowWhile<T>(text: ProgramText, use: (programFor: () => Runnable) => Promise<T>): Promise<T> {
    const { programFor, giveBack } = this.lend(text);
    return giveBack(await use(programFor));
  }

  private lend(text: ProgramText): { programFor(): Runnable; giveBack<T>(result: T): T } {
    let key = '';
    let program: Runnable | undefined;
    return {
      programFor: () => {
        if (program) return program;
        key = `${text.language} ${text.maxNesting} ${text.unmatched} ${text.program.length} ${text.program.slice(0, MAX_HASHED_CHARACTERS)}`;
        const cached = this.programs.get(key);
        this.programs.delete(key);
        program = cached?.text === text.program ? cached : parseProgram(text);
        return program;
      },
      giveBack: (result) => {
        if (program && program.sizeBytes >= MIN_KEPT_BYTES) this.programs.set(key, program);
        return result;
      },
    };
  }
}
