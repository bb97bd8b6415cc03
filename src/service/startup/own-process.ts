import { setFlagsFromString } from 'node:v8';
import type { MemoryPlan } from '../config/memory-plan.js';
import { trimAllocator, tuneAllocator } from '../system/allocator.js';
import { shrinkWhenIdle } from '../system/idle.js';
import { setV8Flags } from '../system/v8-flags.js';

const MIB = 1024 * 1024;
const MAX_POOLED_BYTES = 4 * MIB;
/** Below this, the 32 MB to which V8 would grow the main thread's young generation are too dear. */
const SMALL_LIMIT_BYTES = 400_000_000;

/** For a process that is the service and nothing else: it sets V8 and the allocator, and gives memory back when idle. */
export async function tuneProcess({ limitBytes, allowanceBytes, workers }: MemoryPlan): Promise<void> {
  setV8Flags();
  if (limitBytes < SMALL_LIMIT_BYTES) setFlagsFromString('--semi-space-growth-factor=1');
  await tuneAllocator(Math.min(Math.ceil(allowanceBytes / 16), MAX_POOLED_BYTES), workers + 1);
  shrinkWhenIdle({ after: trimAllocator });
}
