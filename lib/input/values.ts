import { refuse } from "./input_error.ts";
import { type Aliases, nearest } from "./nearest.ts";
import { listWords } from "./show_value.ts";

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
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  if (!isList || (value as unknown[]).length < least) {
    const size = least === 0 ? "" : ` of at least ${least === 1 ? "one item" : `${least} items`}`;
    refuse(name, `a list${size}`, value);
  }
  return Array.from(value as unknown[], (item, index) => check(`${name}[${index}]`, item));
}
