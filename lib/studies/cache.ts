/**
 * Finished solves on disk, one file for each key. A file appears whole, by a rename, so any number
 * of processes may share a folder. Whatever fails its checksum counts as missing.
 */
import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decode, encode } from "./encoding.ts";
import type { Result } from "./task.ts";

/** The file of a key. */
export function entryPath(folder: string, key: string): string {
  return join(folder, `${key}.solve`);
}

/** The data in a file, or undefined if it is missing, unreadable or damaged. */
export function readData(path: string): unknown {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}

/**
 * Writes data to a file, in full or not at all. Unlike `writeAtomic` it does not wait for the event
 * loop, which the next solve will hold, or for the disk: after a power cut, the checksum tells.
 */
export function writeData(path: string, data: unknown): void {
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    writeFileSync(partial, Buffer.concat(encode(data)));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** The result stored under a key, if there is a sound one. */
export function readEntry(folder: string, key: string): Result | undefined {
  const entry = readData(entryPath(folder, key)) as { key: string; result: Result } | undefined;
  return entry?.key === key ? entry.result : undefined;
}

/** Stores a result under its key. */
export function writeEntry(folder: string, key: string, result: Result): void {
  writeData(entryPath(folder, key), { key, result });
}
