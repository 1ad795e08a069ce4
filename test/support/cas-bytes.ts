/** A file from its header numbers and its records' bytes, written without the project's encoder. */
export function casBytes(header: number[], ...records: number[][]): Buffer {
  const numbers = Buffer.alloc(4 * header.length);
  for (const [index, value] of header.entries()) numbers.writeInt32LE(value, 4 * index);
  return Buffer.concat([numbers, Buffer.from(records.flat())]);
}
