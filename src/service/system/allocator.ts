const [M_TRIM_THRESHOLD, M_MMAP_THRESHOLD, M_ARENA_MAX] = [-1, -3, -8];

let mallocTrim: ((padBytes: number) => number) | undefined;

/**
 * The GNU C library keeps freed blocks of up to 32 MB for reuse, in an arena for each thread. That is hundreds of
 * megabytes that no budget knows of. This has it give back blocks above `largeBytes` at once, and makes
 * `trimAllocator` work. Other allocators need neither, and without the optional package it cannot be done.
 */
export async function tuneAllocator(largeBytes: number, arenas: number): Promise<void> {
  if (process.platform !== 'linux') return;
  try {
    const libc = (await import('koffi')).default.load('libc.so.6');
    const mallopt = libc.func('int mallopt(int parameter, int value)');
    mallocTrim = libc.func('int malloc_trim(size_t pad)');
    mallopt(M_MMAP_THRESHOLD, largeBytes);
    mallopt(M_TRIM_THRESHOLD, largeBytes);
    mallopt(M_ARENA_MAX, arenas);
  } catch {
    mallocTrim = undefined;
  }
}

/** Gives back the pages of the smaller blocks that any thread has freed. */
export function trimAllocator(): void {
  mallocTrim?.(0);
}
