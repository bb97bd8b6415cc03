export type { Limits } from './engine/limits.js';
export type { Dialect, Machine } from './engine/machine.js';
export type { Breakpoint, LoopProfile, Profile, Status, TapeSnapshot } from './engine/result.js';
export type { Comparison } from './judge/comparison.js';
export type { Language } from './language/names.js';
export type { Position } from './language/position.js';
export { ProgramError } from './language/program-error.js';
export type { Warning } from './language/recognise.js';
export { judge, run, translate } from './library/calls.js';
export { parse } from './library/program.js';
export type { MoveOptions, Place, Run, RunStatus, StartOptions } from './library/run-interface.js';
export { start } from './library/start.js';
export type {
  Case,
  CaseResult,
  Group,
  JudgeOptions,
  JudgeResult,
  Program,
  ProgramSource,
  RunOptions,
  RunResult,
  TranslateOptions,
} from './library/types.js';
