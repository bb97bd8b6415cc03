/** A multipart body with a program, as OpenAPI describes it. */
const uploadWith = (exampleOptions: object): object => ({
  type: 'object',
  required: ['program'],
  properties: {
    program: { type: 'string', format: 'binary', description: 'In UTF-8, UTF-16 or a legacy code page.' },
    input: { type: 'string', format: 'binary', description: 'For a run. Fed byte for byte.' },
    options: { type: 'string', description: 'The other keys, as JSON.', examples: [JSON.stringify(exampleOptions)] },
  },
});

export const PROGRAM_UPLOAD = uploadWith({ dialect: 'tio' });
export const SUBMISSION_UPLOAD = uploadWith({ judge: { problem: 'sum' } });
