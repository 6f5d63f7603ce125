/** The two problems on which the paper tests its method. @module */
import { kleinGordon } from "../equations/klein_gordon.ts";
import type { Problem } from "../equations/problem.ts";
import { checkNonNegative, checkPositive } from "../input/numbers.ts";

/**
 * The problem of §4, which the paper follows up to t = ε^−β for β = 0, 1 and 2:
 *
 *     u_tt − u_xx + u + ε²u³ = 0 on [0, 2π],    u₀ = (3/2) sin 2x,    u₁ = 5 / (1 + cos²x).
 *
 * ```ts
 * import { solve } from "splitwave";
 * import { longTimeProblem } from "splitwave/paper";
 * const epsilon = 0.5, beta = 2;
 * const until = epsilon ** -beta;
 * console.log(await solve(longTimeProblem(epsilon), { points: 128, step: 0.01, until }));
 * ```
 */
export function longTimeProblem(epsilon: number): Problem {
  return kleinGordon({
    domain: [0, 2 * Math.PI],
    epsilon: checkNonNegative("epsilon", epsilon, "Call it as longTimeProblem(0.5)."),
    u0: (x) => 1.5 * Math.sin(2 * x),
    u1: (x) => 5 / (1 + Math.cos(x) ** 2),
  });
}

/**
 * The complex problem of §5.3, which the paper follows up to t = 1 for β = 1, 2 and 3:
 *
 *     u_tt + ε^{−2β}(u − u_xx) + ε^{3−2β}|u|³u = 0,    u₀ = (2 + i) e^{−x²/2},    u₁ = sech x².
 *
 * The domain is [−L, L], where L is 8 + ε^−β rounded up to a whole number, so that the paper's mesh
 * sizes 1, 1/2, … 1/16 divide it. The finest of them takes 32 L points.
 *
 * ```ts
 * import { solve } from "splitwave";
 * import { oscillatoryProblem } from "splitwave/paper";
 * const problem = oscillatoryProblem(0.5, 1);
 * const [a, b] = problem.domain[0];
 * console.log(await solve(problem, { points: 16 * (b - a), step: 0.01, until: 1 }));
 * ```
 */
export function oscillatoryProblem(epsilon: number, beta: number): Problem {
  const hint = "Call it as oscillatoryProblem(0.5, 1), with ε and then β.";
  checkPositive("epsilon", epsilon, hint);
  checkNonNegative("beta", beta, hint);
  // Round-off must not turn a speed of 4 into one of 5.
  const halfWidth = Math.ceil(8 + epsilon ** -beta - 1e-9);
  return kleinGordon({
    domain: [-halfWidth, halfWidth],
    scaling: "oscillatory",
    nonlinearity: "modulus",
    p: 3,
    epsilon,
    beta,
    u0: (x) => ({ re: 2 * Math.exp(-x * x / 2), im: Math.exp(-x * x / 2) }),
    u1: (x) => 1 / Math.cosh(x * x),
  });
}
