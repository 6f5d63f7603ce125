import { convergence } from "splitwave";
import { longTimeProblem } from "splitwave/paper";
import { expectNumbers, type Lesson } from "./exercise.ts";

/** An error as the library's study measures it. */
async function studied(epsilon: number, until: number, tau: number, norm = 1): Promise<number> {
  const options = { step: [tau, tau / 2], points: 64, until, norm, workers: 1, cache: false };
  return (await convergence(longTimeProblem(epsilon), options)).rows[0].cells[0].error;
}

export const lesson8: Lesson = {
  "8.3": {
    hint: "Solve bound = tolerance for τ, and divide the final time by it.",
    test(answer: (epsilon: number, p: number, beta: number, tolerance: number) => unknown) {
      expectNumbers("stepsNeeded(0.01, 2, 1, 1e-6)", answer(0.01, 2, 1, 1e-6), 10_000, {
        tolerance: 1e-3,
        mistakes: [
          [0.01, "That is the step. How many of them are needed?"],
          [100, "The final time is not 1: it grows as ε falls."],
          [100_000, "The factor ε^(p−β) in the bound allows a longer step."],
        ],
      });
      const found = answer(0.5, 3, 3, 1e-6);
      expectNumbers("stepsNeeded(0.5, 3, 3, 1e-6)", found, 8000, { tolerance: 1e-3 });
    },
  },
  "8.4": {
    hint: "errors.map((row) => row[j]) is column j, and Math.max(...list) the largest of a list.",
    test(answer: (errors: number[][]) => unknown) {
      const call = "uniformErrors([[9, 2, 1], [7, 5, 0.5]])";
      expectNumbers(call, answer([[9, 2, 1], [7, 5, 0.5]]), [9, 5, 1], {
        mistakes: [
          [[9, 7], "That is the worst of each row. Go down each column, over the values of ε."],
          [[7, 5, 0.5], "The smallest ε need not be the worst."],
          [[9, 2, 1], "The largest ε need not be the worst."],
          [[NaN, NaN, NaN], "Math.max takes numbers, not a list: write Math.max(...list)."],
        ],
      });
      const tall = answer([[1, 2], [4, 1], [3, 3]]);
      expectNumbers("uniformErrors([[1, 2], [4, 1], [3, 3]])", tall, [4, 3]);
    },
  },
  "8.5": {
    hint: "Solve twice up to the same time, once with tau and once with a far shorter step.",
    async test(answer: (epsilon: number, beta: number, tau: number) => Promise<unknown>) {
      for (const [epsilon, beta, until, tau] of [[0.5, 2, 4, 0.1], [0.125, 1, 8, 0.05]]) {
        const found = await answer(epsilon, beta, tau);
        const error = await studied(epsilon, until, tau);
        const close = "Your reference is too close to the run: see Exercise 5.1.";
        expectNumbers(`tableEntry(${epsilon}, ${beta}, ${tau})`, found, error, {
          tolerance: 0.012,
          mistakes: [
            ...[2, 3, 4, 5, 6, 8].map((ratio) => [error * (1 - ratio ** -2), close] as const),
            [await studied(epsilon, 1, tau), "The final time is ε^−β."],
            [await studied(epsilon, until, tau, 0), "Use the norm with s = 1."],
          ],
        });
      }
    },
  },
};
