import { createRequire } from "node:module";
import { dirname } from "node:path";

const require = createRequire(import.meta.url);
const manifest = require.resolve("shk-formation-bot/package.json");

export const { version: VERSION } = require(manifest) as { version: string };
export const OWN_FOLDER = dirname(manifest);
