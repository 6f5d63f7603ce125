import { InputError, refuse } from "./input_error.ts";
import { type Aliases, nearest } from "./nearest.ts";
import { isPromise, listWords } from "./show_value.ts";

/** Names from other libraries and from textbooks. Case, hyphens and underscores do not matter. */
const COMMON_ALIASES: Aliases = {
  dt: ["step", "steps"],
  tau: ["step", "steps"],
  τ: "step",
  k: "step",
  timeStep: "step",
  stepSize: "step",
  n: "points",
  nx: "points",
  size: "points",
  grid: "points",
  resolution: "points",
  t: "until",
  tEnd: "until",
  tFinal: "until",
  tMax: "until",
  tSpan: "until",
  time: "until",
  end: "until",
  endTime: "until",
  finalTime: "until",
  tEval: "saveAt",
  saveEvery: "saveAt",
  snapshots: "saveAt",
  scheme: "method",
  integrator: "method",
  eps: "epsilon",
  ε: "epsilon",
  β: "beta",
  v0: "u1",
  power: "p",
  box: "domain",
  interval: "domain",
  omega: "frequency",
  dispersion: "frequency",
  sep: "delimiter",
  separator: "delimiter",
};

/** What `checkOptions` demands beyond known names. */
export interface OptionRules {
  /** Options that must be there: a list, or each with an example value for the message. */
  readonly required?: readonly string[] | Readonly<Record<string, string>>;
  readonly aliases?: Aliases;
}

/** Checks that `options` is an object with only the `known` keys, and all the required ones. */
export function checkOptions(
  caller: string,
  options: unknown,
  known: readonly string[],
  { required = [], aliases }: OptionRules = {},
): void {
  const needed: readonly string[] = Array.isArray(required) ? required : Object.keys(required);
  if (
    typeof options !== "object" || options === null || Array.isArray(options) ||
    ArrayBuffer.isView(options) || isPromise(options)
  ) {
    const keys = (needed.length > 0 ? needed : known.slice(0, 4)).join(", ");
    refuse(`The options of ${caller}`, `an object such as { ${keys} }`, options);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const meant = nearest(key, known, { ...COMMON_ALIASES, ...aliases });
    throw new InputError(
      `${caller} has no option ${JSON.stringify(key.slice(0, 60))}. ` +
        (meant ? `Did you mean "${meant}"? ` : "") +
        `Its options are ${listWords(known, "and")}.`,
    );
  }
  for (const key of needed) {
    if ((options as Record<string, unknown>)[key] !== undefined) continue;
    const example = Array.isArray(required) ? "" : (required as Record<string, string>)[key];
    throw new InputError(
      `${caller} needs the option ${key}, which is missing.` +
        (example ? ` For example, ${key}: ${example}.` : ""),
    );
  }
}
