import type { Json, Message } from "./world.ts";

/** All that a message says, as markdown. Every space is a plain one, as it looks to a reader. */
export function textOf({ content, embeds }: Message): string {
  const parts = embeds.flatMap(({ title, description, fields = [], footer }) => [
    [title, description].filter(Boolean).join("\n"),
    ...fields.map(({ name, value }: Json) => `${name}\n${value}`),
    footer?.text,
  ]);
  return [content, ...parts].filter(Boolean).join("\n\n").replaceAll("\u00a0", " ");
}

export const buttonsOf = ({ components }: Message): string[] =>
  components.flatMap((row) => row.components.flatMap(({ label }: Json) => label ?? []));

export const choicesOf = ({ components }: Message): string[] =>
  components.flatMap((row) => row.components[0].options ?? []).map(({ label }: Json) => label);

export const pictureOf = ({ embedded, attachments }: Message) =>
  [...embedded, ...attachments].find(({ filename }) => filename.endsWith(".png"));
