import type { Battle } from "../../game/battle.ts";
import type { Structure } from "../../game/structure.ts";
import { mixed } from "../../raster/colour.ts";

export type Ornament =
  "battlements" | "roof" | "ballista" | "ball" | "cauldron" | "spikes" | "hole" | "flag" | "turrets";

export interface StructureStyle {
  /** The height is in tiles. It is far lower than in the game, so that a wall hides little behind it. */
  readonly height: number;
  readonly walls: string;
  /** The colour of the floor or roof on top. Seen from far, it is what tells one tower from another. */
  readonly top?: string;
  readonly ornaments?: readonly Ornament[];
}

const STONE = "#c9c6bd";
const WOOD = "#b98650";

export type StructureStyles = Readonly<Record<Structure["type"], StructureStyle>>;

export const STRUCTURE_STYLES: StructureStyles = {
  keep: { height: 3, walls: "#d9cfb4", top: "#8f866f", ornaments: ["battlements", "flag"] },
  greatTower: { height: 2.7, walls: STONE, top: "#3f4f8f", ornaments: ["battlements"] },
  largeTower: { height: 2.3, walls: STONE, top: "#3d8a8f", ornaments: ["battlements"] },
  smallTower: { height: 2, walls: STONE, top: "#8fae66", ornaments: ["battlements"] },
  lookoutTower: { height: 2.6, walls: STONE, top: "#6d6a66", ornaments: ["battlements"] },
  woodenTower: { height: 2.2, walls: WOOD, top: "#6b4523", ornaments: ["battlements"] },
  ballistaTower: { height: 2.2, walls: STONE, top: "#e2c478", ornaments: ["ballista"] },
  turret: { height: 1.7, walls: STONE, top: "#8d6fc4", ornaments: ["roof"] },
  bombard: { height: 1.2, walls: "#8f8f96", top: "#c96a50", ornaments: ["ball"] },
  stoneGatehouse: { height: 1.9, walls: "#e4dfd0", top: "#a39d8c", ornaments: ["battlements"] },
  woodenGatehouse: { height: 1.7, walls: "#cf9a5e", top: "#8a5c30", ornaments: ["battlements"] },
  guardHouse: { height: 0.9, walls: "#dcc9a2", top: "#b85a44", ornaments: ["roof"] },
  smelter: { height: 0.7, walls: "#6e6761", ornaments: ["cauldron"] },
  stoneWall: { height: 0.9, walls: "#b0aea8" },
  woodenWall: { height: 0.8, walls: "#a8743f" },
  moat: { height: 0, walls: "#2f6f9f" },
  killingPit: { height: 0, walls: "#4a1f1a", ornaments: ["spikes"] },
  tunnel: { height: 0, walls: "#8a6a45", ornaments: ["hole"] },
  rock: { height: 0.3, walls: "#74787c", top: "#868b90", ornaments: ["roof"] },
  unknown: { height: 0.5, walls: "#d060d0" },
};

/** Under half a tile, nothing hides the middle of the tile behind it. */
const BACKDROP = { heightShare: 0.2, mostHeight: 0.45, fading: 0.55, fadesInto: "#394034" };

/** Under an attack the castle is low and faded, so that nobody seems to stand on it and each target lies on what it hits. */
export const BACKDROP_STYLES = Object.fromEntries(
  Object.entries(STRUCTURE_STYLES).map(([type, { height, walls, top }]) => {
    // The keep is the one landmark, and keeps its colours.
    const fade = (colour: string) => (type === "keep" ? colour : mixed(colour, BACKDROP.fadesInto, BACKDROP.fading));
    const style: StructureStyle = {
      height: Math.min(BACKDROP.mostHeight, height * BACKDROP.heightShare),
      walls: fade(walls),
      top: top && fade(top),
      ornaments: type === "keep" ? ["turrets"] : [],
    };
    return [type, style];
  }),
) as StructureStyles;

export const stylesFor = ({ army }: Battle) => (army ? BACKDROP_STYLES : STRUCTURE_STYLES);
