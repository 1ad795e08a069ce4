import type { CommandFormContext } from "../../src/bot/command.ts";
import type { FormField } from "../../src/card/components.ts";
import { checkLabel, type Label, LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import type { Translator } from "../../src/text/translator.ts";
import { typedIn } from "../support/typed.ts";

export function labelFields({ name, tags = [], notes }: Partial<Label>, t: Translator): FormField[] {
  const spaced = tags.join(", ");
  const tagsText = spaced.length <= LIBRARY_LIMITS.tags ? spaced : tags.join(",");
  return [
    { id: "name", label: t("library.name"), value: name, maxLength: LIBRARY_LIMITS.name, required: true },
    { id: "tags", label: t("card.tags"), hint: t("library.tagsHint"), value: tagsText, maxLength: LIBRARY_LIMITS.tags },
    { id: "notes", label: t("card.notes"), value: notes, maxLength: LIBRARY_LIMITS.notes, multiline: true },
  ];
}

export const typedLabel = (form: CommandFormContext): Label =>
  checkLabel({ name: typedIn(form, "name"), tags: typedIn(form, "tags"), notes: typedIn(form, "notes") });
