import { ApplicationCommandOptionType as Option } from "discord.js";
import type { Command, SlashContext } from "../../src/bot/command.ts";
import { failureReport } from "../../src/bot/failure-report.ts";
import { filesIn } from "../../src/bot/fetcher.ts";
import { retype } from "../../src/bot/retyping.ts";
import { groupFiles } from "../../src/card/grouping.ts";
import { uploadOf } from "../../src/discord/uploads.ts";
import type { Edit } from "../../src/edit/edit.ts";
import { MIRRORS, ROTATIONS } from "../../src/edit/move.ts";
import { parseTroops } from "../../src/edit/troop-counts.ts";
import { VIEWS } from "../../src/picture/camera.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { movesNamed, ownCard, viewNamed, withEdit } from "../support/card-request.ts";
import { anyone, cardOwner, serverMember, writer } from "../support/guards.ts";
import { undo } from "../support/pressed-card.ts";
import { changeCaptains, openCaptains } from "./captains.ts";
import { putOnCastle } from "./castle.ts";
import { sendDesign } from "./design.ts";
import { LONGEST_TROOPS, openFit, refit } from "./fit.ts";
import { askForVillage, install, installInVillage } from "./install.ts";
import { post, remove } from "./share.ts";
import { openPrivately, turn } from "./turn.ts";

export const formation = {
  name: "formation",
  worksAnywhere: true,
  define: ({ describe, choice }) => ({
    ...describe("command.formation"),
    options: [
      // The option has no `file_types`, since a file of any name is welcome.
      { type: Option.Attachment, name: "file", ...describe("command.formation.file"), required: true },
      { type: Option.Attachment, name: "castle", ...describe("command.formation.castle") },
      { type: Option.Attachment, name: "garrison", ...describe("command.formation.garrison") },
      {
        type: Option.String,
        name: "view",
        ...describe("command.formation.view"),
        choices: VIEWS.map((view) => choice(view, `choice.${view}`)),
      },
      {
        type: Option.String,
        name: "rotate",
        ...describe("command.formation.rotate"),
        choices: ROTATIONS.map((degrees) => ({ name: `${degrees}°`, value: degrees })),
      },
      {
        type: Option.String,
        name: "mirror",
        ...describe("command.formation.mirror"),
        choices: MIRRORS.map((mirror) => choice(mirror, `choice.${mirror}`)),
      },
      { type: Option.Boolean, name: "private", ...describe("command.formation.private") },
      { type: Option.String, name: "troops", ...describe("command.formation.troops"), max_length: LONGEST_TROOPS },
      { type: Option.Integer, name: "size", ...describe("fit.size"), min_value: 1 },
    ],
  }),

  slash: { who: anyone, run: showFiles },
  buttons: {
    turn: { who: anyone, run: turn },
    view: { who: anyone, run: openPrivately },
    edit: { who: anyone, run: openPrivately },
    timings: { who: anyone, run: openCaptains },
    fit: { who: anyone, run: openFit },
    install: { who: anyone, run: install },
    village: { who: anyone, run: askForVillage },
    design: { who: anyone, run: sendDesign },
    undo: { who: anyone, run: undo },
    retype: { who: anyone, run: retype },
    post: { who: writer, run: post },
    remove: { who: cardOwner, run: remove },
  },
  menus: { castle: { who: serverMember, run: putOnCastle } },
  forms: {
    retime: { who: anyone, run: changeCaptains },
    refit: { who: anyone, run: refit },
    "install-in": { who: anyone, run: installInVillage },
  },
} satisfies Command;

async function showFiles(context: SlashContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const { options } = interaction;
  const uploads = ["file", "castle", "garrison"].flatMap((name) => options.getAttachment(name) ?? []).map(uploadOf);
  const isPrivate = options.getBoolean("private") ?? false;
  const edit = editIn(context);
  await reply.defer(isPrivate ? "private" : "public");

  const fetched = await job.files.openEach(uploads);
  const failures = failureReport(fetched, t);
  if (failures) return reply.send(failures);
  const [files, ...surplus] = groupFiles(filesIn(fetched));
  if (!files || surplus.length > 0) throw new Refusal(phrase("file.sameKind"));

  const view = viewNamed(options.getString("view"));
  const request = { ...ownCard(context), files, view, isPrivate, spoiler: uploads.some(({ spoiler }) => spoiler) };
  await reply.send(await job.card(edit ? withEdit(request, edit, t) : request, t));
}

function editIn({ interaction: { options }, t }: SlashContext): Edit | undefined {
  const moves = movesNamed(options.getString("rotate"), options.getString("mirror"));
  const troops = options.getString("troops");
  const size = options.getInteger("size") ?? undefined;
  const fit = troops || size ? { troops: parseTroops(troops ?? "", t, "size"), size } : undefined;
  return moves.length > 0 || fit ? { moves, fit } : undefined;
}
