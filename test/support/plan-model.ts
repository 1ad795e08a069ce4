import { changePlan } from "../../src/plan/change.ts";
import { clockText } from "../../src/plan/game-clock.ts";
import type { Plan, WaveDraft } from "../../src/plan/model.ts";
import { launchOf } from "../../src/plan/states.ts";

export const NOON = Date.parse("2030-05-01T12:00:00Z");
export const atTime = (time: string) => Date.parse(`2030-05-01T${time}Z`);

export const emptyPlan = (traits: Partial<Plan> = {}): Plan => ({
  id: 1,
  serverId: "100",
  channelId: "101",
  target: "Keep",
  organiser: "organiser",
  language: "en",
  landAt: atTime("22:00:00"),
  typedLanding: null,
  gap: 5,
  revision: 0,
  cardId: null,
  cardDrawnAt: 0,
  withdrawn: [],
  waves: [],
  ...traits,
});

let lastWaveId = 0;

/** Its sender's name is also their id. */
export const waveDraft = (sender: string, march: number, traits: Partial<WaveDraft> = {}): WaveDraft => ({
  id: ++lastWaveId,
  memberId: sender,
  isPasted: false,
  sender,
  name: "",
  march,
  speed: 1,
  troops: "",
  formation: null,
  hasCaptain: false,
  wantsPing: true,
  ...traits,
});

export const planWith = (drafts: readonly WaveDraft[], traits: Partial<Plan> = {}, now = NOON) =>
  drafts.reduce(
    (plan, wave) => changePlan(plan, { type: "join", wave, by: wave.memberId ?? "" }, { now, offset: 0 }).plan,
    emptyPlan(traits),
  );

export const landingsOf = ({ waves }: Plan) =>
  waves.map(({ sender, landAt }) => `${sender} ${clockText(landAt, 0)}`).join(", ");
export const launchesOf = ({ waves }: Plan) =>
  waves.map((wave) => `${wave.sender} ${clockText(launchOf(wave), 0)}`).join(", ");
