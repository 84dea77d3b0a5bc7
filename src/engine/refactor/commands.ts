/** The way into the refactorings. Only their commands load it. */
export { inlineAll } from "./inline-all.ts";
export { inlineCallAt } from "./inline-call.ts";
export { changeSignature } from "./signature.ts";
export { openWorkbench } from "./workbench.ts";
