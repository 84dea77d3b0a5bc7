/**
 * The layout of unified export data: numbered elements in ten sections, each of which can be read alone.
 *
 *     version, flags     one uint32 each, little-endian
 *     section ends       10 × uint32, counted in elements
 *     element ends       one uint32 for each element, counted in bytes
 *     elements
 *     fingerprint        8 bytes
 */
import { damaged, Unreadable } from "./damage.ts";

export const Section = { string: 0, meta: 1, file: 2, package: 3, name: 4, type: 5, object: 6, generics: 8 } as const;
export type Section = (typeof Section)[keyof typeof Section];

/** The first version with each feature that matters to declarations. Go 1.26 writes version 2, and Go 1.27 4 or 5. */
export const Since = { genericAliases: 2, genericMethods: 4, methodOrder: 5 } as const;
const OLDEST = Since.genericAliases;
const NEWEST = Since.methodOrder;

const SECTION_COUNT = 10;
const SECTION_ENDS = 8;
const ELEMENT_ENDS = SECTION_ENDS + 4 * SECTION_COUNT;
const FINGERPRINT_SIZE = 8;

export class Container {
  readonly version: number;
  private readonly elementsStart: number;

  constructor(private readonly bytes: Buffer) {
    this.version = this.word(0);
    if (this.version < OLDEST || this.version > NEWEST) {
      throw new Unreadable(`the export data has version ${this.version}, and tsgofix reads ${OLDEST} to ${NEWEST}`);
    }
    if (this.word(4) !== 0)
      throw new Unreadable("the export data was written with a debugging flag, as by -d=syncframes");
    const total = this.firstOf(SECTION_COUNT);
    this.elementsStart = ELEMENT_ENDS + 4 * total;
    const size = this.startOf(total) + FINGERPRINT_SIZE;
    if (size > bytes.length) throw new Unreadable("the export data is truncated");
    if (size < bytes.length) damaged("bytes after the last element");
    for (let section = 0; section < SECTION_COUNT; section++) {
      if (this.firstOf(section) > this.firstOf(section + 1)) damaged("sections out of order");
    }
  }

  count(section: Section): number {
    return this.firstOf(section + 1) - this.firstOf(section);
  }

  open(section: Section, index: number): Cursor {
    return new Cursor(this, this.element(section, index));
  }

  element(section: Section, index: number): Buffer {
    if (index >= this.count(section)) damaged("a reference to a missing element");
    const number = this.firstOf(section) + index;
    return this.bytes.subarray(this.startOf(number), this.startOf(number + 1));
  }

  private firstOf(section: number): number {
    return section === 0 ? 0 : this.word(SECTION_ENDS + 4 * (section - 1));
  }

  private startOf(element: number): number {
    return this.elementsStart + (element === 0 ? 0 : this.word(ELEMENT_ENDS + 4 * (element - 1)));
  }

  private word(offset: number): number {
    if (offset + 4 > this.bytes.length) throw new Unreadable("the export data is truncated");
    return this.bytes.readUInt32LE(offset);
  }
}

/** Reads one element from start to end. An element opens with a table of the others that it refers to. */
export class Cursor {
  private offset = 0;
  private readonly references: readonly { section: number; index: number }[];

  constructor(
    private readonly container: Container,
    private readonly bytes: Buffer,
  ) {
    this.references = this.list(() => ({ section: this.number(), index: this.number() }));
  }

  flag(): boolean {
    const byte = this.byte();
    return byte > 1 ? damaged("a flag that is neither 0 nor 1") : byte === 1;
  }

  /** A varint that is a count, an index or a tag. */
  number(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 35; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return damaged("a number out of range");
  }

  uint64(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 64n; shift += 7n) {
      const byte = this.byte();
      value |= BigInt(byte & 127) << shift;
      if (byte < 128) return value;
    }
    return damaged("a number out of range");
  }

  /** One of `choices`, by its index. */
  choice<T>(choices: readonly (T | undefined)[]): T {
    return choices[this.number()] ?? damaged("an unknown tag");
  }

  /** Reads `count` items; by default the count comes first. */
  list<T>(read: () => T, count = this.number()): T[] {
    // Each item takes a byte at least, so a damaged count soon runs into the element's end.
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  /** The index of an element of `section`. */
  reference(section: Section): number {
    const reference = this.references[this.number()];
    return reference?.section === section ? reference.index : damaged("a reference of the wrong kind");
  }

  text(encoding: "utf8" | "latin1" | "hex" = "utf8"): string {
    return this.container.element(Section.string, this.reference(Section.string)).toString(encoding);
  }

  /** Passes a file, line and column. */
  skipPosition(): void {
    if (!this.flag()) return;
    this.reference(Section.file);
    this.number();
    this.number();
  }

  private byte(): number {
    return this.bytes[this.offset++] ?? damaged("an element that ends too soon");
  }
}
