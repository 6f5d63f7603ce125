import ndarray from "ndarray";
import { expectNumbers, type Lesson, NotYet } from "./exercise.ts";

export const lesson0: Lesson = {
  "0.2": {
    hint: "Find the spacing first. Then see how the lesson made an array with Array.from.",
    test(answer: (a: number, b: number, n: number) => unknown) {
      expectNumbers("gridPoints(0, 12, 4)", answer(0, 12, 4), [0, 3, 6, 9], {
        mistakes: [
          [[0, 4, 8, 12], "That is linspace. A periodic grid leaves out the right end."],
          [[0, 3, 6, 9, 12], "One point too many: a periodic grid leaves out the right end."],
          [[3, 6, 9, 12], "Count from j = 0."],
        ],
      });
      expectNumbers("gridPoints(-1, 0, 5)", answer(-1, 0, 5), [-1, -0.8, -0.6, -0.4, -0.2], {
        mistakes: [[[0, 0.2, 0.4, 0.6, 0.8], "The grid starts at a, which need not be zero."]],
      });
    },
  },
  "0.3": {
    hint: "Square each entry with map. The root is Math.sqrt.",
    test(answer: (values: number[]) => unknown) {
      expectNumbers("rootMeanSquare([1, 7])", answer([1, 7]), 5, {
        mistakes: [
          [2, "The sign ^ is not a power. Write **."],
          [25, "That is the mean square. Take its root."],
          [Math.sqrt(50), "Divide by the number of entries before you take the root."],
          [4, "Square the entries before you average them."],
        ],
      });
      expectNumbers("rootMeanSquare([-3, 0, 0, 4])", answer([-3, 0, 0, 4]), 2.5);
    },
  },
  "0.4": {
    hint: "Use %, and then think about what it gives for a negative j.",
    test(answer: (values: number[], j: number) => unknown) {
      for (const [j, entry] of [[1, 20], [3, 10], [302, 30], [-1, 30], [-3, 10], [-302, 20]]) {
        const [call, found] = [`periodicEntry([10, 20, 30], ${j})`, answer([10, 20, 30], j)];
        if (found === undefined && j < 0) {
          const hint = j === -1
            ? "The operator % keeps the sign of j, and there is nothing at a negative index."
            : "This j lies more than one period below zero.";
          throw new NotYet(`${call} gives undefined, but should give ${entry}.`, hint);
        }
        expectNumbers(call, found, entry);
      }
      expectNumbers("periodicEntry([1, 2, 3, 4], -6)", answer([1, 2, 3, 4], -6), 3);
    },
  },
  "0.5": {
    hint: "a.shape is [rows, columns]. An entry is a.get(i, j), and never a[i][j].",
    test(answer: (a: unknown) => unknown) {
      const matrix = () => ndarray(new Float64Array([1, 2, 3, 4, 5, 6]), [2, 3]);
      expectNumbers("rowSums of [[1, 2, 3], [4, 5, 6]]", answer(matrix()), [6, 15], {
        mistakes: [[[5, 7, 9], "Those are the sums of the columns. The first index is the row."]],
      });
      expectNumbers("rowSums of its transpose", answer(matrix().transpose(1, 0)), [5, 7, 9], {
        mistakes: [[[3, 7, 11], "A view shares a.data, in the old order. Read with a.get(i, j)."]],
      });
    },
  },
};
