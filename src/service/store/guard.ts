import { overloaded, Refusal } from '../../core/jobs/refusal.js';

export type Guard = <T>(operation: Promise<T>) => Promise<T>;

/** Gives a function that turns a failure of the store into a refusal, and reports it. */
export function storeGuard(onError: (error: unknown) => void): Guard {
  return (operation) =>
    operation.catch((error) => {
      if (error instanceof Refusal) throw error;
      onError(error);
      throw overloaded('The store of submissions is not available', error);
    });
}

export function storeIsFull(): Refusal {
  return overloaded(
    'The store is full, or your share of it is. Delete what you no longer need, or wait for it to expire',
  );
}
