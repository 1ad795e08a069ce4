import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { loadTexts } from "../../src/cli/hosting/load-texts.ts";
import { readSettings, whereTokenWasSought } from "../../src/cli/hosting/settings.ts";
import { temporaryFolder } from "../support/fixtures.ts";

const ENCODINGS = Object.entries({
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 from PowerShell": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16 big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
});

function fileWith(name, contents) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), contents);
  return { folder, path: join(folder, name) };
}
const settingsFrom = (contents, environment = {}) => readSettings(environment, fileWith(".env", contents).folder);

describe(".env", () => {
  it.each(ENCODINGS)("works as %s", (_, encode) => {
    expect(settingsFrom(encode("DISCORD_TOKEN=a.b.c\r\nDATA_DIR=/Данные\r\n"))).toMatchObject({
      token: "a.b.c",
      dataDirectory: resolve("/Данные"),
    });
  });

  it.each([
    '  DISCORD_TOKEN = "a.b.c"  ',
    "DISCORD_TOKEN=' a.b.c '",
    "DISCORD_TOKEN=“a.b.c”",
    "DISCORD_TOKEN=Bot a.b.c",
    'DISCORD_TOKEN="bot  a.b.c" # mine',
    "export discord_token=a.b.c\u200b\u00a0",
    Buffer.from("# für den Bot\nDISCORD_TOKEN=a.b.c", "latin1"),
    Buffer.concat([Buffer.from("DISCORD_TOKEN=\n"), Buffer.from("DISCORD_TOKEN=a.b.c\r\n", "utf16le")]),
  ])("gives the token from %s", (contents) => {
    expect(settingsFrom(contents).token).toBe("a.b.c");
  });

  it("gives way to the environment, unless that is empty", () => {
    expect(
      settingsFrom("DISCORD_TOKEN=file\nLOG_LEVEL=DEBUG", { DISCORD_TOKEN: "environment", LOG_LEVEL: "" }),
    ).toMatchObject({ token: "environment", logLevel: "debug" });
  });

  it("takes a Windows path in quotes, and URLs with a little too much", () => {
    expect(
      settingsFrom(
        'DISCORD_TOKEN=t\nDATA_DIR="C:\\new\\root"\nDISCORD_API_URL=http://proxy.example/api/v10/\nDISCORD_CDN_URL=http://proxy.example:81/',
      ),
    ).toMatchObject({
      dataDirectory: expect.stringContaining("C:\\new\\root"),
      apiUrl: "http://proxy.example/api",
      cdnOrigin: "http://proxy.example:81",
    });
  });

  it.each([
    "LOG_LEVEL=loud",
    "HEALTH_PORT=70000",
    "HEALTH_PORT=80a",
    "DISCORD_API_URL=proxy:80",
    "DISCORD_CDN_URL=nowhere",
    "DISCORD_TOKEN=my token",
    "DATA_DIR=\xfc",
  ])("names the bad setting in %s", (line) => {
    expect(() => settingsFrom(Buffer.from(`DISCORD_TOKEN=t\n${line}`, "latin1"))).toThrow(
      new RegExp(`^${line.split("=")[0]} `),
    );
  });

  it("points out the .env.txt that Notepad makes", () => {
    expect(whereTokenWasSought(fileWith(".env.txt", "DISCORD_TOKEN=t").folder)).toContain("take the .txt off");
  });

  it("says where it looked, and points to the one in the bot's own folder", () => {
    const [own, other] = [fileWith(".env", "LOG_LEVEL=info"), fileWith("notes.txt", "")];
    expect(whereTokenWasSought(other.folder, own.folder)).toContain(
      `nor in ${other.path.replace("notes.txt", ".env")}.`,
    );
    expect(whereTokenWasSought(other.folder, own.folder)).toContain(`start the bot in ${own.folder}`);
    expect(whereTokenWasSought(own.folder, own.folder)).not.toContain("own folder");
    expect(whereTokenWasSought(own.folder, other.folder)).not.toContain("own folder");
  });
});

describe("TEXT_OVERRIDES", () => {
  const JSON_TEXT = '{\r\n  "de": { "button.save": "Übernehmen" }\r\n}\r\n';

  it.each(ENCODINGS)("works as %s", (_, encode) => {
    expect(loadTexts(fileWith("texts.json", encode(JSON_TEXT)).path).texts("de")("button.save")).toBe("Übernehmen");
  });

  it.each([
    [Buffer.from(JSON_TEXT, "latin1"), "not UTF-8"],
    ['{ "de": }', "not valid JSON"],
  ])("stops the start for a file that it would misread (%#)", (contents, cause) => {
    expect(() => loadTexts(fileWith("texts.json", contents).path)).toThrow(new RegExp(`^TEXT_OVERRIDES: .*${cause}`));
  });
});
