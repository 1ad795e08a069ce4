import { promisify } from "node:util";
import { crc32, deflateRaw } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";

const DEFLATED = 8;

/** Writes a zip file by file. zlib packs each on its own thread, so that a large zip holds nothing else up. */
export class ZipWriter {
  readonly #chunks: Uint8Array[] = [];
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.#chunks.push(chunk);
  });

  async add(path: string, bytes: Uint8Array): Promise<void> {
    const packed = await promisify(deflateRaw)(bytes, { level: 1 });
    const file: ZipInputFile = { filename: path, size: bytes.length, crc: crc32(bytes), compression: DEFLATED };
    this.#zip.add(file);
    file.ondata?.(null, packed, true);
  }

  finish(): Uint8Array {
    this.#zip.end();
    return Buffer.concat(this.#chunks);
  }
}
