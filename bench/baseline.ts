// The plain way to write this bot: a new canvas for each file, a field, a dot for each unit, the default PNG encoder.
import { AttachmentBuilder, Client, DefaultUserAgent, EmbedBuilder, Events, GatewayIntentBits } from "discord.js";
import { request } from "undici";
import { parseFormation } from "../src/cas/parse.ts";
import { TROOP_COLOURS } from "../src/picture/theme.ts";
import { createLayer } from "../src/raster/canvas.ts";

async function answerFor(url: string) {
  const height = Number(/(\d+)\.cas/.exec(url)?.[1]);
  // Whole pixels for each tile make the grid repeat exactly, which the PNG encoder packs fastest.
  const toScreen = (x: number, y: number) => [800 + (x + y - 117) * 13, (height >> 1) + (y - x) * 6.5] as const;
  const { body } = await request(url, { headers: { "user-agent": DefaultUserAgent } });
  const units = parseFormation(new Uint8Array(await body.arrayBuffer()));
  const context = createLayer(1600, height);
  context.fillStyle = "#2f4a33";
  context.fillRect(0, 0, 1600, height);
  context.strokeStyle = "#46664a";
  for (let line = 0; line <= 118; line++) {
    context.beginPath();
    context.moveTo(...toScreen(line, 0));
    context.lineTo(...toScreen(line, 118));
    context.moveTo(...toScreen(0, line));
    context.lineTo(...toScreen(118, line));
    context.stroke();
  }
  for (const { type, position } of units) {
    context.beginPath();
    context.arc(...toScreen(position.x, position.y), 6, 0, 2 * Math.PI);
    context.fillStyle = TROOP_COLOURS[type];
    context.fill();
  }
  return {
    embeds: [new EmbedBuilder().setTitle(`${units.length} units`).setImage("attachment://formation.png")],
    files: [new AttachmentBuilder(context.canvas.toBuffer("image/png"), { name: "formation.png" })],
  };
}

const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
const client = new Client({
  intents: [Guilds, GuildMessages, MessageContent],
  rest: { api: process.env.DISCORD_API_URL },
});
client.on(Events.MessageCreate, async (message) => {
  const file = message.attachments.first();
  if (file && !message.author.bot) await message.reply(await answerFor(file.url));
});
client.on(Events.InteractionCreate, async (interaction) => {
  if (!interaction.isChatInputCommand()) return;
  await interaction.deferReply();
  await interaction.editReply(await answerFor(interaction.options.getAttachment("file", true).url));
});
client.on(Events.Error, (error) => console.error(error.message));
client.once(Events.ClientReady, () => console.log("Ready."));
await client.login(process.env.DISCORD_TOKEN);
