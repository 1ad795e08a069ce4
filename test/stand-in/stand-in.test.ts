import { PermissionFlagsBits as May, REST, Routes } from "discord.js";
import { describe, expect, it } from "vitest";
import { startStandIn } from "../support/test-bot.ts";

const field = (length) => ({ name: "n", value: "v".repeat(length) });
const buttons = (...ids) => [
  { type: 1, components: ids.map((custom_id) => ({ type: 2, style: 2, label: "b", custom_id })) },
];

async function send(body, channelTraits = {}) {
  const discord = await startStandIn();
  const rest = new REST({ api: discord.settings.DISCORD_API_URL }).setToken(discord.token);
  return rest.post(Routes.channelMessages(discord.addChannel(channelTraits).id), { body }).then(
    () => "sent",
    ({ code }) => code,
  );
}

describe("the stand-in refuses what Discord refuses", () => {
  it.each([
    ["a message at the limits", { content: "c".repeat(2000), embeds: [{ fields: [field(1024)] }] }, "sent"],
    ["long text", { content: "c".repeat(2001) }, 50035],
    ["a long field", { embeds: [{ fields: [field(1025)] }] }, 50035],
    ["an empty field", { embeds: [{ fields: [field(0)] }] }, 50035],
    ["over 6000 in all", { embeds: [{ fields: Array(6).fill(field(1000)) }] }, 50035],
    ["six buttons in a row", { content: "c", components: buttons(..."abcdef") }, 50035],
    ["a repeated id", { content: "c", components: buttons("a", "a") }, 50035],
    ["a long id", { content: "c", components: buttons("a".repeat(101)) }, 50035],
    ["nothing", {}, 50006],
  ])("%s", async (_, body, result) => {
    expect(await send(body)).toBe(result);
  });

  it.each([
    ["ViewChannel", 50001],
    ["SendMessages", 50013],
    ["EmbedLinks", 50013],
    ["ReadMessageHistory", 160002],
  ])("a reply without %s", async (name, code) => {
    expect(await send({ embeds: [{ title: "t" }], message_reference: { message_id: "1" } }, { deny: May[name] })).toBe(
      code,
    );
  });
});
