import { refuse } from "./input_error.ts";
import { type Aliases, nearest } from "./nearest.ts";
import { isPromise, listWords } from "./show_value.ts";

/** Whether `value` is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether `value` is an object with named entries, not a list or a promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !ArrayBuffer.isView(value) && !isPromise(value);
}

/** `value`, if it is such an object. `example` shows one, such as "{ x, y }". */
export function checkRecord(
  name: string,
  value: unknown,
  example: string,
): Record<string, unknown> {
  if (!isRecord(value)) refuse(name, `an object such as ${example}`, value);
  return value;
}

/** `value`, if it is one of `choices`. The error suggests the nearest. */
export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
  aliases?: Aliases,
): T {
  if (choices.includes(value as T)) return value as T;
  const meant = typeof value === "string" ? nearest(value, choices, aliases) : undefined;
  const expected = listWords(choices.map((choice) => `"${choice}"`));
  refuse(name, expected, value, meant && `Did you mean "${meant}"?`);
}

/** `value`, if it is true or false. */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") refuse(name, "true or false", value);
  return value;
}

/** `value`, if it is a string. */
export function checkString(name: string, value: unknown, hint?: string): string {
  if (typeof value !== "string") refuse(name, "a string", value, hint);
  return value;
}

/** `value`, if it is a function. `example` shows one, such as "(x) => Math.sin(x)". */
export function checkFunction<T>(name: string, value: T, example?: string): NonNullable<T> {
  if (typeof value !== "function") {
    refuse(name, example ? `a function such as ${example}` : "a function", value);
  }
  return value;
}

/** The items of an array or typed array of at least `least` items, each passed through `check`. */
export function checkList<T>(
  name: string,
  value: unknown,
  check: (name: string, item: unknown) => T,
  least = 1,
): T[] {
  if (!isList(value) || value.length < least) {
    const size = least === 0 ? "" : ` of at least ${least === 1 ? "one item" : `${least} items`}`;
    refuse(name, `a list${size}`, value);
  }
  return Array.from(value, (item, index) => check(`${name}[${index}]`, item));
}
