import type { Army } from "../../game/army.ts";
import type { Battle } from "../../game/battle.ts";
import type { Fortress, Guard } from "../../game/defence.ts";
import type { Weapon } from "../../game/targets.ts";
import type { Translator } from "../../text/translator.ts";
import { aimSprite, leftOutSprite } from "../glyphs.ts";
import { VOLLEY_RIM } from "../map/aiming.ts";
import { flawedPieces, isSealed, sealSprite } from "../map/flaws.ts";
import { type Scene, seesKeep } from "../map/scene.ts";
import { COLOURS, TACTIC_COLOURS } from "../theme.ts";
import {
  barIcon,
  beamIcon,
  circleIcon,
  defenderIcon,
  type Icon,
  numberIcon,
  pieceIcon,
  stamped,
  troopIcon,
} from "./legend-icons.ts";

export interface LegendRow {
  readonly label: string;
  readonly count?: number;
  readonly icon?: Icon;
  /** The key has the main rows, which count what the picture is about, and the warnings about that. */
  readonly isMain?: boolean;
  readonly isWarning?: boolean;
}

/** A row for everything that is on the map, and for nothing else. */
export function legendRows(scene: Scene): LegendRow[] {
  const { battle, t } = scene;
  const { army, fortress, guard } = battle;
  const parts = [army && armyRows(army, t), guard && guardRows(guard, !!army, t), fortress && pieceRows(fortress, t)];
  const [subject = [], ...others] = parts.filter((rows) => rows !== undefined);
  return [
    ...subject,
    ...markRows(battle, t),
    ...others.flat().map((row) => ({ ...row, isMain: false })),
    ...(seesKeep(scene) ? [{ label: t("picture.keep"), icon: pieceIcon("keep") }] : []),
  ];
}

function armyRows({ counts, total }: Army, t: Translator): LegendRow[] {
  const present = counts.filter(({ count }) => count > 0);
  return [
    ...present.map(({ type, count }) => ({
      count,
      label: t(`troop.${type}`, { count }),
      icon: troopIcon(type),
      isMain: true,
    })),
    ...(present.length > 1 ? [{ count: total, label: t("troop.total") }] : []),
  ];
}

function markRows(battle: Battle, t: Translator): LegendRow[] {
  const { army, targets } = battle;
  const has = (wanted: Weapon) => targets.some(({ weapon }) => weapon === wanted);
  const flawed = new Set(flawedPieces(battle)).size;
  const reaimed = targets.find(({ isReaimed }) => isReaimed);
  const rows: (LegendRow | false | undefined)[] = [
    !!army?.dropped.length && {
      count: army.dropped.length,
      label: t("picture.leftOut"),
      isWarning: true,
      icon: stamped((radius) => leftOutSprite(radius * 0.85)),
    },
    isSealed(battle) && { label: t("picture.sealed"), icon: stamped(sealSprite) },
    flawed > 0 && {
      count: flawed,
      label: t("picture.refused"),
      isWarning: !army,
      icon: stamped((radius) => leftOutSprite(radius * 0.85)),
    },
    !!army?.orders.length && {
      label: t("picture.captainNumber"),
      icon: numberIcon(army.orders[0]?.captain.ability ?? "delay"),
    },
    // The other tactics have a mark on the map, whose row gives their colour.
    ...(["rallyingCry", "battleCry"] as const).map(
      (cry) =>
        army?.orders.some(({ captain }) => captain.ability === cry) && {
          label: t(`tactic.${cry}`),
          icon: barIcon(TACTIC_COLOURS[cry]),
        },
    ),
    targets.some(({ weapon, isReaimed }) => weapon === "catapult" && !isReaimed) && {
      label: t("picture.target"),
      icon: stamped((radius) => aimSprite("catapult", radius)),
    },
    targets.some(({ weapon, shooters }) => weapon === "catapult" && shooters.length > 1) && {
      label: t("picture.fire"),
      icon: beamIcon,
    },
    has("catapultVolley") && {
      label: t("tactic.catapultVolley"),
      icon: stamped((radius) => aimSprite("catapultVolley", radius * 0.85)),
    },
    has("arrowVolley") && {
      label: t("tactic.arrowVolley"),
      icon: circleIcon({ ...VOLLEY_RIM, dash: [6, 4], fill: COLOURS.volleyGround }),
    },
    reaimed && {
      label: t("picture.reaimed"),
      icon: stamped((radius) => aimSprite(reaimed.weapon, radius, COLOURS.reaimed)),
    },
    !!army?.holds.size && {
      label: `${t("tactic.delay")} · ${t("picture.holds", { count: army.holds.size })}`,
      icon: circleIcon({ stroke: TACTIC_COLOURS.delay, width: 3, fill: COLOURS.held }),
    },
  ];
  return rows.filter((row) => !!row);
}

function guardRows({ counts, aggressive, reinforcements }: Guard, isUnderAttack: boolean, t: Translator): LegendRow[] {
  const calm = { aggressive: false, reinforcement: false };
  const troops = counts.map(({ type, count }) => {
    const name = t(`troop.${type}`, { count });
    return {
      count,
      label: isUnderAttack ? t("picture.defending", { troops: name }) : name,
      icon: defenderIcon(type, calm),
      isMain: true,
    };
  });
  const stances = [
    {
      count: aggressive,
      label: t("troop.aggressive", { count: aggressive }),
      icon: defenderIcon(undefined, { ...calm, aggressive: true }),
    },
    {
      count: reinforcements,
      label: t("troop.reinforcement", { count: reinforcements }),
      icon: defenderIcon(undefined, { ...calm, reinforcement: true }),
    },
  ];
  return [...troops, ...stances.filter(({ count }) => count > 0)];
}

const pieceRows = ({ counts }: Fortress, t: Translator): LegendRow[] =>
  counts.map(({ type, count }) => ({
    count,
    label: t(`piece.${type}`, { count }),
    icon: pieceIcon(type),
    isMain: true,
  }));
