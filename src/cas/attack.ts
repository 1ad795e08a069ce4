import type { Attack, Position, Unit } from "./model.ts";
import type { RecordReader } from "./record-reader.ts";

const CODES = {
  peasant: 90,
  swordsman: 91,
  archer: 92,
  pikeman: 93,
  catapult: 94,
  delay: 100,
  rallyingCry: 101,
  arrowVolley: 102,
  catapultVolley: 103,
  battleCry: 104,
} as const;
type CodeName = keyof typeof CODES;

const NAMES = new Map<number, CodeName>(Object.entries(CODES).map(([name, code]) => [code, name as CodeName]));
const NO_TARGET: Position = { x: 255, y: 255 };

const isUnknownTactic = (code: number) => code >= 105 && code <= 108;

export function readAttack(reader: RecordReader): Attack {
  return { kind: "attack", units: reader.records(readUnit), trailingBytes: reader.remaining };
}

function readUnit(reader: RecordReader): Unit {
  const position = reader.position();
  const code = reader.byte();
  const name = NAMES.get(code);
  switch (name) {
    case "catapult":
      return { type: name, position, ...readTarget(reader) };
    case "delay":
    case "rallyingCry":
    case "battleCry":
      return { type: "captain", position, ability: name, waitTime: reader.byte() };
    case "arrowVolley":
    case "catapultVolley":
      return { type: "captain", position, ability: name, waitTime: reader.byte(), ...readTarget(reader) };
    case undefined:
      return isUnknownTactic(code)
        ? { type: "captain", position, ability: "unknown", waitTime: reader.byte(), code }
        : { type: "unknown", position, code };
    default:
      return { type: name, position };
  }
}

function readTarget(reader: RecordReader): { target?: Position } {
  const target = reader.position();
  return target.x === NO_TARGET.x && target.y === NO_TARGET.y ? {} : { target };
}

/**
 * Writes an attack file.
 * @throws RangeError for a unit that the format cannot hold, rather than write a different one.
 */
export function encodeFormation(units: readonly Unit[]): Uint8Array {
  const records = units.flatMap((unit, index) => {
    const record = [unit.position.x, unit.position.y, codeOf(unit, index), ...fieldsOf(unit)];
    const misfit = record.findIndex((value) => !Number.isInteger(value) || value < 0 || value > 255);
    if (misfit >= 0)
      throw new RangeError(`Unit ${index} holds ${record[misfit]}, which is no whole number from 0 to 255`);
    return record;
  });
  const bytes = new Uint8Array(4 + records.length);
  new DataView(bytes.buffer).setInt32(0, units.length, true);
  bytes.set(records, 4);
  return bytes;
}

function codeOf(unit: Unit, index: number): number {
  if (unit.type !== "unknown" && unit.type !== "captain") return CODES[unit.type];
  if (unit.type === "captain" && unit.ability !== "unknown") return CODES[unit.ability];
  // The code sets the record's length, so a wrong one would garble every unit after it.
  const readsBackAs = isUnknownTactic(unit.code) ? "captain" : "unknown";
  if (NAMES.has(unit.code) || readsBackAs !== unit.type) {
    throw new RangeError(`Unit ${index} has the code ${unit.code}, which belongs to another kind of unit`);
  }
  return unit.code;
}

function fieldsOf(unit: Unit): number[] {
  const timer = unit.type === "captain" ? [unit.waitTime] : [];
  if (!canAim(unit)) return timer;
  const { x, y } = unit.target ?? NO_TARGET;
  return [...timer, x, y];
}

export type Shooter = Extract<Unit, { type: "catapult" } | { ability: "arrowVolley" | "catapultVolley" }>;

export function canAim(unit: Unit): unit is Shooter {
  if (unit.type !== "captain") return unit.type === "catapult";
  return unit.ability === "arrowVolley" || unit.ability === "catapultVolley";
}
