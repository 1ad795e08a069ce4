import { forMatching } from "../../text/plain.ts";
import type { Zone } from "./reading.ts";
import { form, type Groups } from "./readings.ts";

/** "UTC", "GMT-5", "UTC+5:30". In "UTC +1d" the number counts days. */
const UTC_OFFSET = "(?:utc|gmt)(?: ?(?<sign>[+-]) ?(?<hours>1[0-4]|0?\\d)(?::?(?<minutes>[0-5]\\d))?(?!\\p{L}))?";

/** For each place, the hours that its names stand for. */
const ZONE_NAMES = {
  "Europe/London": { bst: 1 },
  "Europe/Berlin": { cet: 1, mez: 1, cest: 2, mesz: 2 },
  "Europe/Helsinki": { eet: 2, eest: 3 },
  "Europe/Moscow": { msk: 3, мск: 3, "по мск": 3, "по москве": 3, "по московскому времени": 3 },
  "Europe/Istanbul": { trt: 3, tsi: 3 },
  "America/Sao_Paulo": { brt: -3 },
  "America/New_York": { est: -5, edt: -4 },
  "America/Chicago": { cst: -6, cdt: -5 },
  "America/Denver": { mst: -7, mdt: -6 },
  "America/Los_Angeles": { pst: -8, pdt: -7 },
  "Australia/Sydney": { aest: 10, aedt: 11 },
};
export const NAMED_ZONES = new Map(
  Object.entries(ZONE_NAMES).flatMap(([place, names]) =>
    Object.entries(names).map(([name, hours]) => [name, { place, offset: 60 * hours }] as const),
  ),
);

function offsetOf({ sign = "+", hours = "0", minutes = "0" }: Groups = {}): number {
  const offset = Number(hours) * 60 + Number(minutes);
  return sign === "-" ? 0 - offset : offset;
}

/** The second form is the Z of "22:00Z". */
export const ZONE_FORMS = [UTC_OFFSET, "(?<=\\d)z"].map((source) =>
  form(source, (groups) => [{ zone: { offset: offsetOf(groups) } }]),
);

/** People write "CET" and "EST" in summer too, and may then mean either time. */
export function offsetInForce({ offset, place }: Zone, at: number): number {
  if (!place) return offset;
  const written = new Date(at).toLocaleString("en", { timeZone: place, timeZoneName: "longOffset" });
  return offsetOf(new RegExp(UTC_OFFSET, "u").exec(forMatching(written))?.groups);
}
