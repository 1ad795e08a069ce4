export { encodeFormation } from "./cas/attack.ts";
export type { Attack, Cas, Castle, Defender, Garrison, Piece, Position, Unit } from "./cas/model.ts";
export { parseFormation } from "./cas/parse.ts";
export { ParseError, type ParseErrorCode } from "./cas/parse-error.ts";
export { encodeDesign, parseDesign } from "./designer/design-string.ts";
export { parseAny as parseCas } from "./designer/open.ts";
export { type RenderOptions, renderPng } from "./picture/render-png.ts";
export { parseFormationFile } from "./read-file.ts";
