import { ApplicationCommandOptionType as Option } from "discord.js";
import type { AutocompleteContext, Command } from "../../src/bot/command.ts";
import { PLAN_LIMITS } from "../../src/plan/model.ts";
import { LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { serverMember, writingMember } from "../support/guards.ts";
import { libraryOf } from "../support/member.ts";
import { plansOf } from "./access.ts";
import { create, show, showPrivately } from "./card.ts";
import { confirm } from "./confirmation.ts";
import { myFormations, pickFormation } from "./formations.ts";
import { organiser, pickedSenderOrOrganiser, sender, senderOrOrganiser } from "./guards.ts";
import { add, claim, joinByForm, openJoin, openJoinForm } from "./join.ts";
import {
  askGap,
  askLanding,
  askOrder,
  askToCancel,
  cancelPlan,
  keepPlan,
  organise,
  setGap,
  setLanding,
  setOrder,
} from "./organise.ts";
import { addPasted, answerAbout, answerAboutPastedCard, askRows, previewRows, toggleRow } from "./paste.ts";
import { answerAboutCard } from "./speed-card.ts";
import {
  askOwnSeconds,
  doToWave,
  editWave,
  giveWave,
  myWaves,
  openWave,
  openWaveForm,
  setOwnSeconds,
  setPing,
} from "./wave.ts";

export const plan = {
  name: "plan",
  define({ describe }) {
    const name = {
      type: Option.String,
      name: "plan",
      ...describe("command.plan.plan"),
      required: true,
      autocomplete: true,
      max_length: 100,
    } as const;
    return {
      ...describe("command.plan"),
      options: [
        {
          type: Option.Subcommand,
          name: "create",
          ...describe("command.plan.create"),
          options: [
            {
              type: Option.String,
              name: "target",
              ...describe("command.plan.target"),
              required: true,
              max_length: PLAN_LIMITS.target,
            },
            { type: Option.String, name: "land", ...describe("command.plan.land"), max_length: 60 },
            {
              type: Option.Integer,
              name: "gap",
              ...describe("command.plan.gap"),
              min_value: 0,
              max_value: PLAN_LIMITS.gap,
            },
          ],
        },
        {
          type: Option.Subcommand,
          name: "add",
          ...describe("command.plan.add"),
          options: [
            name,
            { type: Option.String, name: "march", ...describe("plan.marchHint"), required: true, max_length: 60 },
            { type: Option.Integer, name: "speed", ...describe("plan.speedHint"), min_value: 1, max_value: 6 },
            {
              type: Option.String,
              name: "formation",
              ...describe("plan.formationHint"),
              autocomplete: true,
              max_length: LIBRARY_LIMITS.name,
            },
            { type: Option.String, name: "name", ...describe("plan.nameHint"), max_length: PLAN_LIMITS.name },
            { type: Option.Boolean, name: "captain", ...describe("plan.captainHint") },
          ],
        },
        { type: Option.Subcommand, name: "show", ...describe("command.plan.show"), options: [name] },
      ],
    };
  },

  subcommands: {
    create: { who: writingMember, run: create },
    add: { who: writingMember, run: add },
    show: { who: writingMember, run: show, otherwise: showPrivately },
  },
  autocomplete: { who: serverMember, run: suggest },
  buttons: {
    "plan-join": { who: writingMember, run: openJoin },
    "plan-new": { who: writingMember, run: openJoinForm },
    "plan-mine": { who: serverMember, run: myWaves },
    "plan-files": { who: serverMember, run: myFormations },
    "plan-organise": { who: organiser, run: organise },
    "plan-landing": { who: organiser, run: askLanding },
    "plan-gap": { who: organiser, run: askGap },
    "plan-paste": { who: organiser, run: askRows },
    "plan-order": { who: organiser, run: askOrder },
    "paste-add": { who: organiser, run: addPasted },
    "paste-card": { who: organiser, run: answerAboutPastedCard },
    // Senders are asked too. Only whoever was asked has the token, and their right to the change is checked again.
    "plan-confirm": { who: serverMember, run: confirm },
    "plan-cancel": { who: organiser, run: askToCancel },
    "plan-keep": { who: organiser, run: keepPlan },
    "plan-delete": { who: organiser, run: cancelPlan },
    "wave-edit": { who: senderOrOrganiser, run: openWaveForm },
    "wave-card": { who: senderOrOrganiser, run: answerAboutCard },
    "wave-ping": { who: sender, run: setPing },
    "wave-remove": { who: senderOrOrganiser, run: doToWave("remove") },
    "wave-recall": { who: senderOrOrganiser, run: doToWave("recall") },
    "wave-left": { who: senderOrOrganiser, run: doToWave("undoRecall") },
    "wave-go": { who: senderOrOrganiser, run: doToWave("goNow") },
    "wave-unclaim": { who: senderOrOrganiser, run: doToWave("unclaim") },
    "wave-seconds": { who: organiser, run: askOwnSeconds },
  },
  menus: {
    "wave-open": { who: pickedSenderOrOrganiser, run: openWave },
    "wave-give": { who: organiser, run: giveWave },
    "paste-omit": { who: organiser, run: toggleRow },
    "wave-claim": { who: writingMember, run: claim },
    "paste-march": { who: organiser, run: (pick, args) => answerAbout(pick, args, { march: args.choice }) },
    "paste-speed": { who: organiser, run: (pick, args) => answerAbout(pick, args, { speed: args.choice }) },
    "paste-cards": { who: organiser, run: (pick, args) => answerAbout(pick, args, { cards: args.choice }) },
    "plan-file": { who: serverMember, run: pickFormation },
  },
  forms: {
    "plan-add": { who: writingMember, run: joinByForm },
    "plan-landing": { who: organiser, run: setLanding },
    "plan-gap": { who: organiser, run: setGap },
    "plan-paste": { who: organiser, run: previewRows },
    "plan-order": { who: organiser, run: setOrder },
    "wave-edit": { who: senderOrOrganiser, run: editWave },
    "wave-seconds": { who: organiser, run: setOwnSeconds },
  },
} satisfies Command;

async function suggest(context: AutocompleteContext): Promise<string[]> {
  const { name, value } = context.interaction.options.getFocused(true);
  return name === "formation" ? libraryOf(context).suggest(value, "attack") : plansOf(context).suggest(value);
}
