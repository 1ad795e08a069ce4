import { write } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const MOST_WAITING_BYTES = 1024 * 1024;
const RETRY_MS = { first: 10, longest: 60_000 };

/** Writes what it can of the bytes, and says how many that was. */
export type Sink = (bytes: Buffer) => Promise<number>;

/** This sink writes on another thread, since `process.stdout` would hold this one for as long as a terminal is paused. */
export const standardOutput: Sink = async (bytes) => (await promisify(write)(1, bytes)).bytesWritten;

/** Passes lines on without ever waiting or throwing. Those that it cannot pass on are dropped, and counted. */
export class LogOutput {
  readonly #sink: Sink;
  readonly #reportDropped: (count: number) => void;
  #waiting: string[] = [];
  #waitingBytes = 0;
  #dropped = 0;
  #endsMidLine = false;
  #writing: Promise<void> | undefined;
  #retryNow = () => {};

  /** `reportDropped` is called once the sink takes lines again. */
  constructor(sink: Sink, reportDropped: (count: number) => void) {
    this.#sink = sink;
    this.#reportDropped = reportDropped;
  }

  write(line: string): void {
    this.#retryNow();
    if (this.#waitingBytes >= MOST_WAITING_BYTES) {
      this.#dropped++;
      return;
    }
    this.#waiting.push(line);
    this.#waitingBytes += Buffer.byteLength(line);
    this.#writing ??= this.#writeWaiting();
  }

  async flush(timeoutMs: number): Promise<void> {
    const done = new AbortController();
    await Promise.race([this.#writing, sleep(timeoutMs, undefined, done)]);
    done.abort();
  }

  async #writeWaiting(): Promise<void> {
    while (this.#waiting.length > 0) {
      const lines = this.#waiting;
      this.#waiting = [];
      this.#waitingBytes = 0;
      const lost = await this.#writeLines(lines);
      this.#dropped += lost;
      if (lost === 0 && this.#dropped > 0 && this.#waitingBytes < MOST_WAITING_BYTES) {
        this.#reportDropped(this.#dropped);
        this.#dropped = 0;
      }
    }
    this.#writing = undefined;
  }

  /** Gives the number of lines that were lost. */
  async #writeLines(lines: readonly string[]): Promise<number> {
    let rest = Buffer.from((this.#endsMidLine ? "\n" : "") + lines.join(""));
    try {
      while (rest.length > 0) {
        const written = await this.#writeSome(rest);
        this.#endsMidLine = rest.toString("latin1", written - 1, written) !== "\n";
        rest = rest.subarray(written);
      }
      return 0;
    } catch {
      return Math.min(lines.length, rest.toString().split("\n").length - 1);
    }
  }

  /** A full pipe is tried again after a growing pause, or as soon as there is a new line. */
  async #writeSome(bytes: Buffer): Promise<number> {
    for (let pauseMs = RETRY_MS.first; ; pauseMs = Math.min(2 * pauseMs, RETRY_MS.longest)) {
      try {
        return await this.#sink(bytes);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      }
      await new Promise<void>((retry) => {
        const timer = setTimeout(retry, pauseMs).unref();
        this.#retryNow = () => {
          clearTimeout(timer);
          retry();
        };
      });
    }
  }
}
