import { eachWithBreaks } from "../../flow/breaks.ts";
import { type Area, centreOf, square, tileKey } from "../../game/field.ts";
import type { Structure } from "../../game/structure.ts";
import { faded, shaded } from "../../raster/colour.ts";
import { type Point, shrunk } from "../../raster/geometry.ts";
import type { Pen } from "../../raster/pen.ts";
import type { Camera } from "../camera.ts";
import { COLOURS } from "../theme.ts";
import { type Model, stamperFor } from "./models.ts";
import { type Scene, structuresOf } from "./scene.ts";
import { type Ornament, type StructureStyle, stylesFor } from "./structure-styles.ts";

const TALLEST_ORNAMENT = 1;
const OUTLINE = faded(COLOURS.ink, 0.55);

/** Flat pieces go first, and then the far ones. For squares that do not overlap, their middles give the right order. */
export async function drawStructures({ sheet, camera, battle }: Scene): Promise<void> {
  const styles = stylesFor(battle);
  const standing = ({ type }: Structure) => Math.sign(styles[type].height);
  const nearness = ({ area }: Structure) => area.y - area.x;
  const stampers = new Map<string, (area: Area) => void>();
  // A file can repeat one piece thousands of times, so each is drawn only once.
  const distinct = new Map(
    structuresOf(battle).map((each) => [`${each.type} ${each.area.width} ${tileKey(each.area)}`, each]),
  );
  const inOrder = [...distinct.values()].sort((a, b) => standing(a) - standing(b) || nearness(a) - nearness(b));
  await eachWithBreaks(inOrder, (structure) => {
    const name = `${structure.type} ${structure.passage}`;
    const stamp = stampers.get(name) ?? stamperFor(sheet, camera, modelOf(name, structure, styles[structure.type]));
    stampers.set(name, stamp);
    stamp(structure.area);
  });
}

const modelOf = (name: string, structure: Structure, style: StructureStyle): Model => ({
  name: `${name} ${style.height} ${style.walls}`,
  height: style.height + (style.ornaments ? TALLEST_ORNAMENT : 0),
  draw: (pen, camera, area) => drawStructure(pen, camera, { ...structure, area }, style),
});

export function drawStructure(pen: Pen, camera: Camera, { area, passage }: Structure, style: StructureStyle): void {
  if (style.height === 0) {
    pen.polygon(camera.corners(area), { fill: style.walls, stroke: shaded(style.walls, 1.12) });
  } else {
    drawBlock(pen, camera, area, [0, style.height], style.walls, area.width > 1 ? OUTLINE : undefined);
  }
  if (style.top)
    pen.polygon(camera.corners(shrunk(area, Math.min(0.4, area.width / 5)), style.height), { fill: style.top });
  if (passage) drawGate(pen, camera, area, style, passage);
  for (const ornament of style.ornaments ?? []) ORNAMENTS[ornament](pen, camera, area, style);
}

/** The light comes from the right. */
function drawBlock(
  pen: Pen,
  camera: Camera,
  area: Area,
  [base, top]: readonly [number, number],
  colour: string,
  stroke?: string,
) {
  const roof = camera.corners(area, top);
  if (camera.view === "game") {
    const [left, , right, near] = camera.corners(area, base);
    const [leftTop, , rightTop, nearTop] = roof;
    const shade = shaded(colour, 0.52);
    const light = shaded(colour, 0.76);
    pen.polygon([left, near, nearTop, leftTop], { fill: shade, stroke: stroke ?? shade });
    pen.polygon([near, right, rightTop, nearTop], { fill: light, stroke: stroke ?? light });
  }
  pen.polygon(roof, { fill: colour, stroke: stroke ?? shaded(colour, 0.88) });
}

/** A road across the top shows the way through, even where walls hide the arch. */
function drawGate(pen: Pen, camera: Camera, area: Area, { height }: StructureStyle, passage: Structure["passage"]) {
  const middle = centreOf(area);
  const reach = area.width / 2;
  const point = (across: number, along: number, up: number) =>
    passage === "north-south"
      ? camera.at({ x: middle.x + across, y: middle.y + along }, up)
      : camera.at({ x: middle.x - along, y: middle.y + across }, up);
  const road = [
    point(-0.45, -reach, height),
    point(0.45, -reach, height),
    point(0.45, reach, height),
    point(-0.45, reach, height),
  ];
  pen.polygon(road, { fill: "#3a2a1c" });
  const arch = [
    [-0.7, 0],
    [-0.7, 0.55],
    [-0.4, 0.76],
    [0, 0.82],
    [0.4, 0.76],
    [0.7, 0.55],
    [0.7, 0],
  ] as const;
  pen.polygon(
    arch.map(([across, up]) => point(across, reach, up * height)),
    { fill: "#20160e" },
  );
}

