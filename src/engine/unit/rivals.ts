/** Makes sure that a fix holds in every build of its file: where a name has a twin, the fix is derived again. */
import type { FileContext } from "../../analysis/surroundings.ts";
import type { Part } from "../../edit/code.ts";
import type { Fix } from "../../edit/edits.ts";
import type { OpenPackage } from "../../load/open-package.ts";
import type { Verdict } from "../../rules/pass.ts";
import type { Build } from "../../workspace/builds.ts";
import { groundsOf } from "./grounds.ts";
import { type Sighting, type Surveyor, visitDecl } from "./survey.ts";

/** The sighting, with each fix that comes out otherwise in another build declined. */
export function agreedAcrossBuilds(
  sighting: Sighting,
  context: FileContext,
  open: OpenPackage,
  surveyor: Surveyor,
): Sighting {
  const { rule, outline } = sighting;
  const { file } = context;
  const decl = outline && file.parseWhole(outline);
  if (!outline || !decl) return sighting;

  const derived = new Map<string, Set<string>>();
  const fixesIn = (build: Build): Set<string> => {
    let fixes = derived.get(build.key);
    if (!fixes) {
      const there = { ...context, info: open.infoOf(file, build) };
      const verdicts = visitDecl(decl, outline, there, { ...surveyor, rules: [rule] }).flatMap((one) => one.verdicts);
      derived.set(
        build.key,
        (fixes = new Set(verdicts.flatMap((one) => (one.kind === "fix" ? [fingerprint(one.fix)] : [])))),
      );
    }
    return fixes;
  };

  const verdicts = sighting.verdicts.map((verdict): Verdict => {
    if (verdict.kind !== "fix") return verdict;
    // `//go:build !go1.18` in a Go 1.18 module is for a toolchain of which nothing is known.
    if (!open.buildOf(file))
      return { kind: "declined", site: verdict.site, message: "no build of this module includes the file" };
    for (const entity of groundsOf(verdict.site, verdict.fix, context)) {
      const rival = open.rivalBuilds(file, entity).find((build) => !fixesIn(build).has(fingerprint(verdict.fix)));
      if (!rival) continue;
      const message = `${entity.name} is declared otherwise in another build of this file (${rival.key}), where this fix does not hold`;
      return { kind: "declined", site: verdict.site, message };
    }
    return verdict;
  });
  return { ...sighting, verdicts };
}

function fingerprint({ edits }: Fix): string {
  const describe = (part: Part): unknown => {
    if (typeof part === "string") return part;
    switch (part.kind) {
      case "copy":
        return [part.pos, part.end];
      case "reference":
        return [part.target.scope === "package" ? part.target.path : part.target.scope, part.name];
      case "fresh":
        return part.hints;
      case "obstacle":
        return part.reason;
    }
  };
  return JSON.stringify(edits.map(({ source, pos, end, code }) => [source.path, pos, end, code.parts.map(describe)]));
}
