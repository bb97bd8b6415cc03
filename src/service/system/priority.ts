import { PRIORITIES, type Priority } from '../../core/jobs/submission-terms.js';

export { PRIORITIES, type Priority };

export function rankOf(priority: Priority = 'normal'): number {
  return PRIORITIES.indexOf(priority);
}
