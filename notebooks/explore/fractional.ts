import { type Problem, waveEquation } from "splitwave";

/** u_tt + (1 − Δ)^α u + (2 + cos x) u³ = 0, from a bump at rest. */
export function fractional(alpha: number): Problem {
  return waveEquation({
    domain: [-Math.PI, Math.PI],
    frequency: (k) => (1 + k * k) ** (alpha / 2),
    force: (u, x) => (2 + Math.cos(x)) * u * u * u,
    potential: (u, x) => (2 + Math.cos(x)) * u ** 4 / 4,
    u0: (x) => Math.exp(4 * (Math.cos(x) - 1)),
    u1: () => 0,
  });
}
