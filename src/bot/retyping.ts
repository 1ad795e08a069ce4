// A form that is refused can be opened again, with what was typed.

import { ComponentType, type Interaction, type Message, type ModalSubmitInteraction } from "discord.js";
import type { ButtonArgs } from "../card/action-id.ts";
import { type Button, button, type Form } from "../card/components.ts";
import type { ButtonContext, Context } from "./command.ts";
import { Remembered } from "./remembered.ts";

interface OpenForm {
  readonly form: Form;
  /** The message that the form is about, if a button opened it. */
  readonly about: Message | null;
}

const MESSAGE_BYTES = 10_000;
const forms = new Remembered<OpenForm>(({ form }) => MESSAGE_BYTES + 2 * JSON.stringify(form).length);

/** A form's id ends in the id of the interaction that opened it. */
const openFormOf = (context: Context<ModalSubmitInteraction>) =>
  forms.find(context, "form", context.interaction.customId.split(":").at(-1) ?? "");

export function rememberShownForm(context: Context<Interaction>): void {
  const { interaction, reply } = context;
  const about = interaction.isButton() ? interaction.message : null;
  if (reply.shownForm) forms.keep(context, "form", { form: reply.shownForm, about });
}

/** Discord ties a form that is opened again to the refusal, but its handler needs the message that it is about. */
export function restoreMessage(context: Context<ModalSubmitInteraction>): void {
  const about = openFormOf(context)?.about;
  if (about && about.id !== context.interaction.message?.id) context.interaction.message = about;
}

/** There is no button if the form is forgotten, as after a restart. */
export function retypeButton(context: Context<ModalSubmitInteraction>): Button | undefined {
  const open = openFormOf(context);
  if (!open) return undefined;
  const token = forms.keep(context, "form", { ...open, form: filledIn(open.form, context.interaction) });
  return button({ action: "retype", token }, context.t("button.correct"));
}

export async function retype(press: ButtonContext, { token }: ButtonArgs<"retype">): Promise<void> {
  const { form, about } = forms.require(press, "form", token);
  if (about) press.interaction.message = about;
  await press.reply.showForm(form);
}

function filledIn(form: Form, { fields: { fields } }: ModalSubmitInteraction): Form {
  const components = form.components.map((part) => {
    if (part.type !== ComponentType.Label) return part;
    const { component } = part;
    const typed = fields.get(component.custom_id);
    if (component.type === ComponentType.Checkbox && typed?.type === component.type)
      return { ...part, component: { ...component, default: typed.value } };
    // Discord may leave out a field that is empty.
    const value = (typed?.type === ComponentType.TextInput && typed.value) || undefined;
    return component.type === ComponentType.TextInput ? { ...part, component: { ...component, value } } : part;
  });
  return { ...form, components };
}
