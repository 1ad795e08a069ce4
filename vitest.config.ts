import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Loading discord.js and the canvas anew for each file would take as long as the tests themselves.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // The tests spend much of their time waiting for sockets and child processes.
    maxWorkers: Math.min(4, availableParallelism() + 1),
    // The limit only guards against hanging: no test asserts on time.
    testTimeout: 60_000,
  },
});
