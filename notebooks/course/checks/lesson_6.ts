import { brief, expectNumbers, type Lesson, type Point } from "./exercise.ts";
import { oscillatorStep, type Step } from "./oscillator.ts";

export const lesson6: Lesson = {
  "6.3": {
    hint: "Move y a little each way in q and call step: that gives one column. Then do so in p.",
    test(answer: (step: Step, y: Point, tau: number) => unknown) {
      const linear: Step = ({ q, p }) => ({ q: 3 * q + p, p: 2 * q + 4 * p });
      expectNumbers("For (q, p) ↦ (3q + p, 2q + 4p) it", answer(linear, { q: 1, p: 2 }, 1), 10, {
        tolerance: 1e-4,
        mistakes: [
          [12, "The two entries off the diagonal count too."],
          [14, "A determinant is a difference of two products."],
          [-10, "The product along the diagonal comes first."],
          [40, "The two points of a centred difference are twice the distance apart."],
        ],
      });
      const curved: Step = ({ q, p }, tau) => ({ q: q * p, p: p + tau * q ** 2 });
      const call = "For (q, p) ↦ (qp, p + τq²) at (2, 7) with τ = 0.5, it";
      expectNumbers(call, answer(curved, { q: 2, p: 7 }, 0.5), 3, { tolerance: 1e-4 });
    },
  },
  "6.4": {
    hint: "Write out lie(y, -tau) as two flows. turn(…, tau) undoes turn(…, -tau); so for push.",
    async test(answer: Step) {
      for (const [q, p, tau] of [[1, 0.5, 0.2], [-0.7, 1, 0.5]]) {
        // A step of −τ is a step of τ with the velocity reversed before and after.
        const mirrored = await oscillatorStep("lie", { q, p: -p }, tau);
        const before = { q: mirrored.q, p: -mirrored.p };
        const call = `Applied to lie(${brief({ q, p })}, ${-tau}), lieAdjoint(…, ${tau})`;
        const found = answer({ ...before }, tau);
        const backwards = answer({ ...before }, -tau);
        expectNumbers(call, found, { q, p }, {
          mistakes: [
            [
              await oscillatorStep("lie", before, tau),
              "That is lie itself. Flows are undone in reverse order, like socks and shoes.",
            ],
            ...Math.hypot(backwards?.q - q, backwards?.p - p) < 1e-9
              ? [
                [found, "That is the inverse of lie. The adjoint steps forwards in time."] as const,
              ]
              : [],
          ],
        });
      }
    },
  },
  "6.5": {
    hint: "Lesson 3 gives the flow's matrix. Multiply it by that of the kick, [[1, 0], [−τδ, 1]].",
    test(answer: (w: number, delta: number, tau: number) => unknown) {
      const { PI } = Math;
      expectNumbers("With no force, stepTrace(2, 0, π/6)", answer(2, 0, PI / 6), 1);
      expectNumbers("For a quarter turn, stepTrace(π, 4, 0.5)", answer(PI, 4, 0.5), -2 / PI, {
        mistakes: [
          [-2, "In the exact flow, the effect of p on q is a sine divided by ω."],
          [2 / PI, "Check the sign of the kick."],
          [-4 / PI, "The kick is proportional to τ."],
        ],
      });
      expectNumbers("stepTrace(0.5, 1, 5π/3)", answer(0.5, 1, 5 * PI / 3), -6.968038, {
        tolerance: 1e-6,
      });
    },
  },
};
