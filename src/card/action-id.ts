// Writes and reads the ids that actions.ts declares, and gives their types.

import { BUTTONS, FORMS, MENUS, SERIAL } from "./actions.ts";
import { type Argument, unknownAction } from "./arguments.ts";

type Declaration = Readonly<Record<string, Argument<unknown>>>;
type Declarations = Readonly<Record<string, Declaration>>;

type ValueOf<A> = A extends Argument<infer Value> ? Value : never;
type OptionalIn<D> = { [Key in keyof D]: undefined extends ValueOf<D[Key]> ? Key : never }[keyof D];

export type ArgsOf<D> = { readonly [Key in Exclude<keyof D, OptionalIn<D>>]: ValueOf<D[Key]> } & {
  readonly [Key in OptionalIn<D>]?: ValueOf<D[Key]>;
};

type ActionIn<All, Name extends keyof All> = Name extends unknown
  ? { readonly action: Name } & ArgsOf<Omit<All[Name], "choice">>
  : never;

export type MenuName = keyof typeof MENUS;

export type ButtonAction = ActionIn<typeof BUTTONS, keyof typeof BUTTONS>;
export type MenuAction<Name extends MenuName = MenuName> = ActionIn<typeof MENUS, Name>;
export type FormAction = ActionIn<typeof FORMS, keyof typeof FORMS>;

export type ButtonArgs<Name extends keyof typeof BUTTONS> = ArgsOf<(typeof BUTTONS)[Name]>;
export type MenuArgs<Name extends MenuName> = ArgsOf<(typeof MENUS)[Name]>;
export type FormArgs<Name extends keyof typeof FORMS> = ArgsOf<(typeof FORMS)[Name]>;
export type ChoiceIn<Name extends MenuName> = ValueOf<(typeof MENUS)[Name]["choice"]>;

export const actionNameIn = (customId: string) => customId.split(":", 1).join();

export const buttonId = (action: ButtonAction) => write(BUTTONS[action.action], action);

export function menuId(action: MenuAction, serial: number): string {
  const { choice: _, ...declared } = MENUS[action.action];
  return write({ ...declared, serial: SERIAL }, { ...action, serial: String(serial) });
}

export const formId = (action: FormAction, serial: string) =>
  write({ ...FORMS[action.action], serial: SERIAL }, { ...action, serial });

/** The three readers throw a `Refusal` for an unknown action, and for arguments that are missing, odd or too many. */
export const readButtonId = (customId: string) => read(declarationOf(BUTTONS, customId), customId) as ButtonAction;

export function readMenuId(customId: string, picked: readonly string[]) {
  const { choice, ...declared } = declarationOf(MENUS, customId);
  const action = read({ ...declared, serial: SERIAL }, customId);
  return { ...action, choice: choice?.take([...picked]) };
}

export const readFormId = (customId: string) => read({ ...declarationOf(FORMS, customId), serial: SERIAL }, customId);

function write(
  declaration: Declaration,
  values: { readonly action: string; readonly [name: string]: unknown },
): string {
  const parts = Object.entries(declaration).flatMap(([name, argument]) => argument.write(values[name]));
  while (parts.at(-1) === "") parts.pop();
  return [values.action, ...parts].join(":");
}

function read(declaration: Declaration, customId: string): { readonly action: string } {
  const [action = "", ...parts] = customId.split(":");
  const values = Object.entries(declaration).map(([name, argument]) => [name, argument.take(parts)]);
  if (parts.length > 0) throw unknownAction();
  return { action, ...Object.fromEntries(values) };
}

function declarationOf(declarations: Declarations, customId: string): Declaration {
  const name = actionNameIn(customId);
  // The name comes from outside, and could be "constructor".
  const declaration = Object.hasOwn(declarations, name) && declarations[name];
  if (!declaration) throw unknownAction();
  return declaration;
}
