export type { Attack, Cas, Castle, Defender, Garrison, Piece, Position, Unit } from "./cas/model.ts";
export { ParseError, type ParseErrorCode } from "./cas/parse-error.ts";
export {
  encodeDesign,
  encodeFormation,
  parseCas,
  parseDesign,
  parseFormation,
  parseFormationFile,
} from "./package/formats.ts";
export { type RenderOptions, renderPng } from "./package/render-png.ts";
