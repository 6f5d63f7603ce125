import { InputError, refuse } from "./input_error.ts";
import { type Aliases, nearest } from "./nearest.ts";
import { listWords } from "./show_value.ts";
import { checkFunction, checkRecord } from "./values.ts";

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
interface OptionRules {
  /** Options that must be there: a list, or each with an example value for the message. */
  readonly required?: readonly string[] | Readonly<Record<string, string>>;
  readonly aliases?: Aliases;
  /** Options that belong to a later call, by the name of that call. */
  readonly elsewhere?: Readonly<Record<string, readonly string[]>>;
}

/** Checks that `options` is an object with only the `known` keys, and all the required ones. */
export function checkOptions(
  caller: string,
  options: unknown,
  known: readonly string[],
  { required = [], aliases, elsewhere = {} }: OptionRules = {},
): void {
  const needed: readonly string[] = Array.isArray(required) ? required : Object.keys(required);
  const keys = (needed.length > 0 ? needed : known.slice(0, 4)).join(", ");
  const given = checkRecord(`The options of ${caller}`, options, `{ ${keys} }`);
  for (const key of Object.keys(given)) {
    if (known.includes(key)) continue;
    const meant = nearest(key, known, { ...COMMON_ALIASES, ...aliases });
    const owner = Object.keys(elsewhere).find((name) => elsewhere[name].includes(key));
    throw new InputError(
      `${caller} has no option ${JSON.stringify(key.slice(0, 60))}. ` +
        (owner ? `Give it to ${owner}. ` : meant ? `Did you mean "${meant}"? ` : "") +
        `Its options are ${listWords(known, "and")}.`,
    );
  }
  for (const key of needed) {
    if (given[key] !== undefined) continue;
    const example = Array.isArray(required) ? "" : (required as Record<string, string>)[key];
    throw new InputError(
      `${caller} needs the option ${key}, which is missing.` +
        (example ? ` For example, ${key}: ${example}.` : ""),
    );
  }
}

/** Checks the options by which any solve or sweep is stopped and followed, where they are given. */
export function checkSteering(
  { signal, onProgress, onWarning }: {
    readonly signal?: AbortSignal;
    readonly onProgress?: unknown;
    readonly onWarning?: unknown;
  },
): void {
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    refuse("signal", "an AbortSignal", signal, "Of an AbortController, pass its .signal.");
  }
  if (onProgress !== undefined) checkFunction("onProgress", onProgress, "({ fraction }) => {}");
  if (onWarning !== undefined) checkFunction("onWarning", onWarning, "console.warn");
}
