// Erases a server or a member, and tells those whom that concerns. The bot and the command line both erase through this.
// Each function says whether there was anything to erase.

import { cancellationNotices, erasedWaveNotices } from "../../card/plan/notices.ts";
import { changePlan } from "../../plan/change.ts";
import type { Plan } from "../../plan/model.ts";
import { isUnderWay } from "../../plan/states.ts";
import { NOBODY } from "../../storage/ids.ts";
import type { Services } from "../services.ts";

type Eraser = Pick<Services, "storage" | "texts" | "clock">;

/** The server's plans count as cancelled, so that nobody launches by them. The host is not named as the one who did it. */
export function eraseServer({ storage, texts, clock }: Eraser, serverId: string, by = NOBODY): Promise<boolean> {
  const now = clock.now();
  return storage.erasing(() => {
    const plans = storage.allPlans.inServer(serverId);
    storage.erasure.eraseServer(serverId);
    for (const plan of plans) {
      if (plan.cardId) storage.outbox.addTakedown(plan, plan.cardId, null, now);
      const cancellation = changePlan(plan, { type: "cancel", by }, { now, offset: 0 });
      storage.outbox.addNotices(plan, cancellationNotices(cancellation, texts(plan.language)), now);
    }
  });
}

/** Without a server, the member is erased in all of them. */
export function eraseMember(
  eraser: Eraser,
  memberId: string,
  entries: "keep" | "delete",
  serverId?: string,
): Promise<boolean> {
  const { storage } = eraser;
  return storage.erasing(() => {
    for (const server of serverId ? [serverId] : storage.erasure.serversWithAnyRow()) {
      for (const plan of storage.allPlans.inServer(server)) tellOrganiser(eraser, plan, memberId);
      storage.erasure.eraseMember(server, memberId, entries);
    }
  });
}

/** The organiser of an attack that is under way hears of the waves that drop out, but not whose they were. */
function tellOrganiser({ storage, texts, clock }: Eraser, plan: Plan, memberId: string): void {
  const now = clock.now();
  if (plan.organiser === memberId || !isUnderWay(plan, now)) return;
  const { clockOffset } = storage.settings(plan.serverId).read();
  const dropOuts = plan.waves.filter((wave) => wave.memberId === memberId && wave.landAt > now && !wave.isTooLate);
  storage.outbox.addNotices(plan, erasedWaveNotices(plan, dropOuts, clockOffset, texts(plan.language)), now);
}
