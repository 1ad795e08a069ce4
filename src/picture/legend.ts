import { PIECE_KINDS } from "../cas/castle.ts";
import type { Defender, Piece } from "../cas/model.ts";
import type { Army } from "../game/army.ts";
import type { Battle } from "../game/battle.ts";
import type { Guard } from "../game/defence.ts";
import { centreOf, square } from "../game/field.ts";
import type { Translator } from "../text/translator.ts";
import { Camera, type View } from "./camera.ts";
import type { Box, Point } from "./geometry.ts";
import { CATAPULT, defenderSprite, leftOutSprite, troopSprite } from "./glyphs.ts";
import type { Pen } from "./pen.ts";
import { STRUCTURE_STYLES } from "./structure-styles.ts";
import { drawStructure } from "./structures.ts";
import { COLOURS } from "./theme.ts";

type Icon = (pen: Pen, middle: Point, radius: number, view: View) => void;

interface Row {
  readonly count: number;
  readonly label: string;
  readonly icon?: Icon;
}

const TALLEST_ROW = 96;
/** Below this height a row has no room for its count above its label. */
const TWO_LINE_ROW = 56;
const CALM = { aggressive: false, reinforcement: false };

/** An attack's troops if there is one, else the garrison's, else the castle's pieces; then the others' totals. */
export function legendRows({ army, fortress, guard }: Battle, t: Translator): Row[] {
  if (army) {
    const defenders = guard
      ? [{ count: guard.total, label: t("kind.garrison"), icon: defenderIcon(undefined, CALM) }]
      : [];
    return [...armyRows(army, t), ...defenders];
  }
  const pieces = (fortress?.counts ?? []).map(({ type, count }) => ({
    count,
    label: t(`piece.${type}`, { count }),
    icon: pieceIcon(type),
  }));
  return [...(guard ? guardRows(guard, t) : []), ...pieces];
}

function armyRows({ counts, total, dropped }: Army, t: Translator): Row[] {
  const leftOut: Icon = (pen, middle, radius) => pen.stamp(leftOutSprite(radius * 0.8), middle);
  return [
    ...counts.map(({ type, count }) => ({ count, label: t(`troop.${type}`, { count }), icon: troopIcon(type) })),
    { count: total, label: t("troop.total") },
    ...(dropped.length > 0 ? [{ count: dropped.length, label: t("picture.leftOut"), icon: leftOut }] : []),
  ];
}

function guardRows({ counts, aggressive, reinforcements }: Guard, t: Translator): Row[] {
  return [
    ...counts.map(({ type, count }) => ({
      count,
      label: t(`troop.${type}`, { count }),
      icon: defenderIcon(type, CALM),
    })),
    {
      count: aggressive,
      label: t("troop.aggressive", { count: aggressive }),
      icon: defenderIcon(undefined, { ...CALM, aggressive: true }),
    },
    {
      count: reinforcements,
      label: t("troop.reinforcement", { count: reinforcements }),
      icon: defenderIcon(undefined, { ...CALM, reinforcement: true }),
    },
  ];
}

const troopIcon =
  (type: Defender["type"]): Icon =>
  (pen, middle, radius, view) => {
    if (type !== "catapult") return pen.stamp(troopSprite(type, radius * 0.85), middle);
    const footprint = { x: 0, y: 0, width: 2, height: 3 };
    CATAPULT.draw(
      pen,
      Camera.pinning(view, radius * (view === "game" ? 0.55 : 0.7), centreOf(footprint), middle),
      footprint,
    );
  };

const defenderIcon =
  (type: Defender["type"] | undefined, stance: typeof CALM): Icon =>
  (pen, middle, radius) =>
    pen.stamp(defenderSprite(type, stance, radius * 0.9), middle);

const pieceIcon =
  (type: Piece["type"]): Icon =>
  (pen, { x, y }, radius, view) => {
    const { size = 1, passage } = Object.values(PIECE_KINDS).find((kind) => kind.type === type) ?? {};
    const area = square({ x: 0, y: 0 }, size);
    const height = view === "game" ? STRUCTURE_STYLES[type].height : 0;
    const scale = (2.2 * radius) / Math.max(size + height + 0.5, size * 1.8, 2);
    const camera = Camera.pinning(view, scale, centreOf(area), { x, y: y + (height * scale) / 2 });
    drawStructure(pen, camera, { type, area, passage });
  };

export function drawLegend(pen: Pen, box: Box, rows: readonly Row[], view: View): void {
  const height = Math.min(TALLEST_ROW, box.height / rows.length);
  const radius = Math.min(26, height * 0.4);
  const textX = box.x + 2 * radius + 34;
  const room = box.x + box.width - textX;

  for (const [index, { count, label, icon }] of rows.entries()) {
    const y = Math.round(box.y + (index + 0.5) * height);
    if (icon) icon(pen, { x: box.x + radius + 10, y }, radius, view);
    else pen.rect({ x: box.x, y: Math.round(y - height / 2), width: box.width, height: 2 }, COLOURS.rule);

    const figure = { bold: true, colour: count > 0 ? COLOURS.text : COLOURS.faintText };
    const name = { colour: count > 0 ? COLOURS.mutedText : COLOURS.faintText };
    if (height >= TWO_LINE_ROW) {
      pen.text(String(count), { x: textX, y: y - height * 0.15 }, { ...figure, size: Math.round(height * 0.52) });
      pen.text(label, { x: textX, y: y + height * 0.25 }, { ...name, size: Math.round(height * 0.29), maxWidth: room });
    } else {
      const size = Math.min(24, Math.round(height * 0.6));
      const indent = pen.measure(String(count), { ...figure, size }) + 8;
      pen.text(String(count), { x: textX - 8, y }, { ...figure, size });
      pen.text(label, { x: textX - 8 + indent, y }, { ...name, size: size - 3, maxWidth: room + 8 - indent });
    }
  }
}
