import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../jobs/refusal.js';
import type { Submission } from '../../submissions/store.js';
import type { Scope, Submissions } from '../../submissions/submissions.js';
import { badRequest, Parameters } from './parameters.js';
import { viewOf } from './view.js';

export type View = Record<string, unknown>;

/** What one answer may read from the store, unless that is a single submission. */
const MAX_VIEWED_BYTES = 64 * 1024 * 1024;

export function notUtf8(which: string): string {
  return `some attributes for ${which} cannot be converted to UTF-8, use base64_encoded=true query parameter`;
}

/** Finds the submissions that one request may see, and shows them as it asks. */
export class Lookup {
  readonly parameters: Parameters;
  readonly scope: Scope;

  constructor(
    private readonly request: FastifyRequest,
    private readonly submissions: Submissions,
  ) {
    this.parameters = new Parameters(request);
    this.scope = { owner: request.exchange.owner, api: 'judge0' };
  }

  /** The submission in the path. */
  async named(): Promise<Submission> {
    const submission = await this.submissions.find(this.scope, (this.request.params as { token: string }).token);
    if (!submission) throw new Refusal('not_found', 'Not Found');
    return submission;
  }

  /** A missing submission gives null. The whole is undefined if a field is not UTF-8. */
  async views(
    found: (Submission | undefined)[],
    isBase64 = this.parameters.isOn('base64_encoded'),
  ): Promise<(View | null)[] | undefined> {
    const fields = this.parameters.fields();
    const bytes = found.flatMap((each) => Object.values(each?.partBytes ?? {})).reduce((sum, part) => sum + part, 0);
    if (found.length > 1 && bytes > MAX_VIEWED_BYTES) {
      throw badRequest('these submissions are too large to get at once, ask for fewer');
    }
    this.request.exchange.hold(bytes);
    const views = await Promise.all(
      found.map((each) => (each ? viewOf(each, fields, isBase64, this.submissions) : null)),
    );
    return views.includes(undefined) ? undefined : (views as (View | null)[]);
  }

  async viewsByToken(tokens: string[]): Promise<(View | null)[]> {
    const views = await this.views(await Promise.all(tokens.map((token) => this.submissions.find(this.scope, token))));
    if (!views) throw badRequest(notUtf8('one or more submissions'));
    return views;
  }
}
