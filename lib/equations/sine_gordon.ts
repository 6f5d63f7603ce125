import { checkOptions } from "../input/options.ts";
import { checkDomain } from "../spectral/grid.ts";
import { ELSEWHERE, makeProblem, type Problem, type ProblemOptions, REQUIRED } from "./problem.ts";

function masslessWave(kind: "sine" | "sinh", options: ProblemOptions): Problem {
  const equation = `${kind}Gordon`;
  checkOptions(equation, options, ["domain", "u0", "u1"], {
    required: REQUIRED,
    elsewhere: ELSEWHERE,
  });
  return makeProblem({
    domain: checkDomain(options.domain),
    frequency: (kx, ky = 0, kz = 0) => Math.sqrt(kx * kx + ky * ky + kz * kz),
    force: { kind },
    u0: options.u0,
    u1: options.u1,
    scale: { u: 1, v: 1 },
    formula: `u_tt − Δu + ${kind === "sine" ? "sin" : "sinh"} u = 0`,
    parameters: { equation },
  });
}

/**
 * u_tt − Δu + sin u = 0, with ω = |k| and the potential 1 − cos u. u itself must be periodic, so a
 * kink needs an antikink.
 *
 * ```ts
 * import { sineGordon } from "splitwave";
 * console.log(sineGordon({ domain: [-30, 30], u0: () => 0, u1: (x) => 2 / Math.cosh(x) }));
 * ```
 */
export function sineGordon(options: ProblemOptions): Problem {
  return masslessWave("sine", options);
}

/**
 * u_tt − Δu + sinh u = 0, with ω = |k| and the potential cosh u − 1.
 *
 * ```ts
 * import { sinhGordon } from "splitwave";
 * console.log(sinhGordon({ domain: [0, 2 * Math.PI], u0: Math.cos, u1: () => 0 }));
 * ```
 */
export function sinhGordon(options: ProblemOptions): Problem {
  return masslessWave("sinh", options);
}
