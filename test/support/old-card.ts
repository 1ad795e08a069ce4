import { ButtonStyle, ComponentType } from "discord.js";

const EDIT_BUTTONS = {
  "Rotate left": "turn:VIEW:270",
  "Rotate right": "turn:VIEW:90",
  Mirror: "turn:VIEW:left-right",
  Captains: "timings:VIEW",
  Fit: "fit:VIEW",
};

/** Gives a public card the row that edits, as the cards that version 0.3 posted have it. */
export function withEditRow(card, view = "game") {
  const components = Object.entries(EDIT_BUTTONS).map(([label, id]) => ({
    type: ComponentType.Button,
    style: ButtonStyle.Secondary,
    label,
    custom_id: id.replace("VIEW", view),
  }));
  card.components.unshift({ type: ComponentType.ActionRow, components });
  return card;
}
