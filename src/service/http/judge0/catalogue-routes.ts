import { z } from 'zod';
import { count } from '../../../core/jobs/answer-schemas.js';
import { Refusal, type RefusalCode } from '../../../core/jobs/refusal.js';
import { fileEnding } from '../../../core/language/names.js';
import { rosterOf } from '../../submissions/roster.js';
import { VERSION } from '../../system/version.js';
import {
  JUDGE0_LANGUAGES,
  JUDGE0_STATUSES,
  JUDGE0_VERSION,
  languageById,
} from '../../wire-formats/judge0/catalogue.js';
import type { App, Services } from '../services.js';
import { configInfo } from './config-info.js';
import { namedSchema, refusals, statusSchema, tags } from './schemas.js';

const archivable = namedSchema.extend({ is_archived: z.boolean() });
const languageSchema = archivable.extend({ source_file: z.string(), compile_cmd: z.null(), run_cmd: z.string() });
const aboutSchema = z.record(z.enum(['version', 'homepage', 'source_code', 'maintainer']), z.string());
const workersSchema = z.array(z.object({ queue: z.string() }).catchall(count));
const versionText = { description: 'The version', content: { 'text/plain': { schema: z.string() } } };

function describe(name: string, summary: string, answer: object, ...codes: RefusalCode[]): { schema: object } {
  return { schema: { tags, operationId: `judge0${name}`, summary, response: { 200: answer, ...refusals(...codes) } } };
}

/** What the service says of itself. */
export function catalogueRoutes(app: App, { config, submissions, describeSelf }: Services): void {
  const languages = JUDGE0_LANGUAGES.map(({ id, name }) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name));
  app.get(
    '/languages',
    describe('Languages', 'One for each dialect, and for each related language', z.array(namedSchema)),
    () => languages,
  );
  app.get('/languages/all', describe('AllLanguages', 'The same: none is archived', z.array(archivable)), () =>
    languages.map((language) => ({ ...language, is_archived: false })),
  );
  app.get('/languages/:id', describe('Language', 'One language', languageSchema, 'not_found'), ({ params }) => {
    const found = languageById((params as { id: string }).id);
    if (!found) throw new Refusal('not_found', 'Not Found');
    const { id, name, language, dialect } = found;
    const source_file = `main.${fileEnding(language)}`;
    const run_cmd = `tapehead run ${dialect ? `--dialect ${dialect}` : `--language ${language}`} ${source_file}`;
    return { id, name, is_archived: false, source_file, compile_cmd: null, run_cmd };
  });

  app.get('/statuses', describe('Statuses', 'The statuses', z.array(statusSchema)), () => JUDGE0_STATUSES);
  app.get('/config_info', describe('ConfigInfo', 'Defaults and maximums', z.record(z.string(), z.unknown())), () =>
    configInfo(config),
  );
  app.get('/about', describe('About', 'The version of Judge0 that is spoken', aboutSchema), ({ protocol, host }) => {
    const site = `${protocol === 'https' ? protocol : 'http'}://${host}`;
    const { origin } = new URL(URL.canParse(site) ? site : 'http://localhost');
    return {
      version: JUDGE0_VERSION,
      homepage: `${origin}/`,
      source_code: `${origin}/docs`,
      maintainer: `Tapehead ${VERSION}`,
    };
  });
  app.get('/version', describe('Version', 'The same, as text', versionText), (_request, reply) =>
    reply.type('text/plain').send(JUDGE0_VERSION),
  );

  app.get('/workers', describe('Workers', 'The backlog, and the threads of all processes', workersSchema), async () => {
    const [{ backlog }, seen] = await Promise.all([submissions.usage(), submissions.processes()]);
    const living = rosterOf(seen, describeSelf()).processes.filter(({ alive }) => alive);
    const workers = living.reduce((sum, { threads }) => sum + threads, 0);
    const working = living.reduce((sum, { busyThreads }) => sum + busyThreads, 0);
    return [
      {
        queue: JUDGE0_VERSION,
        size: backlog,
        available: workers,
        idle: workers - working,
        working,
        paused: 0,
        failed: 0,
      },
    ];
  });
}
