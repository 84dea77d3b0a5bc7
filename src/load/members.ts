/** The files of an opened folder, sorted into the packages that they form. */
import path from "node:path";
import type { SourceFile } from "../syntax/source-file.ts";
import { factsOf, type FileFacts, folderPackageName, isTestFile } from "./file-facts.ts";

export interface Member extends FileFacts {
  readonly file: SourceFile;
  readonly isTest: boolean;
  /**
   * - "own": the folder's package, with its in-package tests.
   * - "external": the package of external tests.
   * - "other": a standalone file, or one whose clause names another package.
   */
  readonly role: "own" | "external" | "other";
}

/** Most files stay the same from one round of fixes to the next. */
const factsByFile = new WeakMap<SourceFile, FileFacts>();

function cachedFactsOf(file: SourceFile): FileFacts {
  let facts = factsByFile.get(file);
  if (!facts) factsByFile.set(file, (facts = factsOf(path.basename(file.path), file.header)));
  return facts;
}

export class Members {
  readonly all: readonly Member[];
  readonly packageName: string;
  readonly #byPath: ReadonlyMap<string, Member>;

  constructor(files: readonly SourceFile[]) {
    this.packageName = folderPackageName(files.map(cachedFactsOf));
    this.all = files.map((file) => {
      const facts = cachedFactsOf(file);
      return { ...facts, file, isTest: isTestFile(facts.name), role: this.#roleOf(facts) };
    });
    this.#byPath = new Map(this.all.map((member) => [member.file.path, member]));
  }

  find(file: SourceFile): Member | undefined {
    return this.#byPath.get(file.path);
  }

  of(file: SourceFile): Member {
    const member = this.find(file);
    if (!member) throw new Error(`${file.path} is not in the opened folder`);
    return member;
  }

  /** The files that the go command may compile as one package with this one, which is among them. */
  packageOf(member: Member): Member[] {
    if (member.isStandalone) return [member];
    return this.all.filter((other) => !other.isStandalone && other.packageName === member.packageName);
  }

  #roleOf({ name, packageName, isStandalone }: FileFacts): Member["role"] {
    if (isStandalone) return "other";
    if (packageName === this.packageName) return "own";
    return isTestFile(name) && packageName === `${this.packageName}_test` ? "external" : "other";
  }
}
