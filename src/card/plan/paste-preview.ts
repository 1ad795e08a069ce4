import { ButtonStyle } from "discord.js";
import type { PlanChange } from "../../plan/change-model.ts";
import { differences } from "../../plan/differences.ts";
import { durationText } from "../../plan/durations.ts";
import type { Plan, Wave, WaveDraft } from "../../plan/model.ts";
import type { Column } from "../../plan/paste/columns.ts";
import type { Question } from "../../plan/paste/questions.ts";
import type { Table } from "../../plan/paste/table.ts";
import type { WaveRow } from "../../plan/paste/wave-row.ts";
import { hasHadItsLaunch, latestRows, PASTE_WAYS, type PasteWay } from "../../plan/pasting.ts";
import { isSendersOwn, type Match, matchRows, type PastedWave } from "../../plan/row-matching.ts";
import { inLandingOrder, stateOf, waveIn } from "../../plan/states.ts";
import { troopsOf } from "../../plan/wave-troops.ts";
import { phrase } from "../../text/message.ts";
import { excerpt, oneLine } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Translator } from "../../text/translator.ts";
import { NO_COLUMN } from "../actions.ts";
import { type Button, button, type Choice, menus, type Row, row } from "../components.ts";
import { EMBED_COLOURS, embedInFull } from "../embed.ts";
import { escapeMarkdown, escapeWithin } from "../markdown.ts";
import { joinLines, type Outgoing } from "../outgoing.ts";
import type { Section } from "../sections.ts";
import { cardAnswers, cardQuestion } from "./card-question.ts";
import { changeSection, detailsOf } from "./change-lines.ts";
import { cardButtonsOf, marchText, numberOf, senderAndName, troopsText, waveName } from "./wording.ts";

const MOST_OPTIONS = 24;
const MOST_ROWS = 5;
/** Past this many waves, each line has to be short for all of them to fit. */
const FEW_WAVES = 20;

const CORRECTS = "✏️";

type Labels = Readonly<Record<PasteWay, string>>;

export interface PreviewRow extends PastedWave, Pick<WaveRow, "line" | "text" | "unread"> {}

export interface Preview {
  readonly plan: Plan;
  readonly table: Table;
  readonly now: number;
  readonly all: readonly PreviewRow[];
  /** The rows that the organiser has not left out. */
  readonly waves: readonly PreviewRow[];
  /** A row whose speed card has to be asked about first. */
  readonly doubt?: { readonly row: PreviewRow; readonly corrected: WaveDraft };
  /** What each button would do, or why it cannot. A button that is not on offer has no outcome. */
  readonly outcomes: Partial<Record<PasteWay, Outcome>>;
  /** The mentioned members who cannot see the channel, and so would never get a ping. */
  readonly shutOut: readonly string[];
  /** The key of the pasted text, for the ids of the menus and buttons. */
  readonly token: string;
  /** Opens the form again. It is offered if a row could not be read. */
  readonly retype?: Button;
}

export type Outcome = { readonly change: PlanChange; readonly consent: string } | Refusal;

/**
 * The preview shows each wave as it was read, all that was left out, and what each button would do. So a paste needs no
 * second question.
 */
