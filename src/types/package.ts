/** A package whose types come from its source. Nothing is read, parsed or checked until there is a question. */
import { PackageInfo } from "./check/package-info.ts";
import { PackageScope } from "./check/package-scope.ts";
import type { PackageSource } from "./info.ts";
import type { Package } from "./objects.ts";

export function checkPackage(source: PackageSource): Package {
  let scope: PackageScope | undefined;
  let info: PackageInfo | undefined;
  const open = (): PackageScope => (scope ??= new PackageScope(pkg, source));
  const pkg: Package = {
    path: source.path,
    get name() {
      return source.name;
    },
    get info() {
      return (info ??= new PackageInfo(open()));
    },
    lookup: (name) => open().lookup(name),
    names: () => open().names(),
  };
  return pkg;
}
