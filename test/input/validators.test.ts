import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../lib/input/input_error.ts";
import { checkLimit, showBytes } from "../../lib/input/limits.ts";
import { nearest } from "../../lib/input/nearest.ts";
import { checkNumber, checkPositive, checkWhole } from "../../lib/input/numbers.ts";
import { checkOptions } from "../../lib/input/options.ts";
import { showValue } from "../../lib/input/show_value.ts";
import { checkChoice, checkList } from "../../lib/input/values.ts";

const KNOWN = ["points", "step", "until", "method", "saveAt", "p"];

describe("options", () => {
  test.each([
    ["dt", "step"],
    ["t_end", "until"],
    ["N", "points"],
    ["pionts", "points"],
    ["setp", "step"],
    ["steps", "step"],
    ["save_at", "saveAt"],
    ["Method", "method"],
  ])("%s leads to %s", (given, meant) => {
    expect(() => checkOptions("solve", { [given]: 1 }, KNOWN))
      .toThrow(`solve has no option "${given}". Did you mean "${meant}"?`);
  });

  test("nothing is suggested for a name unlike any", () => {
    for (const word of ["colour", "q", "", "constructor"]) {
      expect(nearest(word, KNOWN)).toBeUndefined();
    }
  });

  test("a missing option is named, with an example", () => {
    expect(() => checkOptions("solve", { step: undefined }, KNOWN, { required: { step: "0.01" } }))
      .toThrow("solve needs the option step, which is missing. For example, step: 0.01.");
  });

  test.each([undefined, null, 3, "fast", [1]])("%s is no options object", (options) => {
    expect(() => checkOptions("solve", options, KNOWN)).toThrow(/must be an object/);
  });
});

describe("values", () => {
  test("a message has the name, the value and what would do", () => {
    expect(() => checkPositive("step", -0.01, "Set until."))
      .toThrow("step must be a positive number, but is -0.01. Set until.");
    expect(() => checkNumber("until", "20")).toThrow(/the string "20". Write it without quotes/);
    expect(() => checkWhole("p", 1.5, 1)).toThrow("p must be a whole number ≥ 1, but is 1.5.");
    expect(() => checkChoice("method", "strnag", ["lie", "strang"])).toThrow(/mean "strang"/);
    expect(() => checkList("times", [1, NaN], checkNumber)).toThrow(/times\[1\].*NaN/);
    expect(() => checkLimit("It has", 2.5e9, 2e9, "Use less.", showBytes))
      .toThrow("It has 2.5 GB, above the limit of 2 GB. Use less.");
  });

  test("a promise is taken for a forgotten await", () => {
    expect(() => checkNumber("t", Promise.resolve(1))).toThrow(/forget await/);
    expect(() => checkOptions("solve", Promise.resolve({}), KNOWN)).toThrow(/forget await/);
  });

  test("anything but a finite number is refused with an InputError", () => {
    const anything = fc.anything({ withBigInt: true, withNullPrototype: true, withMap: true });
    return fc.assert(
      fc.property(anything, (value) => {
        if (Number.isFinite(value)) expect(checkNumber("x", value)).toBe(value);
        else expect(() => checkNumber("x", value)).toThrow(InputError);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("large and circular values are shown briefly", () => {
    const loop = { list: new Array(1e6).fill("x".repeat(1000)) };
    loop.self = loop;
    expect(showValue(loop).length).toBeLessThan(600);
  });
});
