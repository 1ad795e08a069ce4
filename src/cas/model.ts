/** A tile of the 118 x 118 grid. A file can hold coordinates up to 255. */
export interface Position {
  readonly x: number;
  readonly y: number;
}

export interface Soldier {
  readonly type: "peasant" | "archer" | "pikeman" | "swordsman";
  readonly position: Position;
}

export interface Catapult {
  readonly type: "catapult";
  readonly position: Position;
  readonly target?: Position;
}

export type Captain = {
  readonly type: "captain";
  readonly position: Position;
  /** Seconds from the start of the battle. */
  readonly waitTime: number;
} & (
  | { readonly ability: "delay" | "rallyingCry" | "battleCry" }
  | { readonly ability: "arrowVolley" | "catapultVolley"; readonly target?: Position }
  | { readonly ability: "unknown"; readonly code: number }
);

export interface UnknownRecord {
  readonly type: "unknown";
  readonly position: Position;
  readonly code: number;
}

export type Unit = Soldier | Catapult | Captain | UnknownRecord;

export type PieceType =
  | "greatTower"
  | "largeTower"
  | "smallTower"
  | "lookoutTower"
  | "woodenTower"
  | "ballistaTower"
  | "turret"
  | "bombard"
  | "stoneGatehouse"
  | "woodenGatehouse"
  | "guardHouse"
  | "smelter"
  | "stoneWall"
  | "woodenWall"
  | "moat"
  | "killingPit"
  | "tunnel"
  | "rock";

export type Piece = { readonly type: PieceType; readonly position: Position } | UnknownRecord;

export type Defender = (
  | { readonly type: Soldier["type"] | "catapult" | "captain" | "oilPot"; readonly position: Position }
  | UnknownRecord
) & { readonly aggressive: boolean; readonly reinforcement: boolean };

export interface Attack {
  readonly kind: "attack";
  readonly units: readonly Unit[];
  /** How many bytes follow the last record. The game ignores them. */
  readonly trailingBytes: number;
}

export interface Castle {
  readonly kind: "castle";
  readonly pieces: readonly Piece[];
  /** Each piece's code, by index. It tells a gatehouse's direction and a rock's size. */
  readonly codes: readonly number[];
  readonly trailingBytes: number;
}

export interface Garrison {
  readonly kind: "garrison";
  readonly units: readonly Defender[];
  readonly trailingBytes: number;
}

export type Cas = Attack | Castle | Garrison;
export const KINDS = ["attack", "castle", "garrison"] as const;

export type Kind = Cas["kind"];

export const recordsOf = (cas: Cas): readonly (Unit | Piece | Defender)[] =>
  cas.kind === "castle" ? cas.pieces : cas.units;
