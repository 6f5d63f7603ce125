/** A check, laid out for a reader. @module */
import { refuse } from "../input/input_error.ts";
import type { Check, Finding } from "../studies/results.ts";
import { kindOf } from "./checks.ts";
import { escapeHtml, oneLine } from "./escape.ts";
import { shortNumber } from "./numbers.ts";
import { displayAs } from "./rich.ts";

/** The media type under which a verdict's data travel in a notebook. */
const VERDICT_TYPE = "application/vnd.splitwave.verdict+json";

function found({ values, value }: Finding): string {
  const brief = (x: number): string => shortNumber(x, 4);
  if (values.length <= 6) return values.map(brief).join(", ");
  return `${brief(value)}, the worst of ${values.length}`;
}

function lines({ quantity, expected, measured, control }: Check): [string, string][] {
  const outcome = control.accepted
    ? "not rejected, so this check shows nothing"
    : control.values.some(Number.isNaN)
    ? "not a number, so this check shows nothing"
    : "rejected, as it should be";
  return [
    ["Predicted", `${quantity} ${expected}`],
    ["Measured", `${found(measured)} (${measured.accepted ? "agrees" : "does not agree"})`],
    ["Control", `${control.label}: ${found(control)} (${outcome})`],
  ];
}

const headline = (check: Check): string => check.passed ? "✓ Passed" : "✗ FAILED";

function verdictText(check: Check): string {
  const details = lines(check).map(([name, text]) => `  ${`${name}:`.padEnd(10)} ${oneLine(text)}`);
  return [`${headline(check)}: ${oneLine(check.claim)}`, ...details].join("\n");
}

function verdictHtml(check: Check): string {
  const color = check.passed ? "#009e73" : "#d55e00";
  const style = `border-left:4px solid ${color};background:${color}18;padding:6px 12px`;
  const details = lines(check).map(([name, text]) => `<br><i>${name}:</i> ${escapeHtml(text)}`);
  return `<div class="tex2jax_ignore mathjax_ignore" style="${style};line-height:1.6">` +
    `<b>${headline(check)}:</b> ${escapeHtml(check.claim)}${details.join("")}</div>`;
}

/**
 * Makes the result of `check` show as a verdict: the claim, what was predicted and measured, and
 * whether the control was rejected. A failed check is shown as such, and does not throw.
 *
 * ```ts
 * import { check, slopeNear, verdict } from "splitwave";
 *
 * const x = [0.1, 0.05, 0.025];
 * console.log(verdict(check({
 *   claim: "1 − cos x falls like x²",
 *   test: slopeNear(2),
 *   measured: { x, y: x.map((h) => 1 - Math.cos(h)) },
 *   control: { label: "sin x", measured: { x, y: x.map(Math.sin) } },
 * })));
 * ```
 */
export function verdict(check: Check): Check {
  if (kindOf(check) !== "check" || !check.measured?.values || !check.control?.values) {
    const hint = "Write verdict(check({ claim, test, measured, control })).";
    refuse("The argument of verdict", "the result of check", check, hint);
  }
  return displayAs({ ...check }, () => verdictText(check), () => ({
    "text/html": verdictHtml(check),
    [VERDICT_TYPE]: JSON.parse(JSON.stringify(check)),
  }));
}
