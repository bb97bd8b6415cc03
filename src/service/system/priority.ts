/** In the order in which one client's submissions go. A priority's index here is its rank, which is what is stored. */
export const PRIORITIES = ['high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

export function rankOf(priority: Priority = 'normal'): number {
  return PRIORITIES.indexOf(priority);
}
