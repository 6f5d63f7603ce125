import { type Field, periodicGrid, randomField, sample } from "splitwave";
import { expectField, expectNumbers, type Lesson, onCircle } from "./exercise.ts";

const { cos, PI, sin } = Math;

export const lesson2: Lesson = {
  "2.3": {
    hint: "Start from centredDifference. All four indices must wrap around, or you get NaN.",
    test(answer: (u: Field) => unknown) {
      // With h = π/3, the formula multiplies the derivative of sin x by 7√3/(4π).
      const cosine = (factor: number) => onCircle(6, (x) => factor * Math.sqrt(3) / PI * cos(x));
      expectField(
        "On sin x with 6 points it",
        answer(onCircle(6, sin)),
        "0.965 cos x",
        cosine(7 / 4),
        {
          mistakes: [
            [
              cosine(7 / 4 * (PI / 3) ** 2),
              "Divide by the whole of 12h: x / 12 * h multiplies by h.",
            ],
            [cosine(7 / 4 * PI / 3), "Divide by h too."],
            [cosine(9 / 4), "The outer difference is subtracted."],
            [cosine(3 / 2), "That is the difference of order 2."],
          ],
        },
      );
      const grid = periodicGrid([0, 1], 400);
      const found = answer(sample(grid, (x) => cos(2 * PI * x)));
      const slope = sample(grid, (x) => -2 * PI * sin(2 * PI * x));
      expectField("On cos 2πx over [0, 1] it", found, "−2π sin 2πx", slope, { tolerance: 1e-8 });
    },
  },
  "2.4": {
    hint: "What does u − u″ do to the mode exp(ikx)? Mind the sign of (ik)².",
    test(answer: (f: Field) => unknown) {
      // No wave number of this grid is 1, so that a wrong sign does not end in a division by zero.
      const wave = (size: number) => sample(periodicGrid([0, PI], 8), (x) => size * cos(2 * x));
      expectField("For f = 5 cos 2x it", answer(wave(5)), "cos 2x", wave(1), {
        mistakes: [
          [wave(25), "You have applied the operator. To solve the equation, undo it."],
          [wave(-5 / 3), "Check the sign: the symbol of the second derivative is (ik)²."],
        ],
      });
      const u = (x: number) => Math.exp(sin(x));
      const f = onCircle(48, (x) => (sin(x) + sin(x) ** 2) * u(x));
      expectField(
        "For f = (sin x + sin²x) exp(sin x) it",
        answer(f),
        "exp(sin x)",
        onCircle(48, u),
      );
    },
  },
  "2.5": {
    hint: "The lesson's plot of decay shows how to get the sizes. When is a sum of k^a finite?",
    test(answer: (u: Field) => unknown) {
      for (const limit of [1.5, 2.25]) {
        const u = randomField(periodicGrid([0, 2 * PI], 256), {
          regularity: limit,
          powerLaw: true,
        });
        expectNumbers(`For a field with q = ${limit + 0.5} it`, answer(u), limit, {
          tolerance: 0.02,
          mistakes: [
            [limit + 0.5, "That is the rate q itself. For which s is the sum in ‖u‖ₛ² finite?"],
            [limit - 0.5, "The norm sums the squares of the coefficients."],
            [-limit - 1, "The fitted slope is −q."],
          ],
        });
      }
    },
  },
};
