import type { FastifyReply } from 'fastify';
import { asBuffer } from '../../jobs/jobs.js';

/** Sends JSON that is written already, such as a worker's answer. */
export function sendJson(reply: FastifyReply, json: string | Uint8Array): FastifyReply {
  return reply.type('application/json; charset=utf-8').send(typeof json === 'string' ? json : asBuffer(json));
}
