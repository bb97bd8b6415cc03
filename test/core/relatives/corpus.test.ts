import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeIf } from '../../support/needs.js';
import { serveForSuite } from '../../support/server.js';

const folder = process.env.RELATIVES_DIR;

describeIf(folder, 'RELATIVES_DIR is not set', 'public programs in the related languages, uploaded to /v1/run', () => {
  const server = serveForSuite();
  const read = (file) => readFileSync(join(folder, file));

  test.each(JSON.parse(read('cases.json').toString()))(
    '$program on $input',
    async ({ language, program, input, ...expected }) => {
      const base64Of = ({ output, outputBase64 }) => outputBase64 ?? Buffer.from(output).toString('base64');
      // Its ending is enough, and so is its language.
      for (const [options, name] of [
        [{ input }, program],
        [{ input, language }, 'program.txt'],
      ]) {
        const { body } = await server.http
          .post('/v1/run')
          .field('options', JSON.stringify(options))
          .attach('program', read(program), name);
        expect([body.status, base64Of(body), body.warnings]).toEqual(['ok', base64Of(expected), undefined]);
      }
    },
  );
});
