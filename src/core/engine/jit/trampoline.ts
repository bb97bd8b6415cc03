import type { Bytecode } from '../bytecode/bytecode.js';
import { unscan } from '../interpreter/rewind.js';
import { moveResume } from '../optimiser/places.js';
import { Register, threadMemory } from '../runtime/memory.js';
import type { Run } from '../runtime/run.js';
import { type Exit, fromWasmPointer } from '../wasm/convention.js';
import type { Pacer } from './pacer.js';

/** Carries a run's state into WebAssembly and back. */
export class Trampoline {
  private readonly memory = threadMemory();
  private lentFuel = 0;

  constructor(
    private readonly code: Bytecode,
    private readonly pacer: Pacer,
    private readonly cellBytes: number,
  ) {}

  /** Splits the steps left into fuel, reserve and slack. Near the end fuel and reserve each get half. */
  lend(run: Run, slackSteps: number): void {
    const { registers, reserve } = this.memory;
    const usableSteps = run.stepsLeft - slackSteps;
    this.lentFuel = Math.min(this.pacer.fuel, Math.ceil(usableSteps / 2));
    registers[Register.Fuel] = this.lentFuel;
    registers[Register.Entered] = run.op;
    registers[Register.WindowWidth] = run.tape.width;
    reserve[0] = usableSteps - this.lentFuel;
    run.stepsLeft = slackSteps;
  }

  takeBack(run: Run): void {
    const { registers, reserve } = this.memory;
    run.stepsLeft += reserve[0] + registers[Register.Fuel];
    this.pacer.fuel -= this.lentFuel - registers[Register.Fuel];
  }

  /**
   * Puts the run where the exit that was just taken says, and widens the window if that was the reason. `onEdge` is
   * called if the tape has no room for that.
   */
  resume(run: Run, exits: readonly Exit[], onEdge: (exit: Exit) => void): void {
    const { registers } = this.memory;
    const { tape } = run;
    tape.pointer = fromWasmPointer(registers[Register.Pointer], this.cellBytes);
    if (registers[Register.Exit] < 0) {
      run.op = ~registers[Register.Exit];
      return;
    }
    const exit = exits[registers[Register.Exit]];
    run.stepsLeft -= exit.owedSteps;
    this.pacer.fuel -= exit.owedSteps;
    tape.pointer += exit.shift;
    const resume = exit.isShared ? moveResume(exit.resume, registers[Register.Entered] - exit.piece) : exit.resume;
    if (resume >= 0) run.op = resume;
    else run.op = (tape.cells[tape.pointer] === 0 ? this.code.argument(~resume) : ~resume) + 1;
    if (exit.wanted && !tape.cover(exit.wanted.low, exit.wanted.high)) onEdge(exit);
    if (exit.isAfterScan) unscan(run, this.code);
  }
}
