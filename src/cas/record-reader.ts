import { phrase } from "../text/message.ts";
import type { Position } from "./model.ts";
import { ParseError } from "./parse-error.ts";

/** A cursor over a file's records. It alone checks bounds, so every kind of file ends early in the same way. */
export class RecordReader {
  readonly #bytes: Uint8Array;
  readonly #count: number;
  #offset = 0;
  #record = 1;

  constructor(bytes: Uint8Array, count: number) {
    this.#bytes = bytes;
    this.#count = count;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  peek(ahead: number): number {
    const byte = this.#bytes[this.#offset + ahead];
    if (byte !== undefined) return byte;
    throw new ParseError("truncated", phrase("file.truncated", { record: this.#record, total: this.#count }));
  }

  byte(): number {
    const byte = this.peek(0);
    this.#offset++;
    return byte;
  }

  position(): Position {
    return { x: this.byte(), y: this.byte() };
  }

  records<T>(readRecord: (reader: RecordReader) => T): T[] {
    const records: T[] = [];
    for (; this.#record <= this.#count; this.#record++) records.push(readRecord(this));
    return records;
  }
}
