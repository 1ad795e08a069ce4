import { RESTJSONErrorCodes } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { hasCode } from "../../src/discord/failures.ts";
import { isHiddenFrom } from "../../src/discord/permissions.ts";
import { oneLine } from "../../src/text/plain.ts";

export interface Member {
  readonly name: string;
  /** A ping reaches only a person who can see the channel. */
  readonly canBePinged: boolean;
}

/** Gives `null` for somebody who is not in this server. */
export async function lookUp({ interaction }: Context, id: string): Promise<Member | null> {
  if (!interaction.inCachedGuild()) return null;
  const { guild, channel } = interaction;
  try {
    const member = await guild.members.fetch(id);
    const isHidden = !!channel && (await isHiddenFrom(channel, member));
    return { name: oneLine(member.displayName), canBePinged: !isHidden && !member.user.bot };
  } catch (error) {
    const { UnknownMember, UnknownUser, InvalidFormBodyOrContentType } = RESTJSONErrorCodes;
    if (hasCode(error, UnknownMember, UnknownUser, InvalidFormBodyOrContentType)) return null;
    throw error;
  }
}
