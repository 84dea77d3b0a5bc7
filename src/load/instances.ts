/** The private packages of an opened folder: one of each kind for each build that is asked about. */
import type { Package } from "../types/objects.ts";
import type { Build } from "../workspace/builds.ts";
import type { Member } from "./members.ts";
import { memoize } from "./memoize.ts";
import type { Importer } from "./packages.ts";
import type { Site } from "./site.ts";

export class Instances {
  readonly #site: Site;
  readonly #packages = new Map<string, Package>();

  constructor(site: Site) {
    this.#site = site;
  }

  /** The package that holds the file. One that the build leaves out is joined only by the files of every build. */
  holding(member: Member, build: Build): Package {
    const { members, packages, folder } = this.#site;
    const isIncluded = this.#includes(build, member);
    const key = `${isIncluded && !member.isStandalone ? member.packageName : member.name}/${build.key}`;
    let pkg = this.#packages.get(key);
    if (!pkg) {
      const joins = (other: Member) => this.#includes(build, other) && (isIncluded || other.constraint === true);
      const files = members.packageOf(member).flatMap((other) => (other === member || joins(other) ? other.file : []));
      pkg = packages.fromSource({
        folder,
        build,
        importPath: this.#importPathOf(member),
        name: member.packageName,
        files: () => files,
        importer: member.role === "external" ? this.#testImporter(build) : packages.shared(build),
      });
      this.#packages.set(key, pkg);
    }
    return pkg;
  }

  /** The folder's own package, or that of its external tests. */
  withRole(role: "own" | "external", build: Build): Package | undefined {
    const member = this.#site.members.all.find((other) => other.role === role && this.#includes(build, other));
    return member && this.holding(member, build);
  }

  #includes(build: Build, { constraint, isTest }: Member): boolean {
    return (build.withTests || !isTest) && this.#site.builds.includes(build, constraint);
  }

  #importPathOf({ role }: Member): string {
    const { importPath } = this.#site.folder;
    return role === "own" ? importPath : role === "external" ? `${importPath}_test` : "command-line-arguments";
  }

  /** As in `go test`, whatever lies between the external tests and their package sees it with its in-package tests. */
  #testImporter(build: Build): Importer {
    const { folder, packages, dependsOnFolder } = this.#site;
    const shared = packages.shared(build);
    const importer: Importer = memoize((imported) => {
      if (imported === folder) return this.withRole("own", build);
      const mayDepend = folder.isStandard || !imported.isStandard;
      return mayDepend && dependsOnFolder(imported) ? packages.dependency(imported, build, importer) : shared(imported);
    });
    return importer;
  }
}
