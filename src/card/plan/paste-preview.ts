import { ButtonStyle } from "discord.js";
import type { PlanChange } from "../../plan/change-model.ts";
import type { Plan } from "../../plan/model.ts";
import type { Column } from "../../plan/paste/columns.ts";
import type { Question } from "../../plan/paste/questions.ts";
import type { Table } from "../../plan/paste/table.ts";
import type { PastedWave } from "../../plan/pasting.ts";
import { rowsInPlan } from "../../plan/pasting.ts";
import { troopsOf } from "../../plan/wave-troops.ts";
import { excerpt } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Translator } from "../../text/translator.ts";
import { NO_COLUMN } from "../actions.ts";
import { type Button, button, type Choice, menus, type Row, row } from "../components.ts";
import { EMBED_COLOURS, embedInFull } from "../embed.ts";
import { escapeMarkdown, escapeWithin } from "../markdown.ts";
import { joinLines, type Outgoing } from "../outgoing.ts";
import type { Section } from "../sections.ts";
import { changeSection } from "./change-lines.ts";
import { marchText, troopsText, waveName } from "./wording.ts";

const MOST_OPTIONS = 24;
/** Past this many waves, each line has to be short for all of them to fit. */
const FEW_WAVES = 20;

export interface Preview {
  readonly plan: Plan;
  readonly table: Table;
  readonly waves: readonly PastedWave[];
  /** What Add and Replace would do, or why they cannot. A button that is not on offer has no outcome. */
  readonly outcomes: { readonly add?: Outcome; readonly replace?: Outcome };
  /** The mentioned members who cannot see the channel, and so would never get a ping. */
  readonly shutOut: readonly string[];
  /** The key of the pasted text, for the ids of the menus and buttons. */
  readonly token: string;
}

export type Outcome = { readonly change: PlanChange; readonly consent: string } | Refusal;

/**
 * The preview shows each wave as it was read, all that was left out, and what each button would do. So a paste needs no
 * second question.
 */
export function composePreview(preview: Preview, t: Translator): Outgoing {
  const { table, waves, outcomes, shutOut } = preview;
  const { march, speed, cards, leftOutRows, leftOutColumns } = table;
  const repeats = rowsInPlan(preview.plan, waves);
  const questions = [
    march.chosen === undefined && t("paste.pickMarch"),
    speed.chosen === undefined && t("paste.pickSpeed"),
    cards === undefined && t("paste.pickCards"),
  ].filter(Boolean);
  const columns = leftOutColumns.map((column) => escapeMarkdown(excerpt(column.heading || sampleOf(column))));
  const sections: Section[] = [
    {
      heading: `${t("plan.waves")} (${waves.length})`,
      lines: waves.map(
        (wave) =>
          `${waveLine(wave, waves.length <= FEW_WAVES, t)}${repeats.has(wave) ? ` · ✅ ${t("paste.alreadyIn")}` : ""}`,
      ),
    },
    {
      heading: t("paste.leftOut"),
      lines: leftOutRows.map(
        ({ text, reason }) => `${t.label(`“${escapeMarkdown(excerpt(text))}”`)} ${t.say(reason, escapeMarkdown)}`,
      ),
    },
    ...outcomeSection(outcomes.add, t("paste.outcome", { button: t("button.add") }), t),
    ...outcomeSection(outcomes.replace, t("paste.outcome", { button: t("button.replacePasted") }), t),
  ];
  const description = joinLines(
    ...questions.map((asked) => `❓ **${asked}**`),
    march.chosen !== undefined && waves.length === 0 ? t("plan.noRows") : t("paste.nothingYet"),
    shutOut.length > 0 && t("paste.shutOut", { names: escapeWithin(shutOut.join(", "), 300) }),
    columns.length > 0 && t("plan.unreadColumns", { columns: columns.slice(0, MOST_OPTIONS).join(" · ") }),
  );
  const isHarmless = (outcome?: Outcome) =>
    !(outcome instanceof Refusal) && !outcome?.change.waves.some(({ harms }) => harms.length > 0);
  const colour =
    outcomes.add && leftOutRows.length === 0 && Object.values(outcomes).every(isHarmless)
      ? EMBED_COLOURS.plain
      : EMBED_COLOURS.warning;
  return { ...embedInFull({ title: t("paste.title"), description, sections, colour }, t), rows: rowsFor(preview, t) };
}

function outcomeSection(outcome: Outcome | undefined, heading: string, t: Translator): Section[] {
  if (!outcome) return [];
  return [
    outcome instanceof Refusal
      ? { heading, lines: [t.say(outcome.phrase)] }
      : changeSection(outcome.change, heading, t),
  ];
}

function rowsFor({ plan, table: { march, speed, cards }, outcomes, token }: Preview, t: Translator): Row[] {
  const ids = { planId: plan.id, token };
  const hasMarchMenu = march.options.length > 1 || (march.options.length === 1 && march.chosen === undefined);
  const noSpeed = { label: t("paste.noSpeed"), value: NO_COLUMN, isChosen: speed.chosen === null };
  const cardUses = [
    { label: t("paste.cardsToPlay"), value: "toPlay", isChosen: cards === "toPlay" },
    { label: t("paste.cardsNotCounted"), value: "notCounted", isChosen: cards === "notCounted" },
  ] as const;
  const doing = (how: "add" | "replace", label: string, style: Button["style"]) => {
    const outcome = outcomes[how];
    const consent = outcome instanceof Refusal ? undefined : outcome?.consent;
    return button({ action: "paste-add", ...ids, how, consent }, label, { style, disabled: !consent });
  };
  return [
    ...menus({ action: "paste-march", ...ids }, t("paste.pickMarch"), hasMarchMenu ? choicesFor(march) : []),
    ...menus(
      { action: "paste-speed", ...ids },
      t("paste.pickSpeed"),
      speed.options.length > 0 ? [noSpeed, ...choicesFor(speed)] : [],
    ),
    ...menus({ action: "paste-cards", ...ids }, t("paste.pickCards"), cards === null ? [] : cardUses),
    row(
      doing("add", t("button.add"), ButtonStyle.Primary),
      doing("replace", t("button.replacePasted"), ButtonStyle.Secondary),
      button({ action: "cancel" }, t("button.cancel")),
    ),
  ];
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
    name && `**${name}**${draft.wantsPing ? " 🔔" : ""}`,
    marchText(draft, t),
    army,
    !showsCounts && captain,
    ownSeconds !== undefined && t("paste.landsAfter", { seconds: ownSeconds }),
  ];
  return parts.filter(Boolean).join(" · ");
}
