import type { SlashContext } from "../../src/bot/command.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";

/** One handler that hands each subcommand to its own. */
export const bySubcommand =
  (handlers: Readonly<Record<string, (context: SlashContext) => Promise<void>>>) => (context: SlashContext) => {
    const handler = handlers[context.interaction.options.getSubcommand()];
    if (!handler) throw new Refusal(phrase("bot.unknownAction"));
    return handler(context);
  };
