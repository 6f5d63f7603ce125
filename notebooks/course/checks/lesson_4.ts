import { brief, expectNumbers, expectValue, type Lesson, NotYet, type Point } from "./exercise.ts";
import { oscillatorStep, type Step } from "./oscillator.ts";

export const lesson4: Lesson = {
  "4.3": {
    hint: "Look at strang, and let the two flows change places.",
    async test(answer: Step) {
      for (const [q, p, tau] of [[1, 0.5, 0.2], [-0.7, 1, 0.5]]) {
        const y = { q, p }, found = answer({ q, p }, tau);
        const expected = await oscillatorStep("strang-vtv", y, tau);
        expectNumbers(`kickDriftKick(${brief(y)}, ${tau})`, found, expected, {
          mistakes: [
            [
              await oscillatorStep("strang-vtv", y, tau, Math.SQRT2),
              "The times of the two kicks must add up to τ.",
            ],
            [await oscillatorStep("strang", y, tau), "That has the kick in the middle."],
            [await oscillatorStep("lie", y, tau), "That is a Lie step. Kick at both ends."],
          ],
        });
      }
    },
  },
  "4.4": {
    hint: "turn solves q″ + q = 0. What must be added to the force q to make it sin q?",
    test(answer: Step) {
      // A consistent step changes p at the rate −sin q.
      const nudged = answer({ q: 1, p: 0 }, 1e-6);
      expectValue("pendulumStep", nudged);
      const call = "At rest at q = 1, the acceleration of a very short step";
      expectNumbers(call, nudged.p / 1e-6, -0.841471, {
        tolerance: 1e-5,
        mistakes: [
          [-1.841471, "turn already applies the force q, so that part of sin q acts twice."],
          [-1.158529, "Check the sign of the kick."],
          [-2, "push is the kick of the force q³. The pendulum needs its own."],
        ],
      });
      const cases = [
        [{ q: 1, p: 0.5 }, 0.2, { q: 1.08299597, p: 0.32719128 }],
        [{ q: -2, p: 1 }, 0.5, { q: -1.36203005, p: 1.49849279 }],
      ] as const;
      for (const [y, tau, expected] of cases) {
        const call = `pendulumStep(${brief(y)}, ${tau})`;
        expectNumbers(call, answer({ ...y }, tau), expected, { tolerance: 1e-6 });
      }
    },
  },
  "4.5": {
    hint: "Write out three steps as a row of flows. Only the first and the last drift are halves.",
    test(answer: (flowA: Step, flowB: Step, y: Point, tau: number, n: number) => unknown) {
      // Free flight and constant gravity, for which Strang splitting is exact.
      for (const n of [3, 1, 8]) {
        let drifts = 0, drifted = 0;
        const fly: Step = ({ q, p }, t) => (drifts++, drifted += t, { q: q + t * p, p });
        const fall: Step = ({ q, p }, t) => ({ q, p: p - 2 * t });
        const found = answer(fly, fall, { q: 0, p: 5 }, 0.5, n), t = n / 2;
        const call = `mergedStrang with ${n} steps of 0.5`;
        expectValue(call, found);
        if (Math.abs(drifted - t) > 1e-12) {
          const hint = drifts === 0
            ? "Call flowA and flowB, in place of turn and push."
            : "The first and the last drift are halves, with n − 1 whole ones between them.";
          throw new NotYet(`${call} drifts for a time ${brief(drifted)} in place of ${t}.`, hint);
        }
        expectNumbers(`For a falling stone, ${call}`, found, { q: t * (5 - t), p: 5 - 2 * t });
        if (drifts > n + 1) {
          const hint = "Two half drifts in a row are one whole drift.";
          throw new NotYet(`${call} has the right result, but takes ${drifts} drifts.`, hint);
        }
      }
    },
  },
};
