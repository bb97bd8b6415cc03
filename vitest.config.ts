import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because suites start real workers and processes on machines of any speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
