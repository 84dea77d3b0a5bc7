/** `tsgofix rules [NAME]` */
import { CATALOG } from "../engine/catalog.ts";
import { ruleList, rulePage } from "../report/rules.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import { findRule } from "./rule-choice.ts";
import { paletteFor, print } from "./terminal.ts";

export async function rulesCommand(name: string | undefined): Promise<ExitStatus> {
  const palette = await paletteFor(process.stdout);
  await print(process.stdout, name === undefined ? ruleList(CATALOG, palette) : rulePage(findRule(name), palette));
  return EXIT.done;
}
