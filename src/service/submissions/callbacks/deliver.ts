import { createHmac } from 'node:crypto';
import { request as httpRequest, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline } from 'node:stream/promises';
import type { Document } from '../../bytes/document.js';
import { encode } from '../../bytes/encode.js';

export const CALLBACK_TIMEOUT_MS = 10_000;

export interface Message {
  method: 'POST' | 'PUT';
  url: string;
  id: string;
  document: Document;
}

/** The receiver's answer, or else what went wrong. */
export interface Delivery {
  status?: number;
  retryAfter?: string;
  error?: string;
}

/**
 * Makes one attempt, signed with each key as Standard Webhooks specifies. The signature comes before the body, so the
 * body is encoded twice, and is never in memory as a whole. This does not use `fetch`, which refuses some ports.
 */
export async function deliver(message: Message, keys: readonly Buffer[], stop: AbortSignal): Promise<Delivery> {
  const headers = await signedHeaders(message, keys, stop);
  if (stop.aborted) return {};
  const url = new URL(message.url);
  const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
    method: message.method,
    headers,
    agent: false,
    signal: stop,
  });
  const late = new Error(`No answer within ${CALLBACK_TIMEOUT_MS} ms`);
  const timer = setTimeout(() => request.destroy(late), CALLBACK_TIMEOUT_MS);
  try {
    // A failure of the sending shows as the request's error, unless the answer has come first.
    const sent = pipeline(encode([message.document]), request).catch(() => {});
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      request.on('response', resolve).on('error', reject),
    );
    response.on('error', () => {});
    // A receiver may say yes before it has read all.
    if ((response.statusCode as number) < 300) await sent;
    return { status: response.statusCode, retryAfter: response.headers['retry-after'] };
  } catch (error) {
    return {
      error:
        error === late ? late.message : `The request failed (${(error as { code?: string }).code ?? 'no connection'})`,
    };
  } finally {
    clearTimeout(timer);
    request.destroy();
  }
}

async function signedHeaders(
  { id, document }: Message,
  keys: readonly Buffer[],
  stop: AbortSignal,
): Promise<OutgoingHttpHeaders> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signers = keys.map((key) => createHmac('sha256', key).update(`${id}.${timestamp}.`));
  let length = 0;
  for await (const chunk of encode([document])) {
    if (stop.aborted) break;
    for (const signer of signers) signer.update(chunk);
    length += chunk.length;
  }
  return {
    'content-type': 'application/json',
    'content-length': length,
    'user-agent': 'Tapehead',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signers.map((signer) => `v1,${signer.digest('base64')}`).join(' '),
  };
}
