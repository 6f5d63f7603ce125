/**
 * NumPy's .npz format: a zip archive with one .npy file for each array.
 * @module
 */
import { crc32 } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../input/input_error.ts";
import { checkLimit, LIMITS, showBytes } from "../input/limits.ts";
import { nearest } from "../input/nearest.ts";
import { readLimited, startsWith, viewOf, writeAtomic } from "./files.ts";
import { decodeNpy, decodeNpyText, encodeNpy, type NpyArray, type NpyValue } from "./npy.ts";

/** An open archive. An entry is unpacked, and its checksum tested, when it is asked for. */
export interface Npz {
  readonly names: readonly string[];
  array(name: string): NpyArray;
  text(name: string): string;
}

export const ZIP_MAGIC = "PK";

/** The bytes of an uncompressed .npz file. Equal entries give equal bytes. */
function encodeNpz(entries: Readonly<Record<string, NpyValue>>): Uint8Array {
  const files = Object.entries(entries).map(([name, value]) => [`${name}.npy`, encodeNpy(value)]);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0, 1) });
}

/** The CRC-32 of each entry, in the order of the zip's directory. fflate does not read them. */
function listedChecksums(bytes: Uint8Array, count: number): number[] {
  const view = viewOf(bytes);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== 0x06054b50) end--;
  let at = view.getUint32(end + 16, true);
  if (at === 0xffffffff) at = view.getUint32(view.getUint32(end - 12, true) + 48, true); // Zip64
  return Array.from({ length: count }, () => {
    if (view.getUint32(at, true) !== 0x02014b50) throw new Error("its directory is broken");
    const checksum = view.getUint32(at + 16, true);
    at += [28, 30, 32].reduce((size, field) => size + view.getUint16(at + field, true), 46);
    return checksum;
  });
}

/** Opens the bytes of a .npz file, which errors call `label`. */
export function decodeNpz(bytes: Uint8Array, label: string): Npz {
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      throw new InputError(
        `${label} is cut short or damaged (${(cause as Error).message}). Copy or save it again.`,
        { cause },
      );
    }
  };
  if (bytes.length >= 2 && !startsWith(bytes, ZIP_MAGIC)) {
    throw new InputError(`${label} is not a .npz file: it does not begin as a zip archive does.`);
  }
  const files: string[] = [];
  let unpacked = 0;
  const checksums = guarded(() => {
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (46 * files.push(name) > bytes.length) throw new Error("its directory is broken");
        unpacked += originalSize;
        return false;
      },
    });
    return listedChecksums(bytes, files.length);
  });
  const hint = "Store fewer points or fewer snapshots in it.";
  checkLimit(`${label} would unpack to`, unpacked, LIMITS.fileBytes, hint, showBytes);

  const names = files.filter((file) => file.endsWith(".npy")).map((file) => file.slice(0, -4));
  const entry = (name: string): Uint8Array => {
    const file = `${name}.npy`;
    if (!files.includes(file)) {
      const meant = nearest(name, names);
      throw new InputError(
        `${label} has no array "${name}". ${meant ? `Did you mean "${meant}"? ` : ""}` +
          `It has: ${names.slice(0, 20).join(", ") || "none"}.`,
      );
    }
    return guarded(() => {
      const content = unzipSync(bytes, { filter: (info) => info.name === file })[file];
      if (crc32(content) !== checksums[files.lastIndexOf(file)]) {
        throw new Error(`the checksum of "${name}" is wrong`);
      }
      return content;
    });
  };
  return {
    names,
    array: (name) => decodeNpy(entry(name), `The array "${name}" in ${label}`),
    text: (name) => decodeNpyText(entry(name), `The entry "${name}" in ${label}`),
  };
}

/** Writes a .npz file atomically. One that would be too large to read back is refused. */
export async function writeNpz(
  path: string,
  entries: Readonly<Record<string, NpyValue>>,
): Promise<void> {
  const size = Object.values(entries).reduce(
    (sum, value) =>
      sum + 1000 +
      (typeof value === "string" ? 4 * value.length : value.re.length * (value.im ? 16 : 8)),
    0,
  );
  checkLimit(`${path} would have`, size, LIMITS.fileBytes, "Store fewer snapshots.", showBytes);
  await writeAtomic(path, encodeNpz(entries));
}

/** Opens a .npz file. If there is none, the error has the `code` "ENOENT". */
export async function readNpz(path: string): Promise<Npz> {
  return decodeNpz(await readLimited(path), path);
}
