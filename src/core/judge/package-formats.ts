/** What `problem-packages/` reads. A stored problem's summary names one. */
export const PACKAGE_FORMATS = [
  'kattis',
  'dmoj',
  'polygon',
  'cms',
  'uoj',
  'hydro',
  'syzoj',
  'luogu',
  'fps',
  'plain',
] as const;
export type PackageFormat = (typeof PACKAGE_FORMATS)[number];
