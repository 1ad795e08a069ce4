import { ApplicationCommandOptionType as Option } from "discord.js";
import type { Command } from "../../src/bot/command.ts";
import { SIDES } from "../../src/game/field.ts";
import { LIBRARY_LIMITS } from "../../src/library/entry.ts";
import { shelfOf } from "../support/member.ts";
import { cancel } from "../support/question.ts";
import { bySubcommand } from "../support/subcommands.ts";
import { askToDelete, deleteEntry, rename } from "./change.ts";
import { KINDS, LARGEST_SIZE, LONGEST_SEARCH, list, turnPage, turnSearchPage } from "./list.ts";
import { openSaveForm, replace, save, saveFromCard } from "./save.ts";
import { openEntry, show } from "./show.ts";
import { exportLibrary, importLibrary, importOverview } from "./transfer.ts";

export const library = {
  name: "library",
  define({ describe, choice }) {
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
            {
              type: Option.String,
              name: "kind",
              ...describe("command.library.kind"),
              choices: KINDS.map((kind) => choice(kind, `kind.${kind}`)),
            },
            {
              type: Option.String,
              name: "side",
              ...describe("command.library.side"),
              choices: SIDES.map((side) => choice(side, `side.${side}`)),
            },
            {
              type: Option.Integer,
              name: "size",
              ...describe("command.library.size"),
              min_value: 1,
              max_value: LARGEST_SIZE,
            },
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
  buttons: {
    save: openSaveForm,
    replace,
    delete: deleteEntry,
    list: turnPage,
    page: turnSearchPage,
    "pack-import": importOverview,
    cancel,
  },
  picks: { entry: openEntry },
  forms: { "save-as": saveFromCard },
} satisfies Command;
