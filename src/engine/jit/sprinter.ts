import { type Bytecode, OpField } from '../bytecode/bytecode.js';
import { Register, threadMemory } from '../runtime/memory.js';
import type { Run } from '../runtime/run.js';
import { emitSprint } from '../wasm/emit-sprint.js';
import { instantiate, type WasmFunction } from '../wasm/module.js';

/** The fast path counts steps in 32 bits. */
const MAX_SPRINT_STEPS = 2 ** 30;

const functionsByCellBytes = new Map<number, WasmFunction>();
/** Whose bytecode is in the thread's memory. A number, so that the program itself can be collected. */
let loadedId = 0;
let lastId = 0;

/** Runs one program's bytecode on the interpreter's fast path, which is several times as fast as JavaScript. */
export class Sprinter {
  private readonly id = ++lastId;
  private readonly memory = threadMemory();
  private readonly sprint: WasmFunction;

  constructor(
    private readonly code: Bytecode,
    cellBytes: number,
  ) {
    this.sprint = functionsByCellBytes.get(cellBytes) ?? instantiate(emitSprint(cellBytes));
    functionsByCellBytes.set(cellBytes, this.sprint);
  }

  static canRun(code: Bytecode): boolean {
    return !code.checked && code.ops.length + code.multiplies.length <= threadMemory().bytecode.length;
  }

  /** Takes over a change to the op's kind. */
  refresh(op: number): void {
    if (loadedId === this.id) this.memory.bytecode[op * OpField.Size] = this.code.ops[op * OpField.Size];
  }

  run(run: Run): void {
    const { registers, bytecode } = this.memory;
    if (loadedId !== this.id) {
      bytecode.set(this.code.ops);
      bytecode.set(this.code.multiplies, this.code.ops.length);
      registers[Register.MultipliesOffset] = this.code.ops.byteLength;
      loadedId = this.id;
    }
    const fuel = Math.min(run.stepsLeft, MAX_SPRINT_STEPS);
    registers[Register.Fuel] = fuel;
    registers[Register.Pointer] = run.tape.pointer;
    registers[Register.Ticks] = run.ticks;
    registers[Register.WindowWidth] = run.tape.width;
    run.op = this.sprint(run.op);
    run.stepsLeft -= fuel - registers[Register.Fuel];
    run.tape.pointer = registers[Register.Pointer];
    run.ticks = registers[Register.Ticks];
  }
}
