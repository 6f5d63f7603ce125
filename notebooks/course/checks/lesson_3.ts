import { drift, type Field, initialState, kleinGordon, scale } from "splitwave";
import { expectField, expectNumbers, type Lesson, onCircle } from "./exercise.ts";

const { cos, PI, sin, SQRT2 } = Math;

export const lesson3: Lesson = {
  "3.3": {
    hint: "Differentiate both symbols of shapeAt with respect to t.",
    test(answer: (t: number, u: Field, v: Field) => unknown) {
      const wave = onCircle(8, cos);
      const found = answer(PI / 2 / SQRT2, onCircle(8, cos), onCircle(8, () => 0));
      const call = "A quarter period after u = cos x, v = 0, it";
      expectField(call, found, "−√2 cos x", scale(wave, -SQRT2), {
        mistakes: [
          [scale(wave, -1), "The chain rule brings out a factor ω."],
          [scale(wave, SQRT2), "The derivative of the cosine has a minus sign."],
        ],
      });
      const u0 = (x: number) => Math.exp(sin(x)), u1 = (x: number) => 1 + cos(3 * x);
      const problem = kleinGordon({ domain: [0, 2 * PI], u0, u1 });
      const start = initialState(problem, 32);
      const { v } = drift(problem, start, 0.7);
      expectField(
        "With v ≠ 0 at the start, it",
        answer(0.7, start.u, start.v),
        "the v of drift",
        v,
      );
    },
  },
  "3.4": {
    hint: "The group velocity is dω/dk. Use a small distance on each side of k, such as 1e-5.",
    test(answer: (frequency: (k: number) => number, k: number) => unknown) {
      expectNumbers("For ω = k² at k = 3 it", answer((k) => k * k, 3), 6, {
        tolerance: 1e-5,
        mistakes: [
          [3, "That is the phase velocity ω/k, the speed of the crests."],
          [12, "The two points of a centred difference are twice the distance apart."],
        ],
      });
      const found = answer((k) => Math.hypot(1, k), 0.75);
      expectNumbers("For Klein–Gordon at k = 0.75 it", found, 0.6, { tolerance: 1e-5 });
    },
  },
  "3.5": {
    hint: "Stability needs τΩ < 2 for every mode. Which mode has the largest Ω, and what is it?",
    test(answer: (h: number, d: number) => unknown) {
      expectNumbers("stepLimit(1.5, 1)", answer(1.5, 1), 1.2, {
        mistakes: [
          [1.5, "That is the limit without the springs. The term u adds to Ω² as well."],
          [0.6, "The condition is τΩ < 2."],
        ],
      });
      expectNumbers("stepLimit(1, 2)", answer(1, 2), 2 / 3, {
        mistakes: [
          [Math.sqrt(0.8), "That is the limit for d = 1. A mode can zigzag along every axis."],
          [Math.sqrt(0.4), "The term u counts once, however many axes there are."],
        ],
      });
      expectNumbers("stepLimit(0.5, 3)", answer(0.5, 3), 2 / 7);
    },
  },
};
