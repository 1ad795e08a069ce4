export * from "./package/cas.ts";
// This `parseCas` takes the place of the one above, since it reads Castle Designer strings and pictures too.
export { encodeDesign, parseCas, parseDesign, parseFormationFile } from "./package/formats.ts";
export { type RenderOptions, renderPng } from "./package/render-png.ts";
