import { ButtonStyle } from "discord.js";
import type { Plan } from "../../plan/model.ts";
import type { Column } from "../../plan/paste/columns.ts";
import type { Question } from "../../plan/paste/questions.ts";
import type { Table } from "../../plan/paste/table.ts";
import type { PastedWave } from "../../plan/pasting.ts";
import { troopsOf } from "../../plan/wave-troops.ts";
import { excerpt } from "../../text/plain.ts";
import type { Translator } from "../../text/translator.ts";
import { NO_COLUMN } from "../actions.ts";
import { button, type Choice, menus, row } from "../components.ts";
import { EMBED_COLOURS, fitEmbed } from "../embed.ts";
import { escapeMarkdown, escapeWithin } from "../markdown.ts";
import { joinLines, type Outgoing } from "../outgoing.ts";
import { marchText, troopsText, waveName } from "./wording.ts";

const MOST_OPTIONS = 24;
/** Past this many waves, each line has to be short for all of them to fit. */
const FEW_WAVES = 20;

export interface Preview {
  readonly plan: Plan;
  readonly table: Table;
  readonly waves: readonly PastedWave[];
  /** Stands for the pasted text in the ids of the menus and buttons. */
  readonly token: string;
}

/** Each wave as it was read, and all that was left out. Nothing can be added while a column is still to be picked. */
export function composePreview({ plan, table, waves, token }: Preview, t: Translator): Outgoing {
  const { march, speed, leftOutRows, leftOutColumns } = table;
  const questions = [
    march.chosen === undefined && t("paste.pickMarch"),
    speed.chosen === undefined && t("paste.pickSpeed"),
  ].filter(Boolean);
  const isReady = questions.length === 0 && waves.length > 0;
  const columns = leftOutColumns.map((column) => escapeMarkdown(excerpt(column.heading || sampleOf(column))));
  const embed = fitEmbed(
    {
      title: t("paste.title"),
      description: joinLines(
        ...questions.map((asked) => `❓ **${asked}**`),
        march.chosen !== undefined && waves.length === 0 ? t("plan.noRows") : t("paste.nothingYet"),
        columns.length > 0 && t("plan.unreadColumns", { columns: columns.slice(0, MOST_OPTIONS).join(" · ") }),
      ),
      sections: [
        {
          heading: `${t("plan.waves")} (${waves.length})`,
          lines: waves.map((wave) => waveLine(wave, waves.length <= FEW_WAVES, t)),
        },
        {
          heading: t("paste.leftOut"),
          lines: leftOutRows.map(
            ({ text, reason }) => `“${escapeMarkdown(excerpt(text))}”: ${t.say(reason, escapeMarkdown)}`,
          ),
        },
      ],
      colour: isReady && leftOutRows.length === 0 ? EMBED_COLOURS.plain : EMBED_COLOURS.warning,
    },
    t,
  );

  const noSpeed = { label: t("paste.noSpeed"), value: NO_COLUMN, isChosen: speed.chosen === null };
  const hasMarchMenu = march.options.length > 1 || (march.options.length === 1 && march.chosen === undefined);
  const hasPasted = plan.waves.some(({ isPasted }) => isPasted);
  const rows = [
    ...menus(
      { action: "paste-march", planId: plan.id, token },
      t("paste.pickMarch"),
      hasMarchMenu ? choicesFor(march) : [],
    ),
    ...menus(
      { action: "paste-speed", planId: plan.id, token },
      t("paste.pickSpeed"),
      speed.options.length > 0 ? [noSpeed, ...choicesFor(speed)] : [],
    ),
    row(
      button({ action: "paste-add", planId: plan.id, token, how: "add" }, t("button.add"), {
        style: ButtonStyle.Primary,
        disabled: !isReady,
      }),
      button({ action: "paste-add", planId: plan.id, token, how: "replace" }, t("button.replacePasted"), {
        disabled: !isReady || !hasPasted,
      }),
      button({ action: "cancel" }, t("button.cancel")),
    ),
  ];
  return { embed, rows };
}

const sampleOf = ({ cells }: Column) => cells.slice(0, 4).join(", ");

const choicesFor = ({ options, chosen }: Question): Choice[] =>
  options.slice(0, MOST_OPTIONS).map((column) => ({
    label: column.heading ? `${column.heading}: ${sampleOf(column)}` : sampleOf(column),
    value: column.index,
    isChosen: column === chosen,
  }));

function waveLine({ draft, ownSeconds }: PastedWave, hasRoom: boolean, t: Translator): string {
  const name = waveName(draft, hasRoom ? 90 : 30);
  const captain = draft.hasCaptain && t("troop.captain", { count: 1 });
  const army = draft.formation ? escapeWithin(draft.formation.name, 30) : hasRoom && troopsText(draft, t);
  const showsCounts = hasRoom && !draft.formation && troopsOf(draft).length > 0;
  const parts = [
    name && `**${name}**${draft.memberId ? " 🔔" : ""}`,
    marchText(draft),
    army,
    !showsCounts && captain,
    ownSeconds !== undefined && `🏰 +${t("picture.seconds", { seconds: ownSeconds })}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
