import { defineConfig } from 'vitest/config';

// By default one core is left free, which on two cores is half the machine.
const maxWorkers = '100%';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/unit/**/*.test.ts'],
          globalSetup: ['test/support/build-kernels.ts'],
          maxWorkers,
          setupFiles: ['test/support/seed-properties.ts'],
          testTimeout: 60_000,
        },
      },
      {
        // Other programs, but no editor: our own command line, npm and Python. They run beside the unit tests.
        test: {
          name: 'programs',
          include: ['test/programs/**/*.test.ts'],
          globalSetup: ['test/support/build-command-line.ts'],
          maxWorkers,
          testTimeout: 600_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: ['test/e2e/support/prepare.mjs'],
          // One after another in one process, after the unit tests, so that they can share one VS Code.
          fileParallelism: false,
          isolate: false,
          sequence: { groupOrder: 1 },
          // The PNG of the butterfly diagram can fail on a busy machine, for no known cause. vitest names each test that it tries again.
          retry: process.env.CI ? 1 : 0,
          testTimeout: 180_000,
          hookTimeout: 300_000,
          expect: { poll: { timeout: 60_000, interval: 100 } },
        },
      },
    ],
  },
});
