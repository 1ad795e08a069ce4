import { ApplicationCommandOptionType as Option } from "discord.js";
import type { Command } from "../../src/bot/command.ts";
import { LIBRARY_LIMITS } from "../../src/library/entry.ts";
import { shelfOf } from "../support/member.ts";
import { cancel } from "../support/question.ts";
import { bySubcommand } from "../support/subcommands.ts";
import { askToDelete, deleteEntry, rename } from "./change.ts";
import { LONGEST_SEARCH, list, turnPage } from "./list.ts";
import { openSaveForm, replace, save, saveFromCard } from "./save.ts";
import { show } from "./show.ts";
import { exportLibrary, importLibrary } from "./transfer.ts";

export const library = {
  name: "library",
  define({ describe }) {
    const name = {
      type: Option.String,
      name: "name",
      ...describe("command.library.name"),
      max_length: LIBRARY_LIMITS.name,
    } as const;
    const savedName = { ...name, required: true, autocomplete: true } as const;
    return {
      ...describe("command.library"),

      options: [
        {
          type: Option.Subcommand,
          name: "save",
          ...describe("command.library.save"),
          options: [
            { type: Option.Attachment, name: "file", ...describe("command.formation.file"), required: true },
            name,
            { type: Option.String, name: "tags", ...describe("library.tagsHint"), max_length: LIBRARY_LIMITS.tags },
            {
              type: Option.String,
              name: "notes",
              ...describe("command.library.notes"),
              max_length: LIBRARY_LIMITS.notes,
            },
          ],
        },
        { type: Option.Subcommand, name: "show", ...describe("command.library.show"), options: [savedName] },
        {
          type: Option.Subcommand,
          name: "list",
          ...describe("command.library.list"),
          options: [
            { type: Option.String, name: "search", ...describe("command.library.search"), max_length: LONGEST_SEARCH },
          ],
        },
        {
          type: Option.Subcommand,
          name: "rename",
          ...describe("command.library.rename"),
          options: [savedName, { ...name, name: "to", ...describe("command.library.to"), required: true }],
        },
        { type: Option.Subcommand, name: "delete", ...describe("command.library.delete"), options: [savedName] },
        { type: Option.Subcommand, name: "export", ...describe("command.library.export") },
        {
          type: Option.Subcommand,
          name: "import",
          ...describe("command.library.import"),
          options: [{ type: Option.Attachment, name: "file", ...describe("command.library.zip"), required: true }],
        },
      ],
    };
  },

  slash: bySubcommand({ save, show, list, rename, delete: askToDelete, export: exportLibrary, import: importLibrary }),
  autocomplete: (context) => shelfOf(context).suggest(context.interaction.options.getFocused()),
  buttons: { save: openSaveForm, replace, delete: deleteEntry, page: turnPage, cancel },
  forms: { "save-as": saveFromCard },
} satisfies Command;
