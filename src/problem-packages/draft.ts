import type { Plan, PlanTest } from '../core/judge/plan.js';
import type { PackageFile } from './files/links.js';
import type { ProgramSources } from './program-sources.js';

/** One without `compare` is for the checker or the interactor. */
export interface DraftTest extends PlanTest {
  /** A file that is left out is empty. */
  input?: PackageFile;
  answer?: PackageFile;
  isBinary?: boolean;
  /** Why the package's own checker would not take this answer, if so. */
  faultIn?: (answer: Buffer) => string | undefined;
}

export interface PackageLimits {
  timeMs?: number;
  outputBytes?: number;
}

/** What the reader of a format makes: a plan in which each test has its files and its comparison. */
export interface Draft extends Omit<Plan, 'tests' | 'compare' | 'checker' | 'interactor'> {
  tests: DraftTest[];
  limits?: PackageLimits;
  checker?: ProgramSources;
  interactor?: ProgramSources;
}
