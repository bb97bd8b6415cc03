import { DEFAULT_BOUNDS } from '../../src/core/jobs/bounds.js';
import { Judging } from '../../src/core/judge/judging.js';
import { packageBoundsOf } from '../../src/problem-packages/bounds.js';
import { zipSource } from '../../src/problem-packages/files/zip.js';
import { readPackage } from '../../src/problem-packages/read-package.js';
import { zipOf } from '../support/zip.js';

export const read = (files, options = {}, bounds = {}) =>
  readPackage(zipSource(Buffer.isBuffer(files) ? files : zipOf(files)), options, {
    ...packageBoundsOf(DEFAULT_BOUNDS),
    ...bounds,
  });

export async function textsOf({ plan, readTest }) {
  const texts = [];
  for (const index of plan.tests.keys()) {
    const { input, expected } = await readTest(index);
    texts.push([String(input), String(expected)]);
  }
  return texts;
}

/** As "code: message". All tests are read, since some faults only show then. */
export const refusalOf = (...args) =>
  read(...args)
    .then(textsOf)
    .then(
      () => 'not refused',
      (error) => `${error.data.code}: ${error.message}`,
    );

export const namesOf = ({ plan }) => plan.tests.map(({ name }) => name);
export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

/** The answer when the named tests get those verdicts and the rest is accepted. `cases` has their first letters. */
export function scored({ plan }, verdicts = {}) {
  const judging = new Judging(plan, ({ verdict }) => verdict[0]);
  for (let index = judging.next(); index !== undefined; index = judging.next()) {
    judging.record(index, { verdict: verdicts[plan.tests[index].name] ?? 'accepted' });
  }
  const answer = judging.answer();
  return { ...answer, cases: answer.cases.join('') };
}

/** An input and an answer for each name. */
export const pairs = (ending, ...names) =>
  Object.fromEntries(
    names.flatMap((name) => [
      [`${name}.in`, `${name}?\n`],
      [`${name}.${ending}`, `${name}!\n`],
    ]),
  );
