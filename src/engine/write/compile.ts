/** Compiles packages and their tests with the go command. Nothing is linked, run or downloaded. */
import path from "node:path";
import type { Environment } from "../../workspace/environment.ts";
import { findAbove } from "../../workspace/paths.ts";
import { execute, inBatches } from "../subprocess.ts";

/** What `go list -json` says of a package or of one of its test variants. */
interface Listed {
  readonly Dir?: string;
  readonly Error?: { readonly Err: string };
  readonly DepsErrors?: readonly { readonly Err: string }[];
}

/** The first error of each folder that does not compile. */
export async function compileErrors(
  go: string,
  dirs: readonly string[],
  env: Environment,
): Promise<Map<string, string>> {
  const byModule = new Map<string, string[]>();
  for (const dir of dirs) {
    const root = path.dirname(findAbove(dir, "go.mod") ?? path.join(dir, "go.mod"));
    if (!byModule.get(root)?.push(dir)) byModule.set(root, [dir]);
  }
  const errors = new Map<string, string>();
  for (const [root, members] of byModule) {
    for (const batch of inBatches(members)) {
      const { status, stdout, stderr } = await execute(go, [...listArguments(env), ...batch], root, variablesFor(root));
      if (status !== 0) for (const dir of batch) errors.set(dir, firstError(stderr));
      else for (const [dir, error] of listedErrors(stdout)) if (!errors.has(dir)) errors.set(dir, error);
    }
  }
  return errors;
}

function listArguments({ tags, mod, modfile }: Environment): string[] {
  return [
    ...["list", "-e", "-export", "-test", "-buildvcs=false", "-json=Dir,Error,DepsErrors", `-tags=${tags.join(",")}`],
    // -mod=mod would let it edit go.mod.
    ...(mod ? [`-mod=${mod === "mod" ? "readonly" : mod}`] : []),
    ...(modfile ? [`-modfile=${modfile}`] : []),
  ];
}

/** With PWD set, go names folders as we do even below a symbolic link. */
function variablesFor(dir: string): NodeJS.ProcessEnv {
  return { ...process.env, PWD: dir, GOPROXY: "off", GONOPROXY: "none", GOTOOLCHAIN: "local", GOROOT: undefined };
}

function* listedErrors(output: string): Generator<[dir: string, error: string]> {
  const packages: Listed[] = JSON.parse(`[${output.replaceAll("\n}\n{", "\n},\n{")}]`);
  for (const { Dir, Error, DepsErrors } of packages) {
    const error = Error ?? DepsErrors?.[0];
    if (Dir && error) yield [Dir, firstError(error.Err)];
  }
}

function firstError(output: string): string {
  return output.split("\n").find((line) => line && !line.startsWith("#")) ?? "go failed without a message";
}
