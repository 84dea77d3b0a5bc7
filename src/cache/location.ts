/** Where the cache is, and how large it may grow. */
import path from "node:path";

type Variables = Readonly<Record<string, string | undefined>>;

export interface Location {
  readonly dir: string;
  readonly maxBytes: number;
}

const DEFAULT_MEGABYTES = 256;

/** Absent if the user has no home folder. */
export function locateCache(variables: Variables, platform = process.platform): Location | undefined {
  const base = systemCacheFolder(variables, platform);
  const dir = variables.TSGOFIX_CACHE || (base && path.join(base, "tsgofix"));
  const megabytes = Number(variables.TSGOFIX_CACHE_MB);
  return dir
    ? { dir: path.resolve(dir), maxBytes: (megabytes > 0 ? megabytes : DEFAULT_MEGABYTES) * 2 ** 20 }
    : undefined;
}

function systemCacheFolder({ HOME, LOCALAPPDATA, XDG_CACHE_HOME }: Variables, platform: string): string | undefined {
  if (platform === "win32") return LOCALAPPDATA;
  if (platform === "darwin") return HOME && path.join(HOME, "Library", "Caches");
  return XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : HOME && path.join(HOME, ".cache");
}
