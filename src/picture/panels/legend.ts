import { PIECE_KINDS } from "../../cas/castle.ts";
import type { Defender, Piece } from "../../cas/model.ts";
import type { Army } from "../../game/army.ts";
import type { Battle } from "../../game/battle.ts";
import type { Guard } from "../../game/defence.ts";
import { centreOf, square } from "../../game/field.ts";
import type { Box } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Sprite } from "../../raster/sprites.ts";
import type { Translator } from "../../text/translator.ts";
import { Camera, type View } from "../camera.ts";
import { CATAPULT, defenderSprite, glyph, leftOutSprite, troopSprite } from "../glyphs.ts";
import { STRUCTURE_STYLES } from "../map/structure-styles.ts";
import { drawStructure } from "../map/structures.ts";
import { COLOURS } from "../theme.ts";

type Icon = (radius: number, view: View) => Sprite;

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
  const leftOut: Icon = (radius) => leftOutSprite(radius * 0.8);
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
  (radius, view) => {
    if (type !== "catapult") return troopSprite(type, radius * 0.85);
    return glyph(`legend catapult ${view}`, radius * 1.1, (pen, middle, size) => {
      const footprint = { x: 0, y: 0, width: 2, height: 3 };
      CATAPULT.draw(
        pen,
        Camera.pinning(view, size * (view === "game" ? 0.5 : 0.64), centreOf(footprint), middle),
        footprint,
      );
    });
  };

const defenderIcon =
  (type: Defender["type"] | undefined, stance: typeof CALM): Icon =>
  (radius) =>
    defenderSprite(type, stance, radius * 0.9);

const pieceIcon =
  (type: Piece["type"]): Icon =>
  (radius, view) =>
    glyph(`legend piece ${type} ${view}`, radius, (pen, { x, y }, room) => {
      const { size = 1, passage } = Object.values(PIECE_KINDS).find((kind) => kind.type === type) ?? {};
      const area = square({ x: 0, y: 0 }, size);
      const height = view === "game" ? STRUCTURE_STYLES[type].height : 0;
      const scale = (2.2 * room) / Math.max(size + height + 0.5, size * 1.8, 2);
      const camera = Camera.pinning(view, scale, centreOf(area), { x, y: y + (height * scale) / 2 });
      drawStructure(pen, camera, { type, area, passage });
    });

/** Breaks at the first space, if there is one. */
const inTwoLines = (label: string) => label.split(/ (.*)/s, 2);

export function drawLegend(sheet: Sheet, box: Box, rows: readonly Row[], view: View): void {
  const height = Math.min(TALLEST_ROW, box.height / rows.length);
  const radius = Math.min(26, height * 0.4);
  const textX = box.x + 2 * radius + 34;
  const room = box.x + box.width - textX;

  for (const [index, { count, label, icon }] of rows.entries()) {
    const y = Math.round(box.y + (index + 0.5) * height);
    if (icon) sheet.stamp(icon(radius, view), { x: box.x + radius + 10, y });
    else sheet.fillRect({ x: box.x, y: Math.round(y - height / 2), width: box.width, height: 2 }, COLOURS.rule);

    const figure = { bold: true, colour: count > 0 ? COLOURS.text : COLOURS.faintText };
    const name = { colour: count > 0 ? COLOURS.mutedText : COLOURS.faintText };
    if (height >= TWO_LINE_ROW) {
      sheet.text(String(count), { x: textX, y: y - height * 0.15 }, { ...figure, size: Math.round(height * 0.52) });
      const size = Math.round(height * 0.29);
      const lines = measure(label, { size }) > room * 1.35 ? inTwoLines(label) : [label];
      for (const [at, line] of lines.entries()) {
        const [drop, share] = lines.length > 1 ? [0.17 + at * 0.22, 0.8] : [0.25, 1];
        sheet.text(
          line,
          { x: textX, y: y + height * drop },
          { ...name, size: Math.round(size * share), maxWidth: room },
        );
      }
    } else {
      const size = Math.min(24, Math.round(height * 0.6));
      const indent = measure(String(count), { ...figure, size }) + 8;
      sheet.text(String(count), { x: textX - 8, y }, { ...figure, size });
      sheet.text(label, { x: textX - 8 + indent, y }, { ...name, size: size - 3, maxWidth: room + 8 - indent });
    }
  }
}
