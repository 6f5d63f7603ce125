/** Input checks that figures and tables share. @module */
import { refuse } from "../input/input_error.ts";
import { checkString } from "../input/values.ts";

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

/** Whether `value` is an object with named entries, not a list or a promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !ArrayBuffer.isView(value) && !(value instanceof Promise);
}

/** `value`, if it is such an object. */
export function checkRecord(
  name: string,
  value: unknown,
  example: string,
): Record<string, unknown> {
  if (!isRecord(value)) refuse(name, `an object such as ${example}`, value);
  return value;
}

/** The `kind` of a figure, a table, a study or a check. */
export function kindOf(value: unknown): unknown {
  return isRecord(value) ? value.kind : undefined;
}

/** A copy without the entries that are undefined. */
export function defined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as T;
}
