import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Each of these has a process to itself, because it sets or reads what all of a process shares. */
const ALONE = [
  // The engine's memory.
  'test/core/engine/capacity.test.ts',
  'test/core/memory/out-of-memory.test.ts',
  // Zod's registry of schemas.
  'test/service/http/operations.test.ts',
];

/** `--mode quick` leaves these out, and every suite that needs more than Node. They take the most time. */
const SLOW = [
  'test/core/memory/announcements.test.ts',
  'test/cli/**',
  'test/core/engine/{capacity,passes}.test.ts',
  'test/core/relatives/service.test.ts',
  'test/project/docs/examples.test.ts',
  'test/service/{problems,startup}/**',
  'test/service/http/admission.test.ts',
  'test/service/store/{copy,search}.test.ts',
  'test/service/submissions/{format,isolation,scheduling}.test.ts',
];

export default defineConfig(({ mode }) => {
  const isQuick = mode === 'quick';
  const common = {
    // Generous, because suites start real workers and processes on machines of any speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: isQuick ? { ONLY_NODE: '1', PROPERTY_RUNS: process.env.PROPERTY_RUNS ?? '200' } : {},
  };
  const left = isQuick ? SLOW : [];
  return {
    test: {
      // More than the cores, because the service's suites spend much of their time waiting.
      maxWorkers: Math.min(availableParallelism() + 1, 8),
      projects: [
        // Files share a process, so that the modules are loaded, and V8 has warmed up, once for many of them.
        {
          test: {
            ...common,
            name: 'shared',
            include: ['test/**/*.test.ts'],
            exclude: [...ALONE, ...left],
            isolate: false,
          },
        },
        { test: { ...common, name: 'alone', include: ALONE, exclude: left } },
      ],
    },
  };
});
