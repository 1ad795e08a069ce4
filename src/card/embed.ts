import type { APIEmbed, APIEmbedField } from "discord.js";
import { clip } from "../text/plain.ts";
import type { Translator } from "../text/translator.ts";
import { unescapeMarkdown } from "./markdown.ts";
import type { Outgoing } from "./outgoing.ts";
import type { Section } from "./sections.ts";

export const EMBED_COLOURS = { plain: 0x5b9a63, warning: 0xf0a01e } as const;

const LIMITS = { total: 6000, title: 256, field: 1024 };
/** These shares are tighter than Discord's own limits, so that every section is left some of the total. */
const SHARES = { description: 3200, footer: 256, heading: 100, more: 100 };
const SPOILER_MARKS = 4;
const NO_HEADING = "\u200b";

export interface EmbedContent {
  readonly title: string;
  readonly description?: string;
  readonly sections?: readonly Section[];
  readonly footer?: string;
  readonly colour?: number;
  readonly spoiler?: boolean;
}

/** An embed within Discord's limits, whatever it is given. A list that is shortened says how much is missing. */
export function fitEmbed(content: EmbedContent, t: Translator): APIEmbed {
  const fit = (text: string, limit: number) =>
    content.spoiler ? `||${clip(text, limit - SPOILER_MARKS)}||` : clip(text, limit);
  const title = fit(content.title, LIMITS.title);
  const description = content.description ? fit(content.description, SHARES.description) : "";
  const footer = clip(content.footer ?? "", SHARES.footer);
  const sections = content.sections?.filter(({ lines }) => lines.length > 0) ?? [];

  // The shortest sections go first, and what they do not need is shared among the longer ones.
  let room = LIMITS.total - title.length - description.length - footer.length;
  const fields = new Map<Section, APIEmbedField[]>();
  for (const section of sections.toSorted((a, b) => lengthOf(a) - lengthOf(b))) {
    const fitted = fieldsFor(section, room / (sections.length - fields.size), t).map((field) => ({
      ...field,
      value: fit(field.value, LIMITS.field),
    }));
    for (const { name, value } of fitted) room -= name.length + value.length;
    fields.set(section, fitted);
  }

  return {
    title,
    color: content.colour ?? EMBED_COLOURS.plain,
    fields: sections.flatMap((section) => fields.get(section) ?? []),
    ...(description && { description }),
    ...(footer && { footer: { text: footer } }),
  };
}

/** Someone decides by these lists, so if the embed has to shorten one, a text file beside it has them whole. */
export function embedInFull(content: EmbedContent, t: Translator): Pick<Outgoing, "embed" | "files"> {
  const embed = fitEmbed(content, t);
  const shown = embed.fields?.map(({ value }) => value) ?? [];
  const sections = content.sections ?? [];
  const isWhole = sections.flatMap(({ lines }) => lines).join("\n") === shown.join("\n");
  const text = sections.flatMap(({ heading, lines }) => [heading, ...lines, ""]).join("\r\n");
  const data = Buffer.from(unescapeMarkdown(text.replace(/(?<!\\)(\*\*|`)/g, "")));
  return { embed, files: isWhole ? [] : [{ name: "whole-list.txt", data, contentType: "text/plain" }] };
}

const lengthOf = ({ lines }: Section) => lines.reduce((sum, line) => sum + line.length + 1, 0);

function fieldsFor({ heading, lines, unlisted = 0, inline }: Section, room: number, t: Translator): APIEmbedField[] {
  const fieldRoom = LIMITS.field - SPOILER_MARKS;
  const name = clip(heading, SHARES.heading);
  const values: string[] = [];
  const joinsLast = (line: string) => {
    const last = values.at(-1);
    return last !== undefined && last.length + 1 + line.length <= fieldRoom;
  };
  const add = (line: string) => values.push(joinsLast(line) ? `${values.pop()}\n${line}` : line);
  // A line that begins a field brings a blank heading and spoiler marks with it.
  const fieldCost = SPOILER_MARKS + NO_HEADING.length;

  let left = room - name.length - fieldCost - SHARES.more;
  for (const [index, line] of lines.entries()) {
    const clipped = clip(line, fieldRoom);
    left -= clipped.length + (joinsLast(clipped) ? 1 : fieldCost);
    if (left < 0) {
      add(clip(t("card.more", { count: lines.length + unlisted - index }), SHARES.more));
      break;
    }
    add(clipped);
  }
  return values.map((value, index) => ({ name: index === 0 ? name : NO_HEADING, value, inline }));
}
