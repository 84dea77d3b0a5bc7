/** Makes the zip archive in which the go command takes fixed files. */
import { gzipSync } from "node:zlib";

const SIGNATURE = { file: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 };
const VERSION = 20;
const NAMES_ARE_UTF8 = 0x800;
const DEFLATE = 8;

export function zip(files: ReadonlyMap<string, string>): Buffer {
  const members: Buffer[] = [];
  const listings: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of files) {
    const name = Buffer.from(path);
    // gzip has what zip needs: ten bytes of header, the deflated data, its checksum, and the original size.
    const gzip = gzipSync(text);
    const [data, checksum, size] = [gzip.subarray(10, -8), gzip.subarray(-8, -4), gzip.subarray(-4)];
    const header = [u16(VERSION, NAMES_ARE_UTF8, DEFLATE, 0, 0), checksum, u32(data.length), size, u16(name.length, 0)];
    const member = Buffer.concat([u32(SIGNATURE.file), ...header, name, data]);
    members.push(member);
    listings.push(u32(SIGNATURE.listing), u16(VERSION), ...header, u16(0, 0, 0), u32(0, offset), name);
    offset += member.length;
  }
  const directory = Buffer.concat(listings);
  const end = [u32(SIGNATURE.end), u16(0, 0, files.size, files.size), u32(directory.length, offset), u16(0)];
  return Buffer.concat([...members, directory, ...end]);
}

const u16 = (...values: number[]): Buffer => littleEndian(2, values);
const u32 = (...values: number[]): Buffer => littleEndian(4, values);

function littleEndian(width: number, values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, i) => bytes.writeUIntLE(value, width * i, width));
  return bytes;
}
