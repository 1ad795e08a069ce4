import { encodeFormation } from "../src/cas/attack.ts";
import { summarise } from "../src/game/battle.ts";
import { CARD_HEIGHTS, gameLayout } from "../src/picture/layout.ts";
import { pictureOf } from "../test/stand-in/read.ts";
import type { Message } from "../test/stand-in/world.ts";
import { editorArmy } from "../test/support/editor-army.ts";

let seed = 0;

/** Every file is new, so no cache has seen it. Its name ends in the height of the bot's picture, for the baseline to match. */
export function newFile() {
  const units = editorArmy(++seed);
  const { height } = gameLayout(summarise([{ kind: "attack", units, trailingBytes: 0 }]), CARD_HEIGHTS).size;
  return { name: `AttackSetup_Army ${seed} ${height}.cas`, bytes: encodeFormation(units) };
}

export const quantile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
export const median = (values: readonly number[]) => quantile(values, 0.5);
export const pictureSize = (answer?: Message) => (answer && pictureOf(answer)?.bytes.length) ?? Number.NaN;
export const round = (value: number) => Math.round(value * 10) / 10;
