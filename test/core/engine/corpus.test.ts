import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { describeIf } from '../../support/needs.js';
import { serveForSuite } from '../../support/server.js';

const folders = process.env.CORPUS_DIR;

describeIf(folders, 'CORPUS_DIR is not set', 'the public corpus, uploaded to /v1/run', () => {
  const server = serveForSuite();
  const cases = folders.split(delimiter).flatMap((folder) => {
    const read = (file) => readFileSync(join(folder, file));
    return JSON.parse(read('cases.json').toString()).map((one) => ({ ...one, read }));
  });

  test.each(cases)(
    '$name',
    { timeout: 90_000 },
    async ({ program, input, machine, limits, expect: expected, read }) => {
      const options = { machine, limits: { timeMs: 60_000, ...limits } };
      const upload = server.http
        .post('/v1/run')
        .field('options', JSON.stringify(options))
        .attach('program', read(program), program);
      const { body } = await (input ? upload.attach('input', read(input), input) : upload);

      const { output, ...counts } = expected;
      expect({ ...body, status: body.code ?? body.status, pointer: body.tape?.pointer }).toMatchObject(counts);
      if (output)
        expect(body.outputBase64 ?? Buffer.from(body.output).toString('base64')).toBe(read(output).toString('base64'));
    },
  );
});
