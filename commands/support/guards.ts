import { PermissionFlagsBits } from "discord.js";
import type { Guard } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { hasServerRight, mayWriteHere, moderatesHere, serverOf } from "./member.ts";

export const anyone: Guard = () => {};

export const serverMember: Guard = (context) => void serverOf(context);

/** Guards the actions that make the bot write in the channel on a member's behalf. */
export const writer: Guard = (context) => {
  if (!mayWriteHere(context)) throw new Refusal(phrase("bot.cannotPost"));
};

export const writingMember: Guard = (context, args) => {
  serverMember(context, args);
  writer(context, args);
};

/** A server can offer any command to anyone, so hiding it from the others is not enough. */
export const serverManager: Guard = (context, args) => {
  serverMember(context, args);
  if (!hasServerRight(context, PermissionFlagsBits.ManageGuild)) throw new Refusal(phrase("settings.needManageServer"));
};

/** The presser has to be named in the button's id, or moderate the channel. */
export const cardOwner: Guard<ButtonArgs<"remove">> = (context, { owners }) => {
  if (!owners.includes(context.interaction.user.id) && !moderatesHere(context))
    throw new Refusal(phrase("bot.cannotRemove"));
};
