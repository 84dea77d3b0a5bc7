/** Finds the export data in the ar archive that the Go compiler writes for a package. */
import { Unreadable } from "./damage.ts";

const MAGIC = "!<arch>\n";
/** A member's header: 16 bytes of name, 32 of date, owner and mode, 10 of decimal size, and a terminator. */
const MEMBER_HEADER = /^(.{16}).{32}(\d[\d ]{9})`\n$/s;
const MEMBER_HEADER_SIZE = 60;

const DEFINITION = "__.PKGDEF";
const OPENING = "\n$$B\n";
const CLOSING = "\n$$\n";
const UNIFIED = "u";

/** The bytes of the unified export data. */
export function exportSectionOf(archive: Buffer): Buffer {
  const definition = memberOf(archive, DEFINITION);
  if (!definition || !hasAt(definition, 0, "go object ")) {
    throw new Unreadable("the archive holds no package from the gc compiler");
  }
  const opening = definition.indexOf(OPENING);
  const start = opening + OPENING.length;
  if (opening < 0 || !hasAt(definition, start, UNIFIED)) {
    throw new Unreadable("the export data is not in the unified format");
  }
  const end = definition.length - CLOSING.length;
  if (!hasAt(definition, end, CLOSING)) throw new Unreadable("the export data is truncated");
  return definition.subarray(start + UNIFIED.length, end);
}

function memberOf(archive: Buffer, wanted: string): Buffer | undefined {
  if (!hasAt(archive, 0, MAGIC)) throw new Unreadable("the file is not an ar archive");
  for (let offset = MAGIC.length; offset < archive.length;) {
    const start = offset + MEMBER_HEADER_SIZE;
    if (start > archive.length) throw new Unreadable("the archive is truncated");
    const [, name, size] = MEMBER_HEADER.exec(archive.toString("latin1", offset, start)) ?? [];
    if (name === undefined) throw new Unreadable(`the archive is damaged (no member starts at byte ${offset})`);
    const end = start + parseInt(size ?? "");
    if (end > archive.length) throw new Unreadable("the archive is truncated");
    if (name.trimEnd() === wanted) return archive.subarray(start, end);
    offset = end + (end % 2);
  }
  return undefined;
}

function hasAt(bytes: Buffer, offset: number, text: string): boolean {
  return bytes.toString("latin1", offset, offset + text.length) === text;
}
