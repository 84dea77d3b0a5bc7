/** Whether initializing a package may do anything that can be seen from outside it. */
import type { CallExpr, Expr, Node } from "../syntax/ast.ts";
import type { Outline } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { unparen, walk } from "../syntax/walk.ts";
import { universe } from "../types/universe.ts";

/** Standard packages whose functions only compute. */
const QUIET_PACKAGES = new Set(
  (
    "bytes cmp container/list encoding/base32 encoding/base64 encoding/hex errors hash/crc32 hash/crc64 math " +
    "math/big math/bits net/netip net/url path reflect regexp strconv unicode unicode/utf16 unicode/utf8 unsafe"
  ).split(" "),
);

/** Quiet functions and types elsewhere. Those of package sync only store the function that they are given. */
const QUIET_MEMBERS = new Set(
  (
    "context.Background context.TODO fmt.Errorf fmt.Sprint fmt.Sprintf io/fs.FileMode log.New net.IPv4 net.ParseIP " +
    "os.FileMode os.Getenv path/filepath.Join strings.Fields strings.Join strings.NewReplacer strings.Repeat " +
    "strings.Split strings.ToLower strings.ToUpper strings.TrimSpace sync.NewCond sync.OnceFunc sync.OnceValue " +
    "sync.OnceValues syscall.Errno time.Date time.Duration time.FixedZone time.Now time.Unix"
  ).split(" "),
);

const LOUD_BUILTINS = new Set(["clear", "close", "copy", "delete", "panic", "print", "println"]);

/** For each name in the package block, whether it is a type in every build. */
type PackageNames = ReadonlyMap<string, boolean>;

export function hasInitEffects(files: readonly SourceFile[]): boolean {
  const names = new Map<string, boolean>();
  for (const { keyword, names: declared, receiver } of files.flatMap((file) => file.outlines)) {
    if (receiver !== undefined) continue;
    for (const name of declared) names.set(name, keyword === "type" && names.get(name) !== false);
  }
  return files.some((file) => isLoudFile(file, names));
}

function isLoudFile(file: SourceFile, names: PackageNames): boolean {
  // C code may have constructors, or supply symbols to other packages.
  if (file.header.imports.some((spec) => spec.path === "C")) return true;
  return file.outlines.some((outline) =>
    outline.keyword === "var" ? hasLoudInitializer(file, outline, names) : isInitWithBody(file, outline),
  );
}

function isInitWithBody({ text }: SourceFile, { keyword, names, receiver, bodyPos, end }: Outline): boolean {
  const isInit = keyword === "func" && names[0] === "init" && receiver === undefined;
  return isInit && !/^\{\s*\}$/.test(text.slice(bodyPos, end));
}

function hasLoudInitializer(file: SourceFile, outline: Outline, names: PackageNames): boolean {
  if (!file.text.slice(outline.pos, outline.end).includes("(")) return false;
  const decl = file.parse(outline);
  if (!decl) return true;
  let isLoud = false;
  walk(decl, (node: Node) => {
    isLoud ||= node.kind === "CallExpr" && !isQuiet(node, file, names);
    // A function literal runs only if it is called, and that call is loud.
    return !isLoud && node.kind !== "FuncLit";
  });
  return isLoud;
}

function isQuiet(call: CallExpr, file: SourceFile, names: PackageNames): boolean {
  const callee = withoutTypeArguments(unparen(call.callee));
  switch (callee.kind) {
    case "Ident":
      return names.get(callee.name) ?? (universe(callee.name) !== undefined && !LOUD_BUILTINS.has(callee.name));
    case "SelectorExpr":
      // reflect.TypeOf(x).Elem() is as quiet as the inner call, which is judged in its turn.
      if (callee.operand.kind === "CallExpr")
        return isQuietMember(callee.operand.callee, file, ["reflect", "math/big"]);
      return isQuietMember(callee, file);
    case "StarExpr":
      // (*T)(nil) is a conversion; (*f)(x) might be a call.
      return call.args.length === 1 && call.args.every((arg) => arg.kind === "Ident" && arg.name === "nil");
    default:
      return callee.kind.endsWith("Type");
  }
}

function isQuietMember(callee: Expr, { header }: SourceFile, only?: readonly string[]): boolean {
  if (callee.kind !== "SelectorExpr" || callee.operand.kind !== "Ident") return false;
  const { name } = callee.operand;
  const path = header.imports.find((spec) => (spec.name ?? spec.path.split("/").at(-1)) === name)?.path ?? "";
  return only ? only.includes(path) : QUIET_PACKAGES.has(path) || QUIET_MEMBERS.has(`${path}.${callee.member.name}`);
}

function withoutTypeArguments(callee: Expr): Expr {
  return callee.kind === "IndexExpr" ? callee.operand : callee;
}
