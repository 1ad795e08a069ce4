// Reads the words beside a pasted time. Those that are not wholly understood decide nothing.

import { forMatching } from "../../text/plain.ts";
import { CARD_WORDS, markedSpeedIn, saysNothing } from "../typed/numbers.ts";
import { readTroops } from "../wave-troops.ts";

export interface Remark {
  readonly name?: string;
  readonly speed?: string;
  readonly troops?: string;
  readonly formation?: string;
  readonly unread?: string;
}

type FormationTest = (name: string) => boolean;

const BRACKETS = /[([]([^()[\]]+)[)\]]/;
/** "Captain x2" has a card, but "2x captain" and "archers x120" are counts. */
const CARD = /[x×х][2-6](?!\d)/i;

export function readRemark(text: string, isFormation: FormationTest): Remark {
  const whole = understood(text, isFormation);
  const [brackets = "", inside] = BRACKETS.exec(text) ?? [];
  if (whole || !inside) return whole ?? { unread: text };
  const outside = text.replace(brackets, " ").trim();
  const [inner, outer] = [understood(inside, isFormation), understood(outside, isFormation)];
  if (!inner) return { ...(outer ?? { unread: outside }), name: inside.trim() };
  return outer && !(inner.troops && outer.troops) && !isDenial(outside) ? { ...outer, ...inner } : { unread: text };
}

export const isDenial = (word = "") => /\p{L}/u.test(word) && saysNothing(word);

/** A formation or troops, with or without a speed card. */
function understood(text: string, isFormation: FormationTest): Remark | undefined {
  if (isFormation(text)) return { formation: text };
  if (saysNothing(text)) return {};
  if (!CARD.test(text) && readTroops(text)) return { troops: text };
  if (markedSpeedIn(text)) return { speed: markedSpeedIn(text) };

  const words = text.split(" ").filter((word) => !CARD_WORDS.includes(forMatching(word)));
  const speeds = words.map((word) => markedSpeedIn(word.replace(/,$/, "")));
  const at = speeds.findIndex(Boolean);
  const rest = words.toSpliced(at, 1).join(" ");
  if (speeds.filter(Boolean).length !== 1 || isDenial(words[at - 1]) || isDenial(rest)) return undefined;
  const army = understood(rest, isFormation);
  return army && { ...army, speed: speeds[at] };
}
