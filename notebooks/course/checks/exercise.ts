/** What the checks of all lessons are made of. @module */
import { inspect } from "node:util";
import { type Field, maxNorm, periodicGrid, sample, subtract } from "splitwave";

/** The check of one exercise. */
export interface Exercise {
  /** For a blank answer, and for a mistake that the test does not recognise. */
  readonly hint: string;
  /** Calls the answer, and throws `NotYet` at the first thing wrong with it. */
  readonly test: (answer: never) => void | Promise<void>;
}

/** The checks of a lesson, by the exercise's number. */
export type Lesson = Record<string, Exercise>;

/** A state of the oscillator: position and velocity. */
export type Point = { q: number; p: number };

/** What is wrong with an answer, with a hint if the mistake is a known one. */
export class NotYet extends Error {
  readonly hint?: string;

  constructor(finding: string, hint?: string) {
    super(finding);
    this.hint = hint;
  }
}

/** The outcomes of known mistakes, each with its hint. */
type Mistakes<T> = readonly (readonly [outcome: T, hint: string])[];

interface Expectation<T> {
  /** Relative to the largest expected number. */
  tolerance?: number;
  mistakes?: Mistakes<T>;
}

type Numbers = number | readonly number[] | Point;

const rounded = (text: string): string =>
  text.replace(/\d+\.\d{7,}/g, (digits) => String(Number(Number(digits).toPrecision(6))));

/** A value in a few characters. */
export function brief(value: unknown): string {
  const options = { depth: 1, maxArrayLength: 8, breakLength: Infinity, compact: true };
  return rounded(inspect(value, options));
}

/** Rejects what a missing `return` or `await` leaves. */
export function expectValue(call: string, found: unknown): void {
  if (found === undefined) {
    throw new NotYet(`${call} returns nothing.`, "A function in braces needs the word return.");
  }
  if (found instanceof Promise) {
    found.catch(() => {});
    throw new NotYet(`${call} returns a promise.`, "This exercise needs neither async nor await.");
  }
}

/** The numbers in `value`, if it has the form of `model`. */
function numbersLike(model: Numbers, value: unknown): unknown[] {
  if (typeof model === "number") return [value];
  if ("q" in model) return [(value as Point)?.q, (value as Point)?.p];
  return Array.isArray(value) || value instanceof Float64Array ? Array.from(value) : [];
}

function agrees(found: unknown, expected: Numbers, tolerance: number): boolean {
  const [got, wanted] = [numbersLike(expected, found), numbersLike(expected, expected) as number[]];
  const slack = tolerance * (Math.max(...wanted.filter(Number.isFinite).map(Math.abs), 0) || 1);
  const close = (x: unknown, i: number): boolean =>
    Object.is(x, wanted[i]) || (typeof x === "number" && Math.abs(x - wanted[i]) <= slack);
  return got.length === wanted.length && got.every(close);
}

/** Requires `found`, the outcome of `call`, to be a certain number, list or point. */
export function expectNumbers<T extends Numbers>(
  call: string,
  found: unknown,
  expected: T,
  { tolerance = 1e-9, mistakes = [] }: Expectation<Numbers> = {},
): void {
  expectValue(call, found);
  if (agrees(found, expected, tolerance)) return;
  const hint = mistakes.find(([outcome]) => agrees(found, outcome, tolerance))?.[1];
  throw new NotYet(`${call} gives ${brief(found)}, but should give ${brief(expected)}.`, hint);
}

const isField = (value: unknown): value is Field => Boolean((value as Field)?.grid);

const distance = (a: Field, b: Field): number =>
  a.grid.size === b.grid.size ? maxNorm(subtract(a, b)) : Infinity;

/** Requires `found` to be the field `expected`. `call` and `name` say in words what both are. */
export function expectField(
  call: string,
  found: unknown,
  name: string,
  expected: Field,
  { tolerance = 1e-9, mistakes = [] }: Expectation<Field> = {},
): void {
  expectValue(call, found);
  if (!isField(found) || "kind" in found && found.kind === "spectrum") {
    const hint = isField(found)
      ? "That is a spectrum. inverseFourierTransform turns it into a field."
      : "fieldFromArray(grid, values) makes a field of a list.";
    throw new NotYet(`${call} should give a field.`, hint);
  }
  const slack = tolerance * (maxNorm(expected) || 1);
  const error = distance(found, expected);
  if (error <= slack) return;
  const hint = mistakes.find(([outcome]) => distance(found, outcome) <= slack)?.[1];
  const fault = found.grid.size === expected.grid.size
    ? `is off by up to ${brief(Number(error.toPrecision(2)))}`
    : `has ${found.grid.size} points in place of ${expected.grid.size}`;
  throw new NotYet(`${call} should give ${name}, but ${fault}.`, hint);
}

/** The samples of `f` at so many points of [0, 2π]. */
export function onCircle(points: number, f: (x: number) => number): Field {
  return sample(periodicGrid([0, 2 * Math.PI], points), f);
}
