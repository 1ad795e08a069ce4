import type { Place, Plan, Wave } from "./model.ts";
import { launchOf, READY_MS, stateOf } from "./states.ts";

/** A ping that is in its channel. */
export interface Ping extends Place {
  readonly waveId: number;
  readonly round: number;
  readonly messageId: string;
  /** The launch that its text names. */
  readonly launchAt: number;
  readonly text: string;
}

export interface Launch {
  readonly plan: Plan;
  readonly wave: Wave;
}

export type PingStep =
  | { readonly type: "send"; readonly launch: Launch }
  /** An edit pings nobody. */
  | { readonly type: "correct"; readonly launch: Launch; readonly ping: Ping }
  /** Its launch is off or has moved far, so it would mislead. */
  | { readonly type: "delete"; readonly ping: Ping }
  /** Its time has come, and it stays in the channel. */
  | { readonly type: "forget"; readonly ping: Ping };

/** What makes the pings that were sent agree with the plans, and when the next one will be due. */
export function pingSteps(
  plans: readonly Plan[],
  sent: readonly Ping[],
  textOf: (launch: Launch) => string,
  now: number,
): { steps: PingStep[]; nextAt: number } {
  const unpinged = new Map<number, Launch>();
  for (const plan of plans.filter(({ landAt }) => landAt !== null)) {
    for (const wave of plan.waves) {
      const isToCome = ["open", "ready"].includes(stateOf(wave, plan, now));
      if (isToCome && wave.memberId && wave.wantsPing) unpinged.set(wave.id, { plan, wave });
    }
  }

  const steps: PingStep[] = [];
  for (const ping of sent) {
    const launch = unpinged.get(ping.waveId);
    // A wave's next ping waits until its last one is out of the way.
    unpinged.delete(ping.waveId);
    if (launch?.wave.pingRound !== ping.round) steps.push({ type: ping.launchAt > now ? "delete" : "forget", ping });
    else if (textOf(launch) !== ping.text) steps.push({ type: "correct", launch, ping });
  }

  let nextAt = Infinity;
  for (const launch of unpinged.values()) {
    const dueAt = launchOf(launch.wave) - READY_MS;
    if (dueAt <= now) steps.push({ type: "send", launch });
    else nextAt = Math.min(nextAt, dueAt);
  }
  return { steps, nextAt };
}
