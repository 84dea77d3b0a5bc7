/** Which version of each module the main modules use, and where its files are. */
import path from "node:path";
import { type GoVersion, parseGoVersion } from "../syntax/go-version.ts";
import { type Disk, kindOf } from "./disk.ts";
import { type ModFile, type ModuleVersion, parseModFile, type Replacement } from "./modfile.ts";
import { compareModuleVersions } from "./versions.ts";

/** A go.mod or go.work file of the user's. */
export interface Manifest {
  /** The folder that its relative paths start from. */
  readonly dir: string;
  readonly path: string;
  readonly content: ModFile;
}

/** A file and line that a message can point to. */
export interface Origin {
  readonly file: string;
  readonly line: number | undefined;
}

export interface Dependency extends ModuleVersion {
  readonly dir: string;
  /** What the module cache holds for it, after replacement. Absent if a folder replaces it. */
  readonly download: ModuleVersion | undefined;
  readonly origin: Origin;
}

/** What the go command assumes of a go.mod without a go line. */
const DEFAULT_GO_VERSION = 16;
/** From this version on, a go.mod lists every module that its packages need. */
const PRUNING_VERSION = 17;

export function goVersionOfLine(go: string | undefined): GoVersion {
  return parseGoVersion(go ?? "") ?? DEFAULT_GO_VERSION;
}

function isPruned(file: ModFile): boolean {
  return goVersionOfLine(file.go) >= PRUNING_VERSION;
}

/** The module cache spells capitals as `!x`, for file systems that ignore case. */
export function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, (capital) => `!${capital.toLowerCase()}`);
}

export class BuildList {
  readonly #disk: Disk;
  readonly #cache: string;
  readonly #mains: readonly Manifest[];
  /** By "path" or "path@version", from go.work first and then from the main modules. */
  readonly #replacements: readonly Map<string, { replacement: Replacement; manifest: Manifest }>[];
  readonly #excluded: ReadonlySet<string>;
  readonly #selected = new Map<string, Dependency>();
  readonly #goMods = new Map<string, ModFile>();

  constructor(disk: Disk, moduleCache: string, mains: readonly Manifest[], work: Manifest | undefined) {
    this.#disk = disk;
    this.#cache = moduleCache;
    this.#mains = mains;
    this.#replacements = [work ? [work] : [], mains].map(indexReplacements);
    this.#excluded = new Set(mains.flatMap(({ content }) => content.excludes.map(keyOf)));
    for (const { path: file, content } of mains) {
      for (const required of content.requires) this.#select(required, { file, line: required.line });
    }
    if (mains.length > 1 || mains.some(({ content }) => !isPruned(content))) this.#selectFromGraph();
  }

  get(modulePath: string): Dependency | undefined {
    return this.#selected.get(modulePath);
  }

  all(): Dependency[] {
    return [...this.#selected.values()];
  }

  goVersionOf(dependency: Dependency): GoVersion {
    return goVersionOfLine(this.#goModOf(dependency).go);
  }

  /** Minimal version selection: the highest version that anything in the graph requires. */
  #selectFromGraph(): void {
    const visited = new Set<string>();
    const pending = this.#mains.flatMap(({ path: file, content }) =>
      content.requires.map((module: ModuleVersion) => ({ module, file, isWhole: !isPruned(content) })),
    );
    for (const { module, file, isWhole } of pending) {
      const key = `${keyOf(module)} ${isWhole}`;
      if (visited.has(key) || this.#excluded.has(keyOf(module))) continue;
      visited.add(key);
      const origin = { file, line: undefined };
      const goMod = this.#goModOf(this.#place(module, origin));
      for (const required of goMod.requires) {
        const raisesAnother = this.#selected.has(required.path);
        const isSelected = this.#select(required, origin);
        if (isWhole || !isPruned(goMod)) pending.push({ module: required, file, isWhole: true });
        else if (raisesAnother && isSelected) pending.push({ module: required, file, isWhole: false });
      }
    }
  }

  #select(module: ModuleVersion, origin: Origin): boolean {
    const present = this.#selected.get(module.path);
    if (present && compareModuleVersions(present.version, module.version) >= 0) return false;
    if (this.#excluded.has(keyOf(module))) return false;
    this.#selected.set(module.path, this.#place(module, origin));
    return true;
  }

  #place({ path: modulePath, version }: ModuleVersion, origin: Origin): Dependency {
    const module = { path: modulePath, version };
    const [found] = this.#replacements.flatMap((index) => index.get(keyOf(module)) ?? index.get(modulePath) ?? []);
    const by = found?.replacement.by ?? module;
    if (found) origin = { file: found.manifest.path, line: found.replacement.line };
    return "folder" in by
      ? { ...module, dir: path.resolve(found?.manifest.dir ?? "", by.folder), download: undefined, origin }
      : { ...module, dir: path.join(this.#cache, escapeCase(keyOf(by))), download: by, origin };
  }

  /** The cache keeps the go.mod of versions whose source was never needed. One that it lacks requires nothing. */
  #goModOf({ dir, download }: Dependency): ModFile {
    let goMod = this.#goMods.get(dir);
    if (!goMod) {
      const kept =
        download &&
        path.join(this.#cache, "cache", "download", escapeCase(`${download.path}/@v/${download.version}.mod`));
      const file = kept && kindOf(kept) ? kept : path.join(dir, "go.mod");
      this.#goMods.set(dir, (goMod = parseModFile(this.#disk.readText(file) ?? "")));
    }
    return goMod;
  }
}

function keyOf({ path, version }: { path: string; version: string | undefined }): string {
  return version === undefined ? path : `${path}@${version}`;
}

function indexReplacements(manifests: readonly Manifest[]) {
  return new Map(
    manifests.flatMap((manifest) =>
      manifest.content.replaces.map((replacement) => [keyOf(replacement), { replacement, manifest }] as const),
    ),
  );
}
