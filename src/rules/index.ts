/** Every rule. Where two propose fixes for the same text, the earlier one goes first. */
import { any } from "./any.ts";
import type { Rule } from "./rule.ts";

export const RULES: readonly Rule[] = [any];
