import { createRequire } from "node:module";
import fc from "fast-check";
import { expect } from "vitest";

// SQLite and the encoders give plain byte arrays, and Node gives Buffers. Only the bytes matter.
expect.addEqualityTesters([
  (a, b) => (a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : undefined),
]);

// discord.js pauses five seconds between two logins, which Discord demands and the stand-in does not.
createRequire(import.meta.url)("@discordjs/ws").SimpleIdentifyThrottler.prototype.waitForIdentify = async () => {};

// A listener that is never removed fails the run, as an unhandled error.
if (!process.listeners("warning").some(({ name }) => name === "failOnLeak"))
  process.on("warning", function failOnLeak(warning) {
    if (warning.name === "MaxListenersExceededWarning") throw warning;
  });

fc.configureGlobal({ seed: 118, numRuns: 100 });
