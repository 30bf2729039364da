import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,conformance,tools}/**/*.test.{ts,tsx}'],
    // Loading and warming the compiler takes seconds, so test files share their worker's.
    isolate: false,
    // Vitest's default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
