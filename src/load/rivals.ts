/** The other builds of a file in which one of its names means something else. */
import path from "node:path";
import type { SourceFile } from "../syntax/source-file.ts";
import { sourceOf } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { universe } from "../types/universe.ts";
import { type Build, withoutTests } from "../workspace/builds.ts";
import { type Constraint, not, tagsOf } from "../workspace/constraint.ts";
import type { PackageFolder } from "../workspace/resolver.ts";
import type { FileFacts } from "./file-facts.ts";
import type { Member } from "./members.ts";
import { memoize } from "./memoize.ts";
import { namesakesOf } from "./namesakes.ts";
import type { Site } from "./site.ts";
import { type DeclarationKey, findDeclaration, keyOf, outwardText } from "./twins.ts";
import { underpinningsOf } from "./underpinnings.ts";

/** A file that some build includes together with ours and instead of the declaring one. */
interface Alternative {
  readonly file: SourceFile;
  readonly build: Build;
}

/** Answers for one file. */
export class Rivals {
  readonly #site: Site;
  readonly #member: Member;
  readonly #first: Build;
  readonly #alternatives = new Map<FileFacts, readonly Alternative[]>();

  constructor(site: Site, member: Member, first: Build) {
    this.#site = site;
    this.#member = member;
    this.#first = first;
  }

  readonly of = memoize((entity: Entity): readonly Build[] => {
    const builds = new Map<string, Build>();
    const involved = new Set([entity.kind === "Var" || entity.kind === "Func" ? entity.origin : entity]);
    for (const each of involved) {
      for (const build of this.#direct(each)) builds.set(build.key, build);
      for (const next of this.#underpinnings(each)) involved.add(next);
    }
    builds.delete(this.#first.key);
    return [...builds.values()];
  });

  /** The standard library keeps a declaration's type the same on all systems, unless the declaration has twins. */
  readonly #underpinnings = memoize((entity: Entity): readonly Entity[] => {
    const provenance = entity.pkg && this.#site.packages.provenanceOf(entity.pkg);
    if (!provenance || isLocal(entity)) return [];
    if (entity.pkg !== provenance.inSource) return namesakesOf(entity, provenance.inSource);
    return this.#isStandardDependency(provenance.folder) ? [] : underpinningsOf(entity);
  });

  readonly #direct = memoize((entity: Entity): readonly Build[] => {
    if (!entity.pkg) return this.#redeclarationsOf(entity.name);
    const folder = this.#folderOf(entity);
    if (!folder || !entity.ident || isLocal(entity)) return [];
    const file = sourceOf(entity.ident);
    const own = folder === this.#site.folder ? this.#site.members.find(file) : undefined;
    const files = own ? this.#site.members.packageOf(own) : this.#site.indexes.of(folder).files;
    const name = path.basename(file.path);
    const declaring = own ?? files.find((facts) => facts.name === name);
    const onlyInTests = own?.isTest && !this.#member.isTest ? [withoutTests(this.#first)] : [];
    if (!declaring || declaring.constraint === true) return onlyInTests;

    const alternatives = this.#alternativesTo(declaring, files, folder);
    const twins = this.#isStandardDependency(folder)
      ? unlikeTwins(alternatives, file, keyOf(entity.ident))
      : twinsOf(alternatives, keyOf(entity.ident));
    // Where `max` is declared only under a tag, the other builds have the builtin.
    const predeclared = own && universe(entity.name) ? this.#buildWith(not(declaring.constraint)) : [];
    return [...onlyInTests, ...twins.map(({ build }) => build), ...predeclared];
  });

  #redeclarationsOf(name: string): Build[] {
    return this.#site.members
      .packageOf(this.#member)
      .filter(({ file, constraint }) => constraint !== true && findDeclaration(file, { name, receiver: undefined }))
      .flatMap(({ constraint }) => this.#buildWith(constraint));
  }

  #alternativesTo(declaring: FileFacts, files: readonly FileFacts[], folder: PackageFolder): readonly Alternative[] {
    let alternatives = this.#alternatives.get(declaring);
    if (!alternatives) {
      alternatives = files.flatMap((facts) => this.#alternative(facts, not(declaring.constraint), folder));
      this.#alternatives.set(declaring, alternatives);
    }
    return alternatives;
  }

  #alternative(facts: FileFacts | Member, condition: Constraint, folder: PackageFolder): Alternative[] {
    if (facts.constraint === true) return [];
    const [build] = this.#buildWith(facts.constraint, condition);
    // Experiments and tags such as purego change how the standard library works, but not what it offers.
    if (!build || (this.#isStandardDependency(folder) && this.#needsMoreTags(build))) return [];
    const file = "file" in facts ? facts.file : this.#site.sources.shared(path.join(folder.dir, facts.name));
    return file ? [{ file, build }] : [];
  }

  #needsMoreTags(build: Build): boolean {
    const usual = this.#site.builds.on(build).tags;
    const asked = tagsOf(this.#member.constraint);
    return [...build.tags].some(([tag, isOn]) => usual.get(tag) !== isOn && !asked.includes(tag));
  }

  #buildWith(...constraints: Constraint[]): Build[] {
    const build = this.#site.builds.find(this.#member.constraint, ...constraints);
    return build ? [build] : [];
  }

  #folderOf({ pkg }: Entity): PackageFolder | undefined {
    return pkg && this.#site.packages.provenanceOf(pkg)?.folder;
  }

  #isStandardDependency(folder: PackageFolder): boolean {
    return folder.isStandard && folder !== this.#site.folder;
  }
}

function isLocal(entity: Entity): boolean {
  const isMember = entity.kind === "Func" || (entity.kind === "Var" && entity.role === "field");
  return !entity.isPackageLevel && !isMember;
}

/** Where a method's type has a twin, the name may be a field there, or be promoted. */
function twinsOf(alternatives: readonly Alternative[], key: DeclarationKey): Alternative[] {
  const keys = key.receiver === undefined ? [key] : [key, { name: key.receiver, receiver: undefined }];
  return alternatives.filter(({ file }) => keys.some((each) => findDeclaration(file, each)));
}

/** One twin for each wording. syscall.SIGTERM has some forty, nearly all alike, and each costs a check of the file. */
function unlikeTwins(alternatives: readonly Alternative[], declaring: SourceFile, key: DeclarationKey): Alternative[] {
  const wordingIn = (file: SourceFile) => {
    const outline = findDeclaration(file, key);
    return outline && outwardText(file, outline, key.name);
  };
  const seen = new Set([undefined, wordingIn(declaring)]);
  return alternatives.filter(({ file }) => {
    const wording = wordingIn(file);
    return !seen.has(wording) && seen.add(wording);
  });
}
