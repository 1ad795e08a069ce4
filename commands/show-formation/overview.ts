import type { ButtonContext, MenuContext } from "../../src/bot/command.ts";
import { isSpoiler, titleOn } from "../../src/bot/posted-card.ts";
import { overviewWeight } from "../../src/bot/sources.ts";
import type { ButtonArgs, MenuArgs } from "../../src/card/action-id.ts";
import { groupFiles } from "../../src/card/grouping.ts";
import { PAGE_SIZE, pageOf } from "../../src/card/overview.ts";
import { packOverview } from "../../src/card/pack-overview.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import { type PackedFile, readPack } from "../../src/pack/read-pack.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { isInBotsServer } from "../support/member.ts";
import { ownersWithPresser } from "../support/pressed-card.ts";

/** Works with the zip on the pressed overview, which counts against the presser's share of the load. */
function withPack(
  press: ButtonContext | MenuContext,
  work: (files: readonly PackedFile[], zip: Uint8Array) => Promise<void>,
): Promise<void> {
  const { interaction, job } = press;
  const { message, locale } = interaction;
  return job.withZips({ weight: overviewWeight(message) }, async (zips) => {
    const zip = await job.files.zipOn(message, zips);
    await work((await readPack(zip, locale)).files, zip);
  });
}

const draftsOf = (files: readonly PackedFile[]) => Promise.all(files.map((file) => file.draft()));

const audienceOf = (press: ButtonContext | MenuContext) => ({
  owners: ownersWithPresser(press.interaction.message, press),
  inServer: isInBotsServer(press),
  spoiler: isSpoiler(press.interaction.message),
});

/** A public overview stays on its first page for everyone. The presser leafs through a copy of their own. */
export async function turnPackPage(
  press: ButtonContext,
  { grouping, page: wanted }: ButtonArgs<"pack-page">,
): Promise<void> {
  const { interaction, reply, job, t } = press;
  const { message } = interaction;
  await reply.deferBeside(message);
  await withPack(press, async (files, zip) => {
    const page = pageOf(files.length, wanted);
    const drafts = await draftsOf(files.slice(page.start, page.start + PAGE_SIZE));
    const pack = { ...audienceOf(press), title: titleOn(message), zip, grouping };
    await reply.send(await job.overview(packOverview(pack, page, drafts, t), t));
  });
}

export async function openPacked(pick: MenuContext, { grouping, choice }: MenuArgs<"pack-open">): Promise<void> {
  const { reply, job, t } = pick;
  await reply.defer("private");
  await withPack(pick, async (packed) => {
    const draft = await packed[choice]?.draft();
    if (!draft) throw new Refusal(phrase("bot.filesGone"));
    const beside = grouping === "together" && draft.kind === "attack" ? await draftsOf(packed) : [];
    const defences = beside.filter(({ kind }) => kind !== "attack");
    const groups = groupFiles([draft, ...defences].map(fileOf));
    const files = groups[0] ?? [fileOf(draft)];
    await reply.send(await job.card({ ...audienceOf(pick), files, view: "game", isPrivate: true }, t));
  });
}
