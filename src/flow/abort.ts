export interface Follower {
  readonly signal: AbortSignal;
  abort(reason: Error): void;
  release(): void;
}

/**
 * A signal that follows others until it is released, and can be aborted by itself too.
 * `AbortSignal.any` would do, but on Node 20 it leaks with a signal that lives as long as the bot.
 */
export function abortedWith(...leaders: readonly (AbortSignal | null | undefined)[]): Follower {
  const follower = new AbortController();
  const follow = () => follower.abort();
  for (const leader of leaders) leader?.addEventListener("abort", follow);
  if (leaders.some((leader) => leader?.aborted)) follow();
  return {
    signal: follower.signal,
    abort: (reason) => follower.abort(reason),
    release() {
      for (const leader of leaders) leader?.removeEventListener("abort", follow);
    },
  };
}
