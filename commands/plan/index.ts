import { ApplicationCommandOptionType as Option } from "discord.js";
import type { Command } from "../../src/bot/command.ts";
import { LIBRARY_LIMITS } from "../../src/library/entry.ts";
import { PLAN_LIMITS } from "../../src/library/plan.ts";
import { shelfOf } from "../support/member.ts";
import { bySubcommand } from "../support/subcommands.ts";
import { plansOf } from "./access.ts";
import { create, show } from "./card.ts";
import { myFormations, pickFormation } from "./formations.ts";
import { add, joinByForm, openJoin } from "./join.ts";
import {
  addRows,
  askGap,
  askLanding,
  askOrder,
  askRows,
  askToCancel,
  cancelPlan,
  organise,
  setGap,
  setLanding,
  setOrder,
} from "./organise.ts";
import { editWave, myWaves, openWave, openWaveForm, removeWave, setPing } from "./wave.ts";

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
          ],
        },
        { type: Option.Subcommand, name: "show", ...describe("command.plan.show"), options: [name] },
      ],
    };
  },

  slash: bySubcommand({ create, add, show }),
  async autocomplete(context) {
    const { name, value } = context.interaction.options.getFocused(true);
    return name === "formation" ? shelfOf(context).suggest(value, "attack") : plansOf(context).suggest(value);
  },
  buttons: {
    "plan-join": openJoin,
    "plan-mine": myWaves,
    "plan-files": myFormations,
    "plan-organise": organise,
    "plan-landing": askLanding,
    "plan-gap": askGap,
    "plan-paste": askRows,
    "plan-order": askOrder,
    "plan-cancel": askToCancel,
    "plan-delete": cancelPlan,
    "wave-edit": openWaveForm,
    "wave-ping": setPing,
    "wave-remove": removeWave,
  },
  picks: { "wave-open": openWave, "plan-file": pickFormation },
  forms: {
    "plan-add": joinByForm,
    "plan-landing": setLanding,
    "plan-gap": setGap,
    "plan-paste": addRows,
    "plan-order": setOrder,
    "wave-edit": editWave,
  },
} satisfies Command;
