import type { Command } from "../src/bot/command.ts";
import { formation } from "./formation/index.ts";
import { help } from "./help/index.ts";
import { library } from "./library/index.ts";
import { plan } from "./plan/index.ts";
import { settings } from "./settings/index.ts";
import { showFormation } from "./show-formation/index.ts";

export const commands: readonly Command[] = [formation, showFormation, library, plan, settings, help];
