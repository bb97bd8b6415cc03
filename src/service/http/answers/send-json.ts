import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { asBuffer } from '../../bytes/bytes.js';
import { type Document, documentBytes } from '../../bytes/document.js';
import { type Documents, encode, STREAM_BYTES } from '../../bytes/encode.js';
import type { Answer } from '../../tasks/tasks.js';

// Handlers return what these give. Its type is `never`, so that it fits any route's schema.

const JSON_TYPE = 'application/json; charset=utf-8';

/** Sends a worker's answer. */
export async function sendAnswer(reply: FastifyReply, answer: Promise<Answer>): Promise<never> {
  const { exchange } = reply.request;
  const { document, tally } = await exchange.during(answer);
  exchange.outcome = tally.outcome;
  return sendDocument(reply, document, documentBytes(document));
}

/** `heldBytes` is the memory behind the document. */
export function sendDocument(reply: FastifyReply, document: Document, heldBytes: number): Promise<never> {
  const [first] = document;
  if (document.length > 1 || (typeof first !== 'string' && !(first.bytes instanceof Uint8Array)))
    return sendJson(reply, [document], heldBytes);
  return reply.type(JSON_TYPE).send(typeof first === 'string' ? first : asBuffer(first.bytes as Uint8Array)) as never;
}

/** A short answer is sent whole. A long one is encoded as fast as the client reads it, and no further once that has left. */
export async function sendJson(reply: FastifyReply, documents: Documents, heldBytes: number): Promise<never> {
  const chunks = encode(documents);
  const first = await chunks.next();
  const second = await chunks.next();
  if (second.done) return reply.type(JSON_TYPE).send(first.value) as never;
  reply.request.exchange.hold(heldBytes + STREAM_BYTES);
  const stream = Readable.from(chunks, { objectMode: false });
  stream.unshift(Buffer.concat([first.value, second.value]));
  reply.request.exchange.onEnd(() => stream.destroy());
  return reply.type(JSON_TYPE).send(stream) as never;
}
