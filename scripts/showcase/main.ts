// Writes the showcase files, and the pictures that the README and the docs make of them.

import { mkdirSync, writeFileSync } from "node:fs";
import { encodeFormation } from "../../src/cas/attack.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { summarise } from "../../src/game/battle.ts";
import { CARD_HEIGHTS } from "../../src/picture/layout.ts";
import { drawPicture } from "../../src/picture/picture.ts";
import { drawPlan } from "../../src/picture/plan.ts";
import { encodePng } from "../../src/raster/png.ts";
import { english } from "../../src/text/translator.ts";
import { SOUTH_GATE } from "./attack.ts";
import { TWO_RINGS, TWO_RINGS_GARRISON } from "./castle.ts";
import { EVENING_ATTACK } from "./plan.ts";

const ROOT = new URL("../../", import.meta.url);
const write = (path: string, bytes: Uint8Array) => writeFileSync(new URL(path, ROOT), bytes);

const files = {
  "AttackSetup_South Gate.cas": encodeFormation(SOUTH_GATE),
  "CasInfra_Two Rings.cas": TWO_RINGS,
  "CasTroop_Two Rings.cas": TWO_RINGS_GARRISON,
};
mkdirSync(new URL("fixtures/showcase", ROOT), { recursive: true });
for (const [name, bytes] of Object.entries(files)) write(`fixtures/showcase/${name}`, bytes);

async function cardPicture(...shown: Uint8Array[]): Promise<Buffer> {
  const battle = summarise(shown.map((bytes) => parseCas(bytes)));
  return encodePng(await drawPicture(battle, "game", english, CARD_HEIGHTS));
}

write("docs/attack.png", await cardPicture(encodeFormation(SOUTH_GATE)));
write("docs/castle.png", await cardPicture(TWO_RINGS));
write("docs/siege.png", await cardPicture(...Object.values(files)));

write("docs/plan.png", await encodePng(await drawPlan(EVENING_ATTACK, english)));
