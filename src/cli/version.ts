import { createRequire } from "node:module";

export const { version: VERSION } = createRequire(import.meta.url)("shk-formation-bot/package.json") as {
  version: string;
};