type DrawOrnament = (pen: Pen, camera: Camera, area: Area, style: StructureStyle) => void;

const ORNAMENTS: Readonly<Record<Ornament, DrawOrnament>> = {
  battlements(pen, camera, area, { height, walls }) {
    const size = area.width > 3 ? 0.8 : 0.6;
    const far = area.width - size;
    const steps = area.width > 3 ? [0, far / 2, far] : [0, far];
    for (const dy of steps) {
      for (const dx of steps.toReversed()) {
        if (dx === far / 2 && dy === far / 2) continue;
        drawBlock(
          pen,
          camera,
          square({ x: area.x + dx, y: area.y + dy }, size),
          [height, height + 0.45],
          shaded(walls, 1.1),
        );
      }
    }
  },
  /** The ground plan of corner turrets and a hall, by which a low keep is still known as one. */
  turrets(pen, camera, area, { height, walls }) {
    const size = 1.4;
    const steps = [0, area.width - size];
    const corners = steps.flatMap((dy) => steps.map((dx) => square({ x: area.x + dx, y: area.y + dy }, size)));
    for (const part of [...corners, shrunk(area, 1.9)])
      pen.polygon(camera.corners(part, height), { fill: walls, stroke: OUTLINE });
  },
  roof(pen, camera, area, { height, walls, top = walls }) {
    const [left, far, right, near] = camera.corners(shrunk(area, area.width / 14), height);
    const peak = camera.at(centreOf(area), height + Math.min(1.7, area.width * 0.85));
    const slopes: [Point, Point, number][] = [
      [left, far, 0.9],
      [far, right, 1.15],
      [left, near, 0.68],
      [near, right, 1],
    ];
    for (const [from, to, light] of slopes) pen.polygon([from, to, peak], { fill: shaded(top, light) });
  },
  ballista(pen, camera, area, { height }) {
    const { x, y } = camera.at(centreOf(area), height);
    const { width: wide, height: tall } = camera.radii(1.15);
    const paint = { stroke: "#38220f", width: Math.max(1.5, camera.scale / 4.5) };
    pen.line(
      [
        { x: x - wide, y },
        { x: x + wide, y },
      ],
      paint,
    );
    pen.line(
      [
        { x: x - wide / 5, y: y - tall },
        { x: x + wide / 2, y },
        { x: x - wide / 5, y: y + tall },
      ],
      paint,
    );
  },
  ball(pen, camera, area, { height }) {
    const { x, y } = camera.at(centreOf(area), height + 0.45);
    const radius = camera.scale * 0.8;
    pen.circle({ x, y }, radius, { fill: "#1b1d22" });
    pen.circle({ x: x + radius / 3, y: y - radius / 3 }, radius / 4, { fill: "#9aa0aa" });
  },
  cauldron(pen, camera, area, { height }) {
    const middle = camera.at(centreOf(area), height);
    pen.ellipse(middle, camera.radii(1.55), { fill: "#26211e" });
    pen.ellipse(middle, camera.radii(1.15), { fill: "#ee5a1f" });
    pen.ellipse(middle, camera.radii(0.6), { fill: "#ffc44d" });
  },
  spikes(pen, camera, area) {
    const { x, y } = camera.at(area);
    const { width: wide, height: tall } = camera.radii(0.36);
    const paint = { stroke: "#e0a58f", width: Math.max(1, camera.scale / 10) };
    for (const slope of [1, -1])
      pen.line(
        [
          { x: x - wide * 0.7, y: y - tall * slope },
          { x: x + wide * 0.7, y: y + tall * slope },
        ],
        paint,
      );
  },
  hole(pen, camera, area) {
    pen.ellipse(camera.at(area), camera.radii(0.36), { fill: COLOURS.ink });
  },
  flag(pen, camera, area, { height, walls }) {
    const top = height + 1.2;
    drawBlock(pen, camera, shrunk(area, 1.75), [height, top], walls, OUTLINE);
    const { x, y } = camera.at(centreOf(area), top);
    const pole = camera.scale * 1.9;
    pen.line(
      [
        { x, y },
        { x, y: y - pole },
      ],
      { stroke: COLOURS.ink, width: 2 },
    );
    pen.polygon(
      [
        { x, y: y - pole },
        { x: x + pole * 0.75, y: y - pole * 0.76 },
        { x, y: y - pole * 0.52 },
      ],
      { fill: "#d8402f" },
    );
  },
};
