import { asRefusal } from '../../../core/jobs/refusal.js';
import type { Reply } from '../../pool/protocol.js';

/** The reply for an error that the client caused. Any other is thrown on. */
export function refusalReply(error: unknown): Reply {
  const refusal = asRefusal(error);
  if (!refusal) throw error;
  return { refusal: refusal.data };
}
