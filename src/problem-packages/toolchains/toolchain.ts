import type { ProgramLanguage, ProgramSources } from '../program-sources.js';
import type { Resource } from '../sandbox/overrun.js';
import type { ToolchainPackage } from './installed.js';

/** For all of one program. */
export const COMPILE_MS = 180_000;

export const compilerOverran = (resource: Resource): string => `the compiler passed its limit of ${resource}`;

export interface Built {
  /** What is stored with the problem. */
  bytes: Uint8Array;
  warning?: string;
}

/** What a built program needs in order to run. */
export interface Launch {
  /** Equal for equal modules. */
  moduleKey: string;
  moduleBytes: number;
  readModule(): Uint8Array;
  /** They come before the program's own. */
  args: string[];
  files: Record<string, Uint8Array>;
}

/** All that is particular to a language. */
export interface Toolchain {
  needs: ToolchainPackage[];
  /** Gives the reason if the sources do not build. */
  build(sources: ProgramSources, isCancelled?: () => boolean): Promise<Built | string>;
  /** With `isTrial` it only shows that it can start, where that can be told without running it. */
  launch(bytes: Uint8Array, program: Pick<ProgramSources, 'hash' | 'convention'>, isTrial?: boolean): Launch;
}

export type Toolchains = Record<ProgramLanguage, Toolchain>;
