import { ApplicationCommandOptionType as Option } from "discord.js";
import type { Command } from "../../src/bot/command.ts";
import { KINDS } from "../../src/cas/model.ts";
import { SIDES } from "../../src/game/field.ts";
import { LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { anyone, serverMember } from "../support/guards.ts";
import { libraryOf } from "../support/member.ts";
import { cancel } from "../support/question.ts";
import { askToDelete, deleteEntry, edit, openEditForm, rename } from "./change.ts";
import { entryKeeper, keeperOfNamedEntry } from "./guards.ts";
import { LARGEST_SIZE, LONGEST_SEARCH, list, turnPage } from "./list.ts";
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
        {
          type: Option.Subcommand,
          name: "show",
          ...describe("command.library.show"),
          options: [
            savedName,
            { ...name, name: "castle", ...describe("command.formation.castle"), autocomplete: true },
          ],
        },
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
        { type: Option.Subcommand, name: "edit", ...describe("command.library.edit"), options: [savedName] },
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

  subcommands: {
    save: { who: serverMember, run: save },
    show: { who: serverMember, run: show },
    list: { who: serverMember, run: list },
    edit: { who: keeperOfNamedEntry, run: openEditForm },
    rename: { who: keeperOfNamedEntry, run: rename },
    delete: { who: keeperOfNamedEntry, run: askToDelete },
    export: { who: serverMember, run: exportLibrary },
    import: { who: serverMember, run: importLibrary },
  },
  autocomplete: {
    who: serverMember,
    run(context) {
      const { name, value } = context.interaction.options.getFocused(true);
      return libraryOf(context).suggest(value, name === "castle" ? "castle" : undefined);
    },
  },
  buttons: {
    save: { who: serverMember, run: openSaveForm },
    replace: { who: entryKeeper, run: replace },
    delete: { who: entryKeeper, run: deleteEntry },
    list: { who: serverMember, run: turnPage },
    page: { who: serverMember, run: turnPage },
    "pack-import": { who: serverMember, run: importOverview },
    cancel: { who: anyone, run: cancel },
  },
  menus: {
    entry: { who: serverMember, run: openEntry },
  },
  forms: {
    "entry-edit": { who: entryKeeper, run: edit },
    "save-as": { who: serverMember, run: saveFromCard },
  },
} satisfies Command;
