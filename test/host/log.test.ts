import { expect, it } from "vitest";
import { createLog } from "../../src/host/log.ts";

it("takes secrets out of a line, wherever they got in, and leaves it valid JSON", () => {
  const lines = [];
  const cause = new Error("GET https://cdn.example/a.cas?ex=1&is=2&hm=abc failed");
  const error = Object.assign(new Error("Bot s3.cr.et at /webhooks/1/t0ken/messages", { cause }), {
    requestBody: "the file",
  });
  createLog("info", "s3.cr.et", { write: (line) => lines.push(line) }).error({ err: error }, "Oh");
  expect(JSON.parse(lines[0]).err).toMatchObject({
    message: "Bot [token] at /webhooks/1/[token]/messages",
    cause: { message: "GET https://cdn.example/a.cas?[signature] failed" },
  });
  expect(lines[0]).not.toMatch(/s3\.cr\.et|t0ken|hm=|the file/);
});
