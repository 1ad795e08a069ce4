import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { form } from "../../src/card/components.ts";
import { parseSize, parseTroops } from "../../src/edit/troop-counts.ts";
import { TROOP_TYPES } from "../../src/game/army.ts";
import { answerWithEdit, attackOn } from "../support/pressed-card.ts";
import { typedIn } from "../support/typed.ts";

export const LONGEST_TROOPS = 1000;

export async function openFit(press: ButtonContext, { view }: ButtonArgs<"fit">): Promise<void> {
  const { reply, t } = press;
  const { units } = await attackOn(press);
  const countOf = (type: string) => units.filter((unit) => unit.type === type).length;
  const value = TROOP_TYPES.map((type) => `${t.label(t(`troops.${type}`))} ${countOf(type)}`).join("\n");
  await reply.showForm(
    form({ action: "refit", view }, t("fit.title"), [
      {
        id: "troops",
        label: t("fit.troops"),
        hint: t("fit.troopsHint"),
        value: value.length <= LONGEST_TROOPS ? value : undefined,
        maxLength: LONGEST_TROOPS,
        multiline: true,
      },
      { id: "size", label: t("fit.size"), hint: t("fit.sizeHint"), maxLength: 10 },
    ]),
  );
}

export function refit(press: FormContext, { view }: FormArgs<"refit">): Promise<void> {
  const size = typedIn(press, "size");
  const troops = parseTroops(typedIn(press, "troops"), press.t, press.t("fit.size"));
  return answerWithEdit(press, view, { fit: { troops, size: size ? parseSize(size) : undefined } });
}
