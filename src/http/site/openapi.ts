import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { VERSION } from '../../system/version.js';
import type { App } from '../services.js';

declare module 'fastify' {
  interface FastifySchema {
    /** Shapes to document for a route that checks them itself, because its API has refusals of its own. */
    documented?: Pick<FastifySchema, 'body' | 'querystring' | 'params'>;
    /** Whether the body can also be a multipart upload. */
    takesUploads?: boolean;
  }
}

const UPLOAD = {
  schema: {
    type: 'object',
    required: ['program'],
    properties: {
      program: { type: 'string', format: 'binary', description: 'In UTF-8, UTF-16 or a legacy code page.' },
      input: { type: 'string', format: 'binary', description: 'For a run. Fed byte for byte.' },
      options: { type: 'string', description: 'The other keys, as JSON.', examples: ['{"dialect":"tio"}'] },
    },
  },
};

interface Document {
  paths: Record<string, { post?: { requestBody: { content: Record<string, unknown> } } }>;
  components: { schemas: Record<string, unknown> };
}

/** Must come before the routes that it is to describe. */
export async function describeRoutes(app: App): Promise<void> {
  const uploadPaths = new Set<string>();
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Tapehead',
        version: VERSION,
        description: 'Runs untrusted Brainfuck programs, exactly and fast.',
      },
      tags: [
        { name: 'Running', description: 'Answers in the same request.' },
        { name: 'Submissions', description: 'Stored first, and run later.' },
        { name: 'Operating' },
        { name: 'Judge0', description: 'The API of Judge0 CE 1.13.1.' },
        { name: 'Piston', description: 'The API of Piston v2. Each path also works under `/api/v2/piston`.' },
      ],
      components: {
        securitySchemes: { key: { type: 'http', scheme: 'bearer', description: 'Needed when `API_KEYS` is set.' } },
      },
      security: [{}, { key: [] }],
    },
    transform: (route) => {
      const { documented, takesUploads, ...schema } = route.schema ?? { hide: true };
      if (takesUploads) uploadPaths.add(route.url);
      return jsonSchemaTransform({ ...route, schema: { ...schema, ...documented } });
    },
    transformObject: (input) => {
      const document = jsonSchemaTransformObject(input);
      const { paths, components } = document as unknown as Document;
      for (const path of uploadPaths)
        Object.assign(paths[path].post?.requestBody.content ?? {}, { 'multipart/form-data': UPLOAD });
      // Each named schema comes with a twin for requests, and requests use none.
      for (const name of Object.keys(components.schemas)) if (name.endsWith('Input')) delete components.schemas[name];
      return document;
    },
  });
}

/** Serves the description, and a page that shows it from the service's own files. */
export async function documentationRoutes(app: App): Promise<void> {
  app.addHook('onRoute', (route) => {
    route.config = { ...route.config, access: 'open' };
  });
  app.get('/openapi.yaml', (_request, reply) =>
    reply.type('application/yaml; charset=utf-8').send(app.swagger({ yaml: true })),
  );
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'Tapehead API' },
    uiConfig: { layout: 'BaseLayout' },
    validatorUrl: false,
  });
}