export function composePreview(preview: Preview, t: Translator): Outgoing {
  const { table, all, outcomes, shutOut, doubt } = preview;
  const { march, speed, cards, leftOutColumns } = table;
  const waves = latestRows(preview.plan, preview.waves);
  const passedOver = all.filter(({ line }) => !waves.some((wave) => wave.line === line));
  const leftOutRows = [
    ...passedOver.map((each) => ({
      text: each.text,
      reason: phrase(preview.waves.includes(each) ? "paste.superseded" : "paste.omitted"),
    })),
    ...table.leftOutRows,
  ];
  const matches = matchRows(preview.plan, waves);
  const inRowOrder = waves.flatMap((wave) => matches.get(wave)?.wave ?? []);
  const verdicts = waves.map((wave) => verdictOn(matches.get(wave), inRowOrder, preview, t));
  const labels = {
    add: t(verdicts.some((verdict) => verdict?.startsWith(CORRECTS)) ? "button.addAndCorrect" : "button.add"),
    further: t("button.addFurther"),
    replace: t("button.replacePasted"),
  };
  const questions = [
    march.chosen === undefined && t("paste.pickMarch"),
    speed.chosen === undefined && t("paste.pickSpeed"),
    cards === undefined && t("paste.pickCards"),
    doubt && `${t.label(waveName(doubt.corrected))} ${cardQuestion(doubt.corrected, t)}`,
  ].filter(Boolean);
  const columns = leftOutColumns.map((column) => escapeMarkdown(excerpt(column.heading || sampleOf(column))));
  const sections: Section[] = [
    {
      heading: `${t("plan.waves")} (${waves.length})`,
      lines: waves.map((wave, index) => {
        const { unread } = wave;
        const notRead = unread.length > 0 && `❓ ${t("paste.unread", { text: escapeWithin(unread.join(", "), 40) })}`;
        const match = matches.get(wave);
        // A correction is shown with all that its wave keeps.
        const draft =
          match && verdicts[index]?.startsWith(CORRECTS)
            ? { ...match.corrected, wantsPing: wave.draft.wantsPing }
            : wave.draft;
        return [waveLine({ ...wave, draft }, waves.length <= FEW_WAVES, t), notRead, verdicts[index]]
          .filter(Boolean)
          .join(" · ");
      }),
    },
    {
      heading: t("paste.leftOut"),
      lines: leftOutRows.map(
        ({ text, reason }) => `${t.label(`“${escapeMarkdown(excerpt(text))}”`)} ${t.say(reason, escapeMarkdown)}`,
      ),
    },
    ...outcomeSections(outcomes, labels, t),
  ];
  const description = joinLines(
    ...questions.map((asked) => `❓ **${asked}**`),
    march.chosen !== undefined && all.length === 0
      ? t("plan.noRows")
      : t("paste.nothingYet", cardButtonsOf(preview.plan, t)),
    shutOut.length > 0 && t("paste.shutOut", { names: escapeWithin(shutOut.join(", "), 300) }),
    columns.length > 0 && t("plan.unreadColumns", { columns: columns.slice(0, MOST_OPTIONS).join(" · ") }),
  );
  const isHarmless = (outcome?: Outcome) =>
    !(outcome instanceof Refusal) && !outcome?.change.waves.some(({ harms }) => harms.length > 0);
  const isAllRead = table.leftOutRows.length === 0 && waves.every(({ unread }) => unread.length === 0);
  const colour =
    outcomes.add && isAllRead && Object.values(outcomes).every(isHarmless)
      ? EMBED_COLOURS.plain
      : EMBED_COLOURS.warning;
  return {
    ...embedInFull({ title: t("paste.title"), description, sections, colour }, t),
    rows: rowsFor(preview, labels, t),
  };
}

/** What a row does to the wave that it stands for. */
function verdictOn(
  match: Match | undefined,
  inRowOrder: readonly Wave[],
  { plan, now, table, outcomes }: Preview,
  t: Translator,
): string | undefined {
  if (!match) return undefined;
  const { wave, corrected } = match;
  const after = outcomes.add instanceof Refusal ? undefined : outcomes.add?.change.plan;
  const isElsewhere = isSendersOwn(wave)
    ? inRowOrder.indexOf(wave) !== inLandingOrder(inRowOrder).indexOf(wave)
    : !!after && waveIn(after, wave)?.landAt !== wave.landAt;
  const isReordered = table.isOrdered && isElsewhere;
  const differing = differences(wave, corrected);
  if (differing.length === 0 && !isReordered) return `✅ ${t("paste.alreadyIn")}`;
  if (hasHadItsLaunch(wave, stateOf(wave, plan, now))) return t("paste.launched");
  if (isSendersOwn(wave))
    return [`🔒 ${t("paste.sendersOwn")}`, ...detailsOf({ wave, was: undefined, differences: differing }, t)].join(
      " · ",
    );
  return `${CORRECTS} ${t("paste.corrects", { number: numberOf(plan, wave) })}`;
}

