/** Input checks that figures and tables share. @module */
import { checkString, isRecord } from "../input/values.ts";

/** `undefined` as it is, and any other value passed through `check`. */
export function optional<T>(
  name: string,
  value: unknown,
  check: (name: string, value: unknown) => T,
): T | undefined {
  return value === undefined ? undefined : check(name, value);
}

/** A label. A number will do, and becomes text. */
export function checkLabel(name: string, value: unknown): string {
  return typeof value === "number" ? String(value) : checkString(name, value);
}

/** The `kind` of a figure, a table, a study or a check. */
export function kindOf(value: unknown): unknown {
  return isRecord(value) ? value.kind : undefined;
}

/** A copy without the entries that are undefined. */
export function defined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as T;
}
