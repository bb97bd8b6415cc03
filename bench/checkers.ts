import { zipOf } from '../test/support/zip.js';
import { check, post } from './support/client.js';
import { median, printTable } from './support/figures.js';
import { type Started, withService } from './support/service.js';

const TESTS = 20;
const ROUNDS = 7;
const GIB = 2 ** 30;
const ECHO = ',[.,]';

/** Each accepts an output with the answer's number. */
const VALIDATORS = {
  'check.cpp': `#include <bits/stdc++.h>
int main(int, char **args) {
  std::ifstream answer(args[2]);
  int expected, found;
  return answer >> expected && std::cin >> found && found == expected ? 42 : 43;
}`,
  'check.py': 'import sys\nexit(42 if int(input()) == int(open(sys.argv[2]).read()) else 43)',
};

async function uploadMs({ url }: Started, name: string, source: string): Promise<number> {
  const files: Record<string, string> = { 'problem.yaml': 'validation: custom', [`output_validators/${name}`]: source };
  for (let test = 0; test < TESTS; test++)
    for (const ending of ['in', 'ans']) files[`data/secret/${test}.${ending}`] = `${test}\n`;
  const startedAtMs = performance.now();
  const response = await fetch(`${url}/v1/problems/p`, { method: 'PUT', body: zipOf(files) });
  check(response.ok, await response.text());
  return performance.now() - startedAtMs;
}

async function perTestMs({ url }: Started, compare?: string): Promise<number> {
  const { body, ms } = await post<{ verdict: string }>(`${url}/v1/judge`, { problem: 'p', program: ECHO, compare });
  check(body.verdict === 'accepted', 'a problem with a checker');
  return ms / TESTS;
}

export async function checkers(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, source] of Object.entries(VALIDATORS)) {
    await withService({ WORKERS: '1', MAX_MEMORY_BYTES: String(GIB) }, async (service) => {
      const upload = await uploadMs(service, name, source);
      const [compared, checked]: number[][] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        compared.push(await perTestMs(service, 'lines'));
        checked.push(await perTestMs(service));
      }
      rows.push([name, upload / 1000, median(compared), median(checked), median(checked) - median(compared)]);
    });
  }
  printTable(
    `A judging on ${TESTS} small tests, with one worker in 1 GiB (ms a test, median of ${ROUNDS})`,
    ['Checker', 'Upload, s', 'With `compare`', 'With the checker', 'Added'],
    rows,
  );
}
