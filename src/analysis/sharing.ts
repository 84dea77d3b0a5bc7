/** Whether a variable can be reached by code other than the statements that name it. */
import type { Ident, Node } from "../syntax/ast.ts";
import { contains, enclosingFunction, sourceOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isExported, type Var } from "../types/objects.ts";
import { accessOf } from "./access.ts";
import type { FileContext } from "./surroundings.ts";
import { packageUsesOf, usesOf } from "./uses.ts";

export interface Sharing {
  /** Whether a pointer to it, or to a part of it, may exist. */
  readonly isAddressed: boolean;
  /** Whether anything changes it, or could, after its declaration. */
  readonly isWritten: boolean;
  /** Whether a function other than the one that declares it may mention it. */
  readonly isCaptured: boolean;
  /** Whether such a function may write it. */
  readonly isWrittenElsewhere: boolean;
  /** Where the declaring function writes it. */
  readonly ownWrites: readonly Ident[];
}

const OPEN_TO_ALL: Sharing = {
  isAddressed: true,
  isWritten: true,
  isCaptured: true,
  isWrittenElsewhere: true,
  ownWrites: [],
};
const known = new WeakMap<Var, Sharing>();

export function sharingOf(variable: Var, context: FileContext): Sharing {
  let sharing = known.get(variable);
  if (!sharing) {
    const isLocal = variable.role !== "package";
    sharing = isLocal ? localSharing(variable, variable.pkg?.info ?? context.info) : packageSharing(variable, context);
    // What is known of a package's variable depends on the package that asks.
    if (isLocal || variable.pkg === context.info.pkg) known.set(variable, sharing);
  }
  return sharing;
}

function localSharing(variable: Var, info: Info): Sharing {
  const owner = variable.ident && enclosingFunction(variable.ident);
  const ownWrites: Ident[] = [];
  let [isAddressed, isCaptured, isWrittenElsewhere] = [false, false, false];
  for (const use of usesOf(variable, info)) {
    const access = accessOf(use, info);
    const isElsewhere = enclosingFunction(use) !== owner;
    isCaptured ||= isElsewhere;
    if (access === "read") continue;
    if (access === "address") isAddressed = true;
    else if (isElsewhere) isWrittenElsewhere = true;
    else ownWrites.push(use);
  }
  const isWritten = isAddressed || isWrittenElsewhere || ownWrites.length > 0;
  return { isAddressed, isWritten, isCaptured, isWrittenElsewhere, ownWrites };
}

function packageSharing(variable: Var, context: FileContext): Sharing {
  const { info, surroundings, file } = context;
  if (variable.pkg !== info.pkg || isExported(variable.name)) return OPEN_TO_ALL;
  // Assembly is also built without the tests, so it cannot name what they declare.
  const isOfTest = variable.ident !== undefined && sourceOf(variable.ident).path.endsWith("_test.go");
  if (surroundings.hasForeignCode && !isOfTest) return OPEN_TO_ALL;
  if (surroundings.siblingsOf(file).some(({ text }) => text.includes(`//go:linkname ${variable.name}`)))
    return OPEN_TO_ALL;
  const accesses = packageUsesOf(variable, context)?.map((use) => accessOf(use.ident, use.context.info));
  if (!accesses) return OPEN_TO_ALL;
  const isWritten = accesses.some((access) => access !== "read");
  return { ...OPEN_TO_ALL, isAddressed: accesses.includes("address"), isWritten, isWrittenElsewhere: isWritten };
}

/** Whether a call made near `at` may change the variable. */
export function callsMayWrite(variable: Var, at: Node, context: FileContext): boolean {
  const { isAddressed, isWrittenElsewhere, ownWrites } = sharingOf(variable, context);
  if (isAddressed || isWrittenElsewhere) return true;
  const { ident } = variable;
  const closure = enclosingFunction(at);
  if (!ident || !closure || contains(closure, ident)) return false;
  // While a closure waits in a call, the declaring function may go on in another goroutine.
  return ownWrites.some((write) => write.pos > closure.pos || sharesLoop(write, closure, ident));
}

/** Whether a loop that starts after the declaration holds both nodes. */
function sharesLoop(a: Node, b: Node, declaration: Ident): boolean {
  for (let above = a.parent; above && above.pos > declaration.pos; above = above.parent) {
    if ((above.kind === "ForStmt" || above.kind === "RangeStmt") && contains(above, b)) return true;
  }
  return false;
}

/** Whether a call may read the variable. */
export function callsMayRead(variable: Var, context: FileContext): boolean {
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  return isAddressed || isCaptured;
}
