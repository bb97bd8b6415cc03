import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { VERSION } from '../../system/version.js';
import type { App } from '../services.js';
import { addHeaders, HEADERS, type Operation } from './openapi-headers.js';

declare module 'fastify' {
  interface FastifySchema {
    /** Shapes to document that are checked elsewhere: by a body's reader, or with a foreign API's own refusals. */
    documented?: Pick<FastifySchema, 'body' | 'querystring' | 'params' | 'headers'>;
    /** Other media types that the body may have, with their schemas as OpenAPI has them. */
    otherBodies?: Record<string, object>;
  }
}

const SECURITY: Record<string, string[]>[] = [{}, { key: [] }, { token: [] }];

interface Document {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, unknown> };
}

/** Must come before the routes that it is to describe. */
export async function describeRoutes(app: App): Promise<void> {
  const bodiesById = new Map<string | undefined, Record<string, object>>();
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
        { name: 'Problems', description: 'Tests that are stored once, and judged by name.' },
        { name: 'Operating' },
        { name: 'Judge0', description: 'The API of Judge0 CE 1.13.1.' },
        { name: 'Piston', description: 'The API of Piston v2. Each path also works under `/api/v2/piston`.' },
      ],
      components: {
        securitySchemes: {
          key: {
            type: 'http',
            scheme: 'bearer',
            description: 'Needed when `API_KEYS` is set. `Bearer` may be left out.',
          },
          token: {
            type: 'apiKey',
            in: 'header',
            name: 'X-Auth-Token',
            description: 'The same key, as Judge0 sends it.',
          },
          tokenInQuery: {
            type: 'apiKey',
            in: 'query',
            name: 'X-Auth-Token',
            description: "The same key, on Judge0's routes and Piston's socket.",
          },
        },
      },
      security: SECURITY,
    },
    transform: (route) => {
      const { documented, otherBodies = {}, ...schema } = route.schema ?? { hide: true };
      bodiesById.set(schema.operationId, otherBodies);
      const security = route.route.config?.keyInQuery ? [...SECURITY, { tokenInQuery: [] }] : schema.security;
      return jsonSchemaTransform({ ...route, schema: { ...schema, ...documented, ...(security && { security }) } });
    },
    transformObject: (input) => {
      const document = jsonSchemaTransformObject(input);
      const { paths, components } = document as unknown as Document;
      for (const operation of Object.values(paths).flatMap(Object.values<Operation>)) {
        for (const [type, schema] of Object.entries(bodiesById.get(operation.operationId) ?? {}))
          Object.assign(operation.requestBody?.content ?? {}, { [type]: { schema } });
        addHeaders(operation);
      }
      Object.assign(components, { headers: HEADERS });
      // Each named schema comes with a twin for requests, and requests use none.
      for (const name of Object.keys(components.schemas)) if (name.endsWith('Input')) delete components.schemas[name];
      return document;
    },
  });
}

/** Making each form takes the event loop a tenth of a second or more. They are kept, so this does it before any request. */
export async function prepareDescriptions(app: App): Promise<void> {
  await app.ready();
  app.swagger();
  app.swagger({ yaml: true });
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
