import type { Defender, Garrison } from "./model.ts";
import type { RecordReader } from "./record-reader.ts";

const TYPES: Readonly<Record<number, Exclude<Defender["type"], "unknown">>> = {
  70: "peasant",
  71: "swordsman",
  72: "archer",
  73: "pikeman",
  74: "catapult",
  75: "oilPot",
  85: "captain",
};

export function readGarrison(reader: RecordReader, layout: "current" | "old"): Garrison {
  const units = reader.records((): Defender => {
    const position = reader.position();
    const code = reader.byte();
    const flags = { aggressive: reader.byte() !== 0, reinforcement: layout === "current" && reader.byte() !== 0 };
    const type = TYPES[code];
    return type ? { type, position, ...flags } : { type: "unknown", position, code, ...flags };
  });
  return { kind: "garrison", units, trailingBytes: reader.remaining };
}
