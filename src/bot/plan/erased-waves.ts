import { erasedWaveNotices } from "../../card/plan/notices.ts";
import type { Plan } from "../../plan/model.ts";
import { isUnderWay } from "../../plan/states.ts";
import type { Notice } from "../../storage/outbox.ts";
import type { Texts } from "../../text/texts.ts";

/** What the organisers of attacks under way are told when a sender is erased: the waves' numbers, and no name. */
export function noticesOfErasure(plans: Plan[], memberId: string, texts: Texts, now: number): Omit<Notice, "id">[] {
  return plans
    .filter((plan) => plan.organiser !== memberId && isUnderWay(plan, now))
    .flatMap((plan) => {
      const { serverId, channelId, waves, language } = plan;
      const dropOuts = waves.filter((wave) => wave.memberId === memberId && wave.landAt > now && !wave.isTooLate);
      const notices = erasedWaveNotices(plan, dropOuts, texts(language));
      return notices.map((notice) => ({ ...notice, serverId, channelId, createdAt: now }));
    });
}
