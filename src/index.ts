export type { Limits } from './core/engine/limits.js';
export type { Dialect, Machine } from './core/engine/machine.js';
export type { Breakpoint, LoopProfile, Profile, Status, TapeSnapshot } from './core/engine/result.js';
export type { Warning } from './core/jobs/warnings.js';
export type { Comparison } from './core/judge/comparison.js';
export type { Language } from './core/language/names.js';
export type { Position } from './core/language/position.js';
export { ProgramError } from './core/language/program-error.js';
export { judge, run, translate } from './core/library/calls.js';
export { parse } from './core/library/program.js';
export type { MoveOptions, Place, Run, RunStatus, StartOptions } from './core/library/run-interface.js';
export { start } from './core/library/start.js';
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
} from './core/library/types.js';
