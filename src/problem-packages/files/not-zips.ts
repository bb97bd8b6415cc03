// What people give in place of a zip.

const ARCHIVES: [name: string, signature: string, offset?: number][] = [
  ['a RAR archive', 'Rar!\x1a\x07'],
  ['a 7z archive', '7z\xbc\xaf\x27\x1c'],
  ['a gzip file', '\x1f\x8b'],
  ['a bzip2 file', 'BZh'],
  ['an xz file', '\xfd7zXZ'],
  ['a Zstandard file', '\x28\xb5\x2f\xfd'],
  ['a tar archive', 'ustar', 257],
];

/** By a line that only that file has. */
const SETTINGS: [RegExp, string][] = [
  [/^(?:test[_-]cases|archive):/m, "DMOJ's init.yml"],
  [/^\s*<problem\s[^>]*short-name/m, "Polygon's problem.xml"],
  [/^(?:problem_format_version|validation|rights_owner|license):/m, "Kattis's problem.yaml"],
  [/^(?:n_input|nome_breve|infile):/m, "CMS's task.yaml"],
  [/^n_tests\s/m, "UOJ's problem.conf"],
  [/^(?:subtasks|cases|name|type|title|time|limits):/m, 'a file of settings'],
];

const ZIP_ENTRY = 'PK\x03\x04';
const START_BYTES = 4096;

/** Why this is no zip and what to do about it, if its start shows that. */
export function insteadOfZip(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, START_BYTES).replace(/^\xef\xbb\xbf/, '');
  if (start.startsWith(ZIP_ENTRY)) return undefined;
  const [archive] = ARCHIVES.find(([, signature, offset]) => start.startsWith(signature, offset)) ?? [];
  if (archive) return `is not a zip, but ${archive}. Unpack it, and make a zip of its files`;
  const [, settings] = SETTINGS.find(([line]) => line.test(start)) ?? [];
  // A zip may follow a script that unpacks it.
  if (!settings || bytes.includes(ZIP_ENTRY)) return undefined;
  return `is not a zip, but looks like ${settings} alone. Make a zip of its whole folder, with the tests`;
}
