/** Replaces files so that each is always whole, and a group of them changes together or not at all. */
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import pLimit from "p-limit";
import type { Problem } from "../findings.ts";
import { undoIfInterrupted } from "../interrupt.ts";
import { describeFailure, problem } from "../problems.ts";

export interface Rewrite {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export interface Written {
  /** The groups that were written. */
  readonly groups: readonly (readonly Rewrite[])[];
  readonly problems: readonly Problem[];
}

const MAX_OPEN_FILES = 16;

export async function replaceFiles(groups: readonly (readonly Rewrite[])[]): Promise<Written> {
  const limit = pLimit(MAX_OPEN_FILES);
  const stagings = groups.map((group) => group.map((rewrite) => new StagedFile(rewrite)));
  const discard = () => stagings.flat().forEach((file) => file.discard());
  const replaceGroup = async (files: readonly StagedFile[]) => {
    const failures = await Promise.all(files.map((file) => limit(() => file.stage())));
    const problems = failures.filter((failure) => failure !== undefined);
    return problems.length > 0 ? problems : commit(files);
  };
  const problems = await undoIfInterrupted(discard, () => Promise.all(stagings.map(replaceGroup))).finally(discard);
  return { groups: groups.filter((_, index) => problems[index]?.length === 0), problems: problems.flat() };
}

/** Undoes rewrites. It is synchronous, so that it can run as the process is being stopped. */
export function putBack(rewrites: readonly Rewrite[]): Problem[] {
  return rewrites.flatMap(({ path, before, after }) => {
    const file = new StagedFile({ path, before: after, after: before });
    const failure = file.stageNow() ?? file.obstacle() ?? file.rename();
    file.discard();
    return failure ? [problem(path, `could not be put back, and keeps its fixes: ${failure.message}`)] : [];
  });
}

/** Synchronous, so that no signal handler runs between the first rename and the last. */
function commit(files: readonly StagedFile[]): Problem[] {
  const obstacles = files.flatMap((file) => file.obstacle() ?? []);
  if (obstacles.length > 0) return obstacles;
  for (const [index, file] of files.entries()) {
    const failure = file.rename();
    if (failure) return [failure, ...putBack(files.slice(0, index).map(({ rewrite }) => rewrite))];
  }
  return [];
}

/** A file's new text, in a temporary file beside it. Each step returns why it failed, if it did. */
class StagedFile {
  readonly rewrite: Rewrite;
  #temporary: string | undefined;

  constructor(rewrite: Rewrite) {
    this.rewrite = rewrite;
  }

  /** The text reaches the disk before the rename, or a power cut could leave an empty file. */
  async stage(): Promise<Problem | undefined> {
    try {
      const descriptor = this.#create();
      await promisify(fs.fsync)(descriptor).finally(() => fs.closeSync(descriptor));
      return undefined;
    } catch (error) {
      return this.#failure(error);
    }
  }

  stageNow(): Problem | undefined {
    return this.#attempt(() => fs.closeSync(this.#create()));
  }

  /** A rename would replace a link, a read-only file or someone's edit without complaint. */
  obstacle(): Problem | undefined {
    const { path, before } = this.rewrite;
    return this.#attempt(() => {
      const stats = fs.lstatSync(path);
      if (!stats.isFile()) return "is a symbolic link, and is left alone; name its target instead";
      if ((stats.mode & 0o222) === 0) return "is read-only, and is left alone; make it writable or exclude it";
      fs.accessSync(path, fs.constants.W_OK);
      const isAsRead = fs.readFileSync(path).equals(Buffer.from(before));
      return isAsRead ? undefined : "was edited during the run, and is left alone; run tsgofix again";
    });
  }

  rename(): Problem | undefined {
    return this.#attempt(() => {
      if (this.#temporary) fs.renameSync(this.#temporary, this.rewrite.path);
      this.#temporary = undefined;
    });
  }

  discard(): void {
    this.#attempt(() => void (this.#temporary && fs.unlinkSync(this.#temporary)));
    this.#temporary = undefined;
  }

  /** Go skips names that start with a dot, so one that a kill leaves behind breaks no build. */
  #create(): number {
    const { mode, uid, gid } = fs.statSync(this.rewrite.path);
    const name = path.join(path.dirname(this.rewrite.path), `.tsgofix-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = fs.openSync(name, "wx", 0o600);
    this.#temporary = name;
    try {
      fs.writeFileSync(descriptor, this.rewrite.after);
      // Only root may give a file away, and some file systems have no owners or modes.
      this.#attempt(() => fs.fchownSync(descriptor, uid, gid));
      this.#attempt(() => fs.fchmodSync(descriptor, mode));
      return descriptor;
    } catch (error) {
      fs.closeSync(descriptor);
      throw error;
    }
  }

  #attempt(step: () => unknown): Problem | undefined {
    try {
      const refusal = step();
      return typeof refusal === "string" ? problem(this.rewrite.path, refusal) : undefined;
    } catch (error) {
      return this.#failure(error);
    }
  }

  #failure(error: unknown): Problem {
    return problem(this.rewrite.path, `cannot be written: ${describeFailure(error)}; mend that and run tsgofix again`);
  }
}
