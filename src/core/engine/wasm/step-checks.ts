import type { Block } from '../optimiser/block.js';
import type { Resume } from '../optimiser/places.js';
import { RESERVE_ADDRESS, Register } from '../runtime/memory.js';
import { loadRegister } from './access.js';
import { Expressions } from './expressions.js';
import type { Frame } from './frame.js';
import type { Local } from './function-writer.js';
import { Opcode } from './opcodes.js';

/** A large block pays this much from the fuel all the same, so that a loop of them uses up its time slice. */
const MAX_FUEL_FOR_LARGE_BLOCK = 1024;

/**
 * Pays for a block, or leaves if the run cannot. This is the block's last check.
 *
 * The steps left are the fuel, the slack and the reserve. A passed check leaves the slack as credit, which later
 * blocks spend without a check of their own for as long as it covers their worst case.
 */
export function paySteps(frame: Frame, block: Block, expressions: Expressions): void {
  const { known, out, options } = frame;
  const { steps } = block;
  const max = steps.constant + steps.variableMax();
  const isLarge = max > options.largeSteps;
  const constant = isLarge ? Math.min(steps.constant, MAX_FUEL_FOR_LARGE_BLOCK) : steps.constant;
  const maxFuel = isLarge ? constant : max;

  let fuel = frame.fuel;
  if (!isLarge && steps.terms.length > 0) {
    if (maxFuel > known.credit) fuel = frame.takeScratch();
    out.get(frame.fuel);
    expressions.pushSmall(steps);
    out.op(Opcode.I32Sub).set(fuel);
  }
  if (maxFuel > known.credit) {
    frame.exitIf(block.resume, () =>
      out
        .get(fuel)
        .i32(known.owedSteps + constant)
        .op(Opcode.I32LtS),
    );
    if (fuel !== frame.fuel) out.get(fuel).set(frame.fuel);
    known.credit = options.slackSteps;
  } else {
    known.credit -= maxFuel;
  }
  if (isLarge) {
    const pushCost = (): void => expressions.pushFloat(steps, steps.constant - constant);
    payFromReserve(frame, pushCost, (pushCondition) => frame.exitIf(block.resume, pushCondition));
  }
  known.owedSteps += constant;
}

/** Leaves if the fuel is overdrawn. Otherwise all of the slack is credit. */
export function checkFuel(frame: Frame, resume: Resume): void {
  const { known, out } = frame;
  frame.exitIf(resume, () => out.get(frame.fuel).i32(known.owedSteps).op(Opcode.I32LtS));
  known.credit = frame.options.slackSteps;
}

/** Takes the fuel and the reserve from memory, where the caller or a callee has left them. */
export function loadAccounts({ out, fuel, reserve }: Frame): void {
  loadRegister(out, Register.Fuel).set(fuel);
  out.i32(0).op(Opcode.F64Load).at(RESERVE_ADDRESS).set(reserve);
}

/** `refuseIf` emits the way out for a cost that the reserve does not cover. */
export function payFromReserve(
  frame: Frame,
  pushCost: () => void,
  refuseIf: (pushCondition: () => void) => void,
): void {
  const { out, reserve, cost } = frame;
  pushCost();
  out.set(cost);
  refuseIf(() => out.get(cost).get(reserve).op(Opcode.F64Gt));
  out.i32(0).get(reserve).get(cost).op(Opcode.F64Sub).tee(reserve).op(Opcode.F64Store).at(RESERVE_ADDRESS);
}

/** Pops a trial block's iterations into `wanted`, and halves them until the reserve covers them. Returns their local. */
export function findAffordableIterations(frame: Frame, block: Block, wanted: Local): Local {
  const { out } = frame;
  const iterations = frame.takeScratch();
  out
    .tee(wanted)
    .set(iterations)
    .block((found) =>
      out.loop((again) => {
        new Expressions(frame, iterations).pushFloat(block.steps, 0);
        out.get(frame.reserve).op(Opcode.F64Gt).op(Opcode.I32Eqz).branchIf(found);
        out.get(iterations).i32(1).op(Opcode.I32ShrU).set(iterations).branch(again);
      }),
    );
  return iterations;
}

/** Adds a float to the profile's counter for a `]`. */
export function addToTally(frame: Frame, closeCommand: number, pushAmount: () => void): void {
  const address = frame.options.tallyAddress(closeCommand);
  frame.out.i32(0).i32(0).op(Opcode.F64Load).at(address);
  pushAmount();
  frame.out.op(Opcode.F64Add).op(Opcode.F64Store).at(address);
}
