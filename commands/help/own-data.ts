import { ButtonStyle, hideLinkEmbed, userMention } from "discord.js";
import type { ButtonContext, Context } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { button, type Row, row } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { isInBotsServer, serverOf } from "../support/member.ts";

/** The host need not be in this server, where a mention of them would show no name. */
export function dataLines({ application: { privacyUrl, host }, t }: Context): string[] {
  const hostName = host && `${userMention(host.id)} (${escapeMarkdown(host.username)})`;
  return [
    hostName ? t("help.data.host", { host: hostName }) : t("help.data.unknownHost"),
    ...(privacyUrl ? [t("help.data.policy", { link: hideLinkEmbed(privacyUrl) })] : []),
  ];
}

export const dataButtons = (context: Context): Row[] =>
  isInBotsServer(context) ? [row(button({ action: "my-data" }, context.t("button.eraseMine")))] : [];

export async function askToEraseOwnData(press: ButtonContext): Promise<void> {
  const { interaction, storage, reply, t } = press;
  await reply.deferUpdate();
  const { waves, plans, entries } = storage.inventory({ serverId: serverOf(press), memberId: interaction.user.id });
  const danger = { style: ButtonStyle.Danger } as const;
  const choices =
    entries > 0
      ? [
          button({ action: "erase-mine", entries: "keep" }, t("button.eraseKeepEntries"), danger),
          button({ action: "erase-mine", entries: "delete" }, t("button.eraseWithEntries"), danger),
        ]
      : [button({ action: "erase-mine", entries: "keep" }, t("button.eraseMine"), danger)];
  await reply.send({
    ...textMessage(t("help.data.ask", { waves, plans, entries })),
    rows: [row(...choices, button({ action: "cancel" }, t("button.cancel")))],
  });
}

export async function eraseOwnData(press: ButtonContext, { entries }: ButtonArgs<"erase-mine">): Promise<void> {
  const { interaction, planner, reply, t } = press;
  await reply.deferUpdate();
  const hasErased = await planner.eraseMember(serverOf(press), interaction.user.id, entries);
  await reply.confirm(t(hasErased ? "help.data.erased" : "help.data.nothing"));
}
