import { type Field, periodicGrid, sample } from "splitwave";
import { expectField, expectNumbers, type Lesson, NotYet, onCircle } from "./exercise.ts";

const { cos, sin } = Math;

export const lesson1: Lesson = {
  "1.3": {
    hint: "Subtract the multiple of n that is nearest to k. Mind negative k, and the tie at n/2.",
    test(answer: (k: number, n: number) => unknown) {
      expectNumbers("alias(9, 8)", answer(9, 8), 1);
      expectNumbers("alias(7, 8)", answer(7, 8), -1, {
        mistakes: [
          [7, "The upper half of 0 … n − 1 stands for negative wave numbers."],
          [1, "Keep the sign: 7 and 1 do not differ by a multiple of 8."],
        ],
      });
      expectNumbers("alias(-5, 8)", answer(-5, 8), 3, {
        mistakes: [[-5, "The operator % keeps the sign of k: see Exercise 0.4."]],
      });
      expectNumbers("alias(4, 8)", answer(4, 8), -4, {
        mistakes: [[4, "The Nyquist mode counts as −n/2."]],
      });
      for (const n of [8, 9]) {
        for (let l = -Math.floor(n / 2); l < n / 2; l++) {
          for (const k of [l, l + n, l - n, l + 5 * n, l - 5 * n]) {
            expectNumbers(`alias(${k}, ${n})`, answer(k, n), l);
          }
        }
      }
    },
  },
  "1.4": {
    hint: "Entry j of the spectrum's re and im belongs to the wave number wavenumbers(u.grid)[j].",
    test(answer: (u: Field, K: number) => Field) {
      const kept = (x: number) => 1 + sin(x) + cos(2 * x);
      const found = answer(onCircle(16, (x) => kept(x) + cos(3 * x) + sin(5 * x)), 2);
      const call = "lowPass(1 + sin x + cos 2x + cos 3x + sin 5x, 2)";
      if (found?.im && !("kind" in found)) {
        throw new NotYet(
          `${call} is complex.`,
          "Treat k and −k alike. The negative wave numbers are in the second half of the array.",
        );
      }
      expectField(call, found, "1 + sin x + cos 2x", onCircle(16, kept), {
        mistakes: [
          [onCircle(16, (x) => kept(x) + sin(5 * x)), "Clear the imaginary parts too."],
          [onCircle(16, (x) => 1 + sin(x)), "The modes with |k| = K stay."],
        ],
      });
      const long = periodicGrid([0, 4 * Math.PI], 15);
      const [slow, both] = [sample(long, cos), sample(long, (x) => cos(x) + sin(1.5 * x))];
      expectField("lowPass(cos x + sin 1.5x, 1.2) on [0, 4π]", answer(both, 1.2), "cos x", slow);
    },
  },
  "1.5": {
    hint: "Form the product on a grid that is fine enough to hold it, and then come back.",
    test(answer: (u: Field) => unknown) {
      const folded = onCircle(8, (x) => (1 + cos(2 * x)) / 2);
      const found = answer(onCircle(8, (x) => cos(3 * x)));
      expectField("cleanSquare(cos 3x) on 8 points", found, "1/2", onCircle(8, () => 0.5), {
        mistakes: [[folded, "Mode 6 has folded onto −2. Refine the grid before you multiply."]],
      });
      expectField(
        "cleanSquare(1 + sin 20x) on 41 points",
        answer(onCircle(41, (x) => 1 + sin(20 * x))),
        "3/2 + 2 sin 20x",
        onCircle(41, (x) => 1.5 + 2 * sin(20 * x)),
      );
    },
  },
};
