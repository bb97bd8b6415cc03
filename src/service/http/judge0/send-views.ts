import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Refusal } from '../../../core/jobs/refusal.js';
import type { Document } from '../../bytes/document.js';
import type { Submission } from '../../store/submission-store.js';
import type { Scope } from '../../submissions/submissions.js';
import { badRequest } from '../../wire-formats/judge0/parameters.js';
import type { Showing } from '../../wire-formats/judge0/read.js';
import { View } from '../../wire-formats/judge0/view.js';
import type { ReadPart } from '../../wire-formats/stored-result.js';
import { sendJson } from '../answers/send-json.js';

/** Below this in all, the parts of many submissions are read at once. Above it, each is read when its turn comes. */
const MAX_EAGER_BYTES = 1024 * 1024;

export const scopeOf = ({ exchange }: FastifyRequest): Scope => ({ owner: exchange.owner, api: 'judge0' });

export function notUtf8(which: string): string {
  return `some attributes for ${which} cannot be converted to UTF-8, use base64_encoded=true query parameter`;
}

export function viewOf(submission: Submission, { fields, isBase64 }: Showing): View {
  return new View(submission, fields, isBase64);
}

export function render(view: View, { exchange }: FastifyRequest, read: ReadPart): Promise<Document> {
  exchange.hold(view.storedBytes);
  return exchange.during(view.render(read));
}

/** Sends `{submissions, ...rest}`. A submission that is missing, or goes before its turn comes, is null. */
export function sendViews(
  reply: FastifyReply,
  views: (View | undefined)[],
  read: ReadPart,
  rest?: object,
): Promise<never> {
  if (views.some((view) => view && !view.canBeShown)) throw badRequest(notUtf8('one or more submissions'));
  const { exchange } = reply.request;
  const sizes = views.map((view) => view?.storedBytes ?? 0);
  const totalBytes = sizes.reduce((sum, bytes) => sum + bytes, 0);
  const isEager = totalBytes <= MAX_EAGER_BYTES;
  const heldBytes = isEager ? totalBytes : Math.max(...sizes);
  exchange.hold(heldBytes);
  const orNull = async (view: View | undefined): Promise<Document> =>
    view
      ?.render(read)
      .catch((error: Refusal) => (error.data?.code === 'not_found' ? ['null'] : Promise.reject(error))) ?? ['null'];

  async function* documents(): AsyncGenerator<Document> {
    const ready = isEager ? await exchange.during(Promise.all(views.map(orNull))) : [];
    yield ['{"submissions":['];
    for (const [index, view] of views.entries())
      yield [index > 0 ? ',' : '', ...(ready[index] ?? (await exchange.during(orNull(view))))];
    yield [rest ? `],${JSON.stringify(rest).slice(1)}` : ']}'];
  }
  return sendJson(reply, documents(), heldBytes);
}
