/** A problem as the store sees it. Both texts are JSON. */
export interface StoredProblem {
  /** Names one upload. Its tests never change. */
  revision: string;
  /** What the API shows. */
  summary: string;
  /** What judging needs. */
  rules: string;
}

export interface Upload {
  revision: string;
  owner: string;
  client: string;
  /** The problem that it is to become. What it replaces does not count against the owner's quota. */
  id: string;
}

/** A test's input or expected output, packed, or any other file of a problem. Its number is any 32-bit integer. */
export interface TestFile {
  number: number;
  bytes: Uint8Array;
}

export type NoRoom = 'over_quota' | 'store_full';

/**
 * Problems by their owner and id. A revision is kept while an id names it or anything holds it, so a judging has the
 * tests that it began with. An upload holds its own revision, under the revision's name.
 */
export interface ProblemStore {
  /** Adds files to an upload, begins it if `isFirst`, and renews its hold. */
  stage(upload: Upload, files: TestFile[], isFirst: boolean, holdMs: number): Promise<NoRoom | undefined>;
  /** Makes the id name the upload, durably. Its hold is still to be released. */
  publish(upload: Upload, summary: string, rules: string): Promise<NoRoom | 'created' | 'replaced'>;
  summary(owner: string, id: string): Promise<string | undefined>;
  /** Summaries, in the order of their ids. */
  list(owner: string, after: string, limit: number): Promise<{ id: string; summary: string }[]>;
  /** Resolves to false if there is no such problem. */
  remove(owner: string, id: string): Promise<boolean>;

  /** Finds a problem, and holds its revision until `release`, or for `holdMs` if the holder dies. */
  hold(owner: string, id: string, holder: string, holdMs: number): Promise<StoredProblem | undefined>;
  release(revision: string, holder: string): Promise<void>;
  rules(revision: string): Promise<string | undefined>;
  file(revision: string, number: number): Promise<Uint8Array | undefined>;
}

export const UPLOAD_LOST = 'The upload took too long, and what it had stored has been removed';
