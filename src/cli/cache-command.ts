/** `tsgofix cache dir|clean` */
import { locateCache, Store } from "../engine/cache-folder.ts";
import { describeFailure, UsageError } from "../engine/problems.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import { print } from "./terminal.ts";

export async function cacheCommand(action: "dir" | "clean"): Promise<ExitStatus> {
  const location = locateCache(process.env);
  if (!location) throw new UsageError("there is no cache, as there is no home folder; set TSGOFIX_CACHE");
  try {
    if (action === "clean") new Store(location).clear();
    else await print(process.stdout, `${location.dir}\n`);
  } catch (error) {
    throw new UsageError(`${location.dir} cannot be emptied: ${describeFailure(error)}`);
  }
  return EXIT.done;
}
