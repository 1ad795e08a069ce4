import { canAim } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import { catapultFootprint, deploy, footprintOf, Ground } from "../game/deploy.ts";
import { type Area, centreOf, contains, GRID, squaredDistance, tilesOf } from "../game/field.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { type Move, moveTile } from "./move.ts";

export interface Turned {
  readonly units: readonly Unit[];
  /** How many catapults had no exact place, and went to the nearest free one. */
  readonly nudged: number;
}

const EMPTY_GROUND = new Ground();

const PLACES = tilesOf(GRID)
  .map((position) => ({ position, footprint: catapultFootprint(position) }))
  .filter(({ footprint }) => !EMPTY_GROUND.obstacle(footprint))
  .map((place) => ({ ...place, centre: centreOf(place.footprint) }));

/** Moves an army and its targets. Every unit that deployed still does. */
export function turn(original: readonly Unit[], move: Move): Turned {
  const placed = new Set(deploy(original).placed);
  const moved = original.map((unit) => moveUnit(unit, move, placed.has(unit)));

  // Everyone with an exact place is settled first, so that a nudged catapult displaces nobody.
  const ground = new Ground();
  for (const { unit, wanted } of moved) if (!wanted) ground.take(footprintOf(unit));
  const units = moved.map(({ unit, wanted }) => (wanted ? { ...unit, position: takeNearest(ground, wanted) } : unit));

  const wasPlaced = original.map((unit) => placed.has(unit));
  const settled = keepIntrudersOut(units, wasPlaced, ground);

  return {
    units: settled,
    nudged: settled.filter((unit, index) => unit !== moved[index]?.unit).length,
  };
}

/** A catapult that the game left out can fit after the move, and must not then take the tile of a later unit. */
function keepIntrudersOut(units: readonly Unit[], wasPlaced: readonly boolean[], everyone: Ground): Unit[] {
  const promised = new Ground();
  const deployed = new Ground();
  for (const [index, unit] of units.entries()) if (wasPlaced[index]) promised.take(footprintOf(unit));
  return units.map((unit, index) => {
    const footprint = footprintOf(unit);
    if (deployed.obstacle(footprint)) return unit;
    const intrudes = !wasPlaced[index] && promised.obstacle(footprint);
    const settled = intrudes ? { ...unit, position: takeNearest(everyone, footprint) } : unit;
    deployed.take(footprintOf(settled));
    return settled;
  });
}

/** `wanted` is the footprint of a catapult that cannot stand on it, and needs another place. */
function moveUnit(unit: Unit, move: Move, isPlaced: boolean): { unit: Unit; wanted?: Area } {
  const aimed = canAim(unit) && unit.target ? { ...unit, target: moveTile(unit.target, move) } : unit;
  const footprint = footprintOf(unit);
  if (unit.type !== "catapult" || !tilesOf(footprint).every((tile) => contains(GRID, tile))) {
    return { unit: { ...aimed, position: moveTile(unit.position, move) } };
  }

  const wanted = moveArea(footprint, move);
  const position = { x: wanted.x + 1, y: wanted.width === 2 ? wanted.y + 1 : wanted.y };
  const isExact = catapultFootprint(position).width === wanted.width;
  return { unit: { ...aimed, position }, wanted: isPlaced && !isExact ? wanted : undefined };
}

function moveArea(area: Area, move: Move): Area {
  const a = moveTile(area, move);
  const b = moveTile({ x: area.x + area.width - 1, y: area.y + area.height - 1 }, move);
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x) + 1,
    height: Math.abs(a.y - b.y) + 1,
  };
}

function takeNearest(ground: Ground, wanted: Area): Position {
  const centre = centreOf(wanted);
  let nearest: (typeof PLACES)[number] | undefined;
  let leastDistance = Infinity;
  for (const place of PLACES) {
    const distance = squaredDistance(place.centre, centre);
    if (distance >= leastDistance || !ground.isFree(place.footprint)) continue;
    nearest = place;
    leastDistance = distance;
  }
  if (!nearest) throw new Refusal(phrase("edit.noRoom"));
  ground.take(nearest.footprint);
  return nearest.position;
}
