/** The lessons' oscillator, as the library solves it. @module */
import { kleinGordon, type Method, solve } from "splitwave";
import type { Point } from "./exercise.ts";

/** A flow, or one step of a method. */
export type Step = (y: Point, tau: number) => Point;

/** One step for q″ + q + ε²q³ = 0, which is the Klein–Gordon equation for data constant in x. */
export async function oscillatorStep(
  method: Method,
  { q, p }: Point,
  tau: number,
  epsilon = 1,
): Promise<Point> {
  // The size of the data stands in for ε, which the library wants no larger than 1.
  const problem = kleinGordon({ domain: [0, 1], u0: () => epsilon * q, u1: () => epsilon * p });
  const options = { points: 2, step: tau, until: tau, checkResolution: false };
  const { u, v } = await solve(problem, { method, engine: "reference", ...options });
  return { q: u.re.get(0) / epsilon, p: v.re.get(0) / epsilon };
}
