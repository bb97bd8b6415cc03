import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { variablesSchema } from '../../../src/service/config/variables.js';
import { read } from './support.js';

const VARIABLES = Object.keys(variablesSchema.shape);

test('the compose file passes on every variable that the image does not set', () => {
  const { environment } = parse(read('docker-compose.yml'))['x-tapehead'];
  const names = VARIABLES.filter((name) => !['PORT', 'HOST', 'DATA_DIR'].includes(name));
  expect(environment).toEqual(Object.fromEntries(names.map((name) => [name, `\${${name}:-}`])));
});

test('the configuration page lists exactly the variables that there are', () => {
  const rows = read('docs/reference/configuration.md').match(/^\| `[^|]+/gm);
  expect(rows.flatMap((row) => row.match(/[A-Z][A-Z0-9_]+/g)).sort()).toEqual(VARIABLES.toSorted());
});
