import { refuse } from "./input_error.ts";

function refuseNumber(name: string, expected: string, value: unknown, hint?: string): never {
  const quoted = typeof value === "string" && value.trim() !== "" && Number.isFinite(+value);
  refuse(name, expected, value, quoted ? "Write it without quotes." : hint);
}

/** `value`, if it is a number. One that was measured may be NaN or infinite. */
export function checkMeasured(name: string, value: unknown): number {
  if (typeof value !== "number") refuseNumber(name, "a number", value);
  return value;
}

/** `value`, if it is a finite number. */
export function checkNumber(name: string, value: unknown, hint?: string): number {
  if (!Number.isFinite(value)) refuseNumber(name, "a finite number", value, hint);
  return value as number;
}

/** `value`, if it is a finite number above zero. */
export function checkPositive(name: string, value: unknown, hint?: string): number {
  if (!Number.isFinite(value) || (value as number) <= 0) {
    refuseNumber(name, "a positive number", value, hint);
  }
  return value as number;
}

/** `value`, if it is a finite number, zero or above. */
export function checkNonNegative(name: string, value: unknown, hint?: string): number {
  if (!Number.isFinite(value) || (value as number) < 0) {
    refuseNumber(name, "a finite number ≥ 0", value, hint);
  }
  return value as number;
}

/** `value`, if it is a whole number from `min` to `max`. */
export function checkWhole(
  name: string,
  value: unknown,
  min = 0,
  max = Infinity,
  hint?: string,
): number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    const range = max === Infinity ? `≥ ${min}` : `from ${min} to ${max}`;
    refuseNumber(name, min === max ? `${min}` : `a whole number ${range}`, value, hint);
  }
  return value as number;
}
