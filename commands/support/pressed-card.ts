import { ComponentType, type InteractionWebhook, type Message, MessageFlags } from "discord.js";
import { LRUCache } from "lru-cache";
import type { ButtonContext, Context, FormContext, MenuContext } from "../../src/bot/command.ts";
import { filesOn, isSpoiler, titleOn } from "../../src/bot/posted-card.ts";
import { Remembered } from "../../src/bot/remembered.ts";
import { actionNameIn, type ButtonAction, type ButtonArgs, readButtonId } from "../../src/card/action-id.ts";
import { type CardRequest, MOST_EARLIER_OWNERS } from "../../src/card/card.ts";
import type { Attack } from "../../src/cas/model.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import type { Edit } from "../../src/edit/edit.ts";
import { KeyedQueue } from "../../src/flow/keyed-queue.ts";
import type { View } from "../../src/picture/camera.ts";
import { withEdit } from "./card-request.ts";
import { entryPartsById } from "./entry-card.ts";
import { isInBotsServer } from "./member.ts";

type Press = ButtonContext | FormContext | MenuContext;

type Undoable = Pick<CardRequest, "files" | "title">;
const OVERHEAD_BYTES = 2000;
/** A parsed file takes about this many times its bytes. */
const PARSED_SIZE = 30;
const earlierStates = new Remembered<Undoable>(({ files }) =>
  files.reduce((sum, { bytes }) => sum + PARSED_SIZE * bytes.length, OVERHEAD_BYTES),
);

const editsInPlace = new KeyedQueue();
/** A private card can be fetched only through an interaction that wrote it, whose token lasts 15 minutes. */
const lastEdits = new LRUCache<string, InteractionWebhook>({ max: 1000, ttl: 15 * 60_000 });

/** The download is hurried, since a form has to open within Discord's three seconds and cannot be deferred. */
export async function attackOn(press: ButtonContext): Promise<Attack> {
  const [{ cas }] = await filesOn(press.interaction.message, press, { most: 1, deadlineMs: 2000 });
  return requireAttack(cas);
}

/** A card's state is in the ids of its buttons. */
function buttonOn<Name extends ButtonAction["action"]>({ components }: Message, name: Name) {
  const buttons = components.flatMap((row) => (row.type === ComponentType.ActionRow ? row.components : []));
  const id = buttons.map(({ customId }) => customId ?? "").find((each) => actionNameIn(each) === name);
  return id ? (readButtonId(id) as Extract<ButtonAction, { action: Name }>) : undefined;
}

const ownersOf = (card: Message) => (buttonOn(card, "remove") ?? buttonOn(card, "post"))?.owners ?? [];

/** Whoever could remove a card can remove a copy of it, and so can the presser. */
export const ownersWithPresser = (card: Message, { interaction }: Context) => [
  ...ownersOf(card).slice(0, MOST_EARLIER_OWNERS),
  interaction.user.id,
];

/** The request that would make the same card again, with the presser among its owners. */
export async function copyOf(card: Message, press: Press, view: View, entryId?: number): Promise<CardRequest> {
  const [entry, files] = await Promise.all([entryPartsById(press, entryId), filesOn(card, press)]);
  return {
    ...entry,
    files,
    title: titleOn(card) || undefined,
    view,
    owners: ownersWithPresser(card, press),
    inServer: isInBotsServer(press),
    spoiler: isSpoiler(card),
    undoToken: buttonOn(card, "undo")?.token,
  };
}

/** A public card never changes under other people: the presser gets a private one, which then changes in place. */
export async function answerWithCopy(
  press: Press,
  view: View,
  { change = (request) => request, entryId }: { change?: (request: CardRequest) => CardRequest; entryId?: number },
): Promise<void> {
  const { interaction, reply, job, t } = press;
  const { message, webhook } = interaction;
  const sendEdited = async (card: Message) => {
    const request = { ...(await copyOf(card, press, view, entryId)), isPrivate: true };
    lastEdits.set(await reply.sendDeferred(await job.card(undoable(press, request, change(request)), t)), webhook);
  };

  await reply.deferBeside(message);
  if (!message.flags.has(MessageFlags.Ephemeral)) return sendEdited(message);
  // A quick second press, or a form that is opened again, carries the card from before its last edit.
  await editsInPlace.run(message.id, async () => {
    const fetching = lastEdits.get(message.id)?.fetchMessage("@original");
    return sendEdited((await fetching?.catch(() => undefined)) ?? message);
  });
}

/** Remembers the card as it was, if its files have changed by anything but an Undo. */
function undoable(press: Press, before: CardRequest, after: CardRequest): CardRequest {
  const bytesOf = ({ files }: CardRequest) => Buffer.concat(files.map(({ bytes }) => bytes));
  if (after.undoToken !== before.undoToken || bytesOf(after).equals(bytesOf(before))) return after;
  return { ...after, undoToken: earlierStates.keep(press, "card", { files: before.files, title: before.title }) };
}

export function undo(press: ButtonContext, { view }: ButtonArgs<"undo">): Promise<void> {
  const change = ({ undoToken = "", ...request }: CardRequest): CardRequest => {
    const earlier = earlierStates.find(press, "card", undoToken);
    return { ...request, ...earlier, remarks: [press.t(earlier ? "edit.undone" : "edit.cannotUndo")] };
  };
  return answerWithCopy(press, view, { change });
}

export const answerWithEdit = (press: Press, view: View, edit: Edit) =>
  answerWithCopy(press, view, { change: (request) => withEdit(request, edit, press.t) });
