import type { Context } from "../../src/bot/command.ts";
import { missingPermissions } from "../../src/discord/permissions.ts";

/** The permissions that the bot lacks in this channel of its server, as words. Empty if it lacks none. */
export const lackedHere = ({ interaction, t }: Context): string =>
  interaction.inCachedGuild() ? t.list(missingPermissions(interaction).map((name) => t(`permission.${name}`))) : "";

/** Nothing reaches the bot from a channel that it cannot view, so only the answer to a command can tell of that. */
export function rightsWarning(context: Context): string {
  const permissions = lackedHere(context);
  return permissions && context.t("bot.lacksRights", { permissions });
}
