// The fastest plain bot that we can write: a dot for each unit, on a field that is drawn once, with a tuned encoder.
// It imports nothing from src/, so that no change to the bot can slow it.
import { Canvas, createCanvas } from "canvas";
import { AttachmentBuilder, Client, DefaultUserAgent, EmbedBuilder, Events, GatewayIntentBits } from "discord.js";
import { request } from "undici";

const WIDTH = 1600;
const TALLEST = 1600;
const COLOURS: Record<number, string> = { 90: "#7df0c0", 91: "#e0629f", 92: "#f7e843", 93: "#4aa8f5", 94: "#f0901e" };
const RECORD_BYTES: Record<number, number> = { 94: 5, 100: 4, 101: 4, 102: 6, 103: 6, 104: 4 };
/** Of the levels that keep every picture under the bot's 150 kB, this is the fastest. */
const ENCODER = { compressionLevel: 3, filters: Canvas.PNG_FILTER_NONE } as const;

const newLayer = (height: number) => createCanvas(WIDTH, height).getContext("2d", { pixelFormat: "RGB24" });

/** Whole pixels for each tile make the grid repeat exactly, which the encoder packs fastest. */
const toScreen = (x: number, y: number, height: number) =>
  [WIDTH / 2 + (x + y - 117) * 13, (height >> 1) + (y - x) * 6.5] as const;

const field = newLayer(TALLEST);
field.fillStyle = "#2f4a33";
field.fillRect(0, 0, WIDTH, TALLEST);
field.strokeStyle = "#46664a";
for (let line = 0; line <= 118; line++) {
  field.beginPath();
  field.moveTo(...toScreen(line, 0, TALLEST));
  field.lineTo(...toScreen(line, 118, TALLEST));
  field.moveTo(...toScreen(0, line, TALLEST));
  field.lineTo(...toScreen(118, line, TALLEST));
  field.stroke();
}

const layers = new Map<number, ReturnType<typeof newLayer>>();

async function answerFor(url: string) {
  const height = Number(/(\d+)\.cas/.exec(url)?.[1]);
  const { body } = await request(url, { headers: { "user-agent": DefaultUserAgent } });
  const file = Buffer.from(await body.arrayBuffer());
  const layer = layers.get(height) ?? newLayer(height);
  layers.set(height, layer);
  layer.drawImage(field.canvas, 0, (height >> 1) - TALLEST / 2);
  for (let at = 4; at < file.length; ) {
    const [x = 0, y = 0, code = 0] = file.subarray(at, at + 3);
    layer.beginPath();
    layer.arc(...toScreen(x, y, height), 6, 0, 2 * Math.PI);
    layer.fillStyle = COLOURS[code] ?? "#ffffff";
    layer.fill();
    at += RECORD_BYTES[code] ?? 3;
  }
  return {
    embeds: [new EmbedBuilder().setTitle(`${file.readInt32LE()} units`).setImage("attachment://formation.png")],
    files: [new AttachmentBuilder(layer.canvas.toBuffer("image/png", ENCODER), { name: "formation.png" })],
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
