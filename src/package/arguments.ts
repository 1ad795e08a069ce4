// A caller in plain JavaScript can pass anything, so the package's functions check what they are given.

export type Bytes = Uint8Array | ArrayBuffer;

/** Unlike `instanceof`, this also knows the objects of another frame or context. */
const classOf = (value: unknown) => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** Enough of a value for its caller to recognise it. */
function shown(value: unknown, isNested = false): string {
  if (typeof value === "string") return `'${value.slice(0, 60)}'`;
  if (!isObject(value)) return typeof value === "function" ? "[Function]" : String(value);
  if (isNested || classOf(value) !== "Object") return `[${classOf(value)}]`;
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${shown(field, true)}`);
  return `{ ${fields.slice(0, 5).join(", ")} }`;
}

export const wrongArgument = (name: string, wanted: string, given: unknown, advice = "") =>
  new TypeError(`${name} must be ${wanted}, but is ${shown(given)}.${advice && ` ${advice}`}`);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export function checkBytes(bytes: unknown): Uint8Array {
  if (classOf(bytes).endsWith("ArrayBuffer")) return new Uint8Array(bytes as ArrayBuffer);
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isPath = typeof bytes === "string" || classOf(bytes) === "URL";
  const advice = isPath ? "Read a file first or use parseFormationFile; a Designer string goes to parseDesign." : "";
  throw wrongArgument("bytes", "a Uint8Array or an ArrayBuffer", bytes, advice);
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrongArgument(name, "a string", value);
  return value;
}

export function checkPlaced<Item>(name: string, items: readonly Item[]): readonly Item[] {
  if (!Array.isArray(items)) throw wrongArgument(name, "an array", items);
  for (const [index, item] of items.entries()) {
    const { type, position } = isObject(item) ? item : ({} as Record<string, unknown>);
    const hasPosition = isObject(position) && typeof position.x === "number" && typeof position.y === "number";
    if (typeof type !== "string" || !hasPosition)
      throw wrongArgument(`${name}[${index}]`, "an object with a type and a position { x, y }", item);
  }
  return items;
}
