/** Keys of messages that the bot no longer says. A host's file may still reword them, and that is no error. */
export const RETIRED_KEYS: readonly string[] = [
  "plan.badLine",
  "plan.severalTimes",
  "plan.unclearSpeed",
  "plan.noticeMany",
  "plan.findMarch",
  "plan.concern.marching",
  "plan.concern.ready",
  "plan.concern.tooLate",
  "button.timings",
  "timings.timers",
  "timings.timersHint",
  "edit.retimed",
  "plan.othersMoved",
  "plan.othersShifted",
  "plan.missedLaunch",
];