/** The first button's outcome is given in full, and the others' as far as they differ from it. */
function outcomeSections(outcomes: Preview["outcomes"], labels: Labels, t: Translator): Section[] {
  const linesOf = (outcome?: Outcome) =>
    outcome instanceof Refusal ? [t.say(outcome.phrase)] : outcome ? changeSection(outcome.change, "", t).lines : [];
  const usual = [...linesOf(outcomes.add), t("plan.nothingMoves")];
  return PASTE_WAYS.map((how) => ({
    heading: t(how === "add" ? "paste.outcome" : "paste.instead", { button: labels[how] }),
    lines: linesOf(outcomes[how]).filter((line) => how === "add" || !usual.includes(line)),
  }));
}

function rowsFor(
  { plan, table: { march, speed, cards, leftOutRows }, all, waves, doubt, outcomes, token, retype }: Preview,
  labels: Labels,
  t: Translator,
): Row[] {
  const ids = { planId: plan.id, token };
  const hasMarchMenu = march.options.length > 1 || (march.options.length === 1 && march.chosen === undefined);
  const noSpeed = { label: t("paste.noSpeed"), value: NO_COLUMN, isChosen: speed.chosen === null };
  const cardUses = [
    { label: t("paste.cardsToPlay"), value: "toPlay", isChosen: cards === "toPlay" },
    { label: t("paste.cardsNotCounted"), value: "notCounted", isChosen: cards === "notCounted" },
  ] as const;
  const doing = (how: PasteWay) => {
    const style = how === "add" ? ButtonStyle.Primary : ButtonStyle.Secondary;
    const outcome = outcomes[how];
    const consent = outcome instanceof Refusal ? undefined : outcome?.consent;
    return button({ action: "paste-add", ...ids, how, consent }, labels[how], { style, disabled: !consent });
  };
  const omissions = all.map((each) => ({
    label: `${waves.includes(each) ? "" : "↩️ "}${[senderAndName(each.draft), durationText(each.draft.march)].filter(Boolean).join(" · ")}`,
    value: each.line,
    description: oneLine(each.text),
  }));
  const buttons = doubt
    ? cardAnswers((card) => ({ action: "paste-card", ...ids, line: doubt.row.line, card }), t)
    : PASTE_WAYS.filter((how) => how !== "further" || outcomes.further).map(doing);
  if (retype && leftOutRows.length > 0) buttons.push(retype);
  // With every menu there would be one row too many, but the march has been picked by then.
  return [
    ...menus({ action: "paste-march", ...ids }, t("paste.pickMarch"), hasMarchMenu ? choicesFor(march) : []),
    ...menus(
      { action: "paste-speed", ...ids },
      t("paste.pickSpeed"),
      speed.options.length > 0 ? [noSpeed, ...choicesFor(speed)] : [],
    ),
    ...menus({ action: "paste-cards", ...ids }, t("paste.pickCards"), cards === null ? [] : cardUses),
    ...menus({ action: "paste-omit", ...ids }, t("paste.pickOmitted"), omissions),
    row(...buttons, button({ action: "cancel" }, t("button.cancel"))),
  ].slice(-MOST_ROWS);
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
  const countsCaptain = hasRoom && !draft.formation && troopsOf(draft).some(({ type }) => type === "captain");
  const parts = [
    name && `**${name}**${draft.wantsPing ? " 🔔" : ""}`,
    marchText(draft, t),
    army,
    !countsCaptain && captain,
    ownSeconds !== undefined && t("paste.landsAfter", { seconds: ownSeconds }),
  ];
  return parts.filter(Boolean).join(" · ");
}
