/** The order of module versions, and of toolchain versions. */

/** Orders semantic versions such as v1.2.3, v1.2.3-rc.1 and v2.0.0+incompatible. */
export function compareModuleVersions(a: string, b: string): number {
  const [left, right] = [splitModuleVersion(a), splitModuleVersion(b)];
  return (
    compareFields(left.numbers, right.numbers) ||
    // A release comes after its prereleases.
    Number(left.prerelease.length === 0) - Number(right.prerelease.length === 0) ||
    compareFields(left.prerelease, right.prerelease)
  );
}

function splitModuleVersion(version: string): { numbers: string[]; prerelease: string[] } {
  const [, major = "0", minor = "0", patch = "0", prerelease] =
    /^v(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([^+]+))?/.exec(version) ?? [];
  return { numbers: [major, minor, patch], prerelease: prerelease?.split(".") ?? [] };
}

/** Orders Go's own versions, with or without "go": 1.21 < 1.21rc1 < 1.21.0 < 1.21.1. */
export function compareToolchainVersions(a: string, b: string): number {
  return compareFields(splitToolchainVersion(a), splitToolchainVersion(b));
}

function splitToolchainVersion(version: string): string[] {
  const [, minor = "0", stage, number = "0"] = /^(?:go)?1\.(\d+)(?:(alpha|beta|rc|\.)(\d+))?/.exec(version) ?? [];
  return [minor, String([undefined, "alpha", "beta", "rc", "."].indexOf(stage)), number];
}

function compareFields(left: readonly string[], right: readonly string[]): number {
  for (const [i, a] of left.entries()) {
    const b = right[i];
    if (b === undefined) break;
    if (a !== b) return compareField(a, b);
  }
  return left.length - right.length;
}

/** Numbers come before words. They are compared as text because they may be of any length. */
function compareField(a: string, b: string): number {
  const [isNumberA, isNumberB] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (isNumberA !== isNumberB) return isNumberA ? -1 : 1;
  return (isNumberA ? a.length - b.length : 0) || (a < b ? -1 : 1);
}
