import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These replace modules or globals, or import what only Vite can load. */
const THROUGH_VITE = ['test/renderer/**/*.test.ts', 'test/monitor/planted-*.test.ts'];
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // Tests of the host spend a part of their time waiting for it.
    maxWorkers: availableParallelism() + 1,
    projects: [
      { test: { name: 'vite', include: THROUGH_VITE, ...patience } },
      {
        // Node loads the railway once for each worker, and its compiled code stays warm.
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: THROUGH_VITE,
          isolate: false,
          experimental: { viteModuleRunner: false },
          ...patience,
        },
      },
    ],
  },
});
