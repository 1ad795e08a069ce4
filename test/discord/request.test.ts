import { once } from "node:events";
import { createServer } from "node:http";
import { REST, Routes } from "discord.js";
import { expect, onTestFinished, test } from "vitest";
import { requestWith } from "../../src/discord/request.ts";

/** What a server receives for a request, with its random boundary replaced by a word. */
async function received(request) {
  const server = createServer(async (incoming, response) => {
    const type = incoming.headers["content-type"];
    const bytes = Buffer.concat(await incoming.toArray()).toString("latin1");
    const boundary = /boundary=(.+)/.exec(type)?.[1];
    const plain = (text) => (boundary ? text.replaceAll(boundary, "BOUNDARY") : text);
    response.writeHead(200, { "content-type": "application/json" });
    response.end(JSON.stringify({ type: plain(type), bytes: plain(bytes) }));
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const rest = new REST({ api: `http://127.0.0.1:${server.address().port}` }).setToken("token");
  return rest.post(Routes.channelMessages("1"), request);
}

const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const file = (name, data = everyByte, contentType = "image/png") => ({ name, data, contentType });

test.each([
  ["no file", []],
  ["a picture", [file("formation.png")]],
  ["two files, one of them empty", [file("formation.png"), file("unread.txt", new Uint8Array(), "text/plain")]],
  ["a file that is part of a larger buffer", [file("formation.png", everyByte.subarray(10, 20))]],
  ["a name with quotes, line breaks and Cyrillic", [file('a"; name="b\r\nОсада.cas')]],
])("a request with %s is the same bytes as discord.js would make of it", async (_, files) => {
  const body = { content: 'Осада "1"\r\n🏰' };
  expect(await received(requestWith(body, files))).toEqual(await received({ body, files }));
});
