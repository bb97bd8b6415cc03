/** In the order in which one client's submissions go. A priority's index here is its rank, which is what is stored. */
export const PRIORITIES = ['high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

export const STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type State = (typeof STATES)[number];

export const CALLBACK_STATES = ['pending', 'delivered', 'failed'] as const;
