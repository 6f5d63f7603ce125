import type { Field } from "splitwave";
import { expectNumbers, type Lesson, onCircle } from "./exercise.ts";

const { cos, sin } = Math;

export const lesson5: Lesson = {
  "5.3": {
    hint: "There is one order fewer than there are steps. taus.slice(1) has the right length.",
    test(answer: (taus: number[], errors: number[]) => unknown) {
      const found = answer([8, 4, 1], [64, 16, 1]);
      expectNumbers("ordersOf([8, 4, 1], [64, 16, 1])", found, [2, 2], {
        mistakes: [
          [[2, 4], "That assumes that every step is halved. Use the ratio of the steps."],
          [[-2, -2], "Take the ratio of the errors and that of the steps the same way up."],
          [[2, 2, NaN], "The last step has no neighbour after it."],
          [[NaN, 2, 2], "The first step has no neighbour before it."],
        ],
      });
      const bent = answer([30, 10, 2, 1], [270, 10, 2, 2]);
      expectNumbers("ordersOf([30, 10, 2, 1], [270, 10, 2, 2])", bent, [3, 1, 0]);
    },
  },
  "5.4": {
    hint: "Write each run as the exact solution plus its error, and subtract them.",
    test(answer: (coarser: Field, finer: Field, r: number) => unknown) {
      // The H¹ norm of sin x is 1.
      const off = (error: number) => onCircle(16, (x) => cos(2 * x) + error * sin(x));
      for (const [r, coarser] of [[2, 4], [4, 16]]) {
        const call = `For runs of order ${r} with the H¹ errors ${coarser} and 1, it`;
        expectNumbers(call, answer(off(coarser), off(1), r), 1, {
          mistakes: [
            [coarser - 1, "That is the difference of the two runs. How many times τʳE is it?"],
            [coarser, "That is the error of the coarser run."],
            [1 - 1 / coarser, "The finer run has an error too, which cancels a part."],
            [Math.SQRT1_2, "Use the norm with s = 1."],
            [5, "Use r: the method need not have order 2."],
          ],
        });
      }
    },
  },
  "5.5": {
    hint: "What happens to the high modes of the exact solution when it is resampled?",
    test(answer: (u: Field, exact: Field, s: number) => unknown) {
      const exact = onCircle(32, (x) => sin(x) + cos(7 * x));
      const call = "For u = sin x on 8 points, exact = sin x + cos 7x and s =";
      expectNumbers(`${call} 1, it`, answer(onCircle(8, sin), exact, 1), 5, {
        mistakes: [[0, "Coarsening throws away the very modes that u lacks."]],
      });
      expectNumbers(`${call} 0, it`, answer(onCircle(8, sin), exact, 0), Math.SQRT1_2);
    },
  },
};
