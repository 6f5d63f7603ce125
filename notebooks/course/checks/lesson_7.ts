import { brief, expectNumbers, expectValue, type Lesson, NotYet } from "./exercise.ts";

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

export const lesson7: Lesson = {
  "7.3": {
    hint: "Repeat the lesson's argument, for steps whose local error is C τ^(r+1).",
    test(answer: (r: number) => number[]) {
      for (const r of [2, 4, 6]) {
        const [call, weights] = [`jumpWeights(${r})`, answer(r)];
        expectValue(call, weights);
        if (!Array.isArray(weights) || weights.length !== 3 || weights[0] !== weights[2]) {
          throw new NotYet(`${call} gives ${brief(weights)}, but should have the form [a, b, a].`);
        }
        expectNumbers(`The sum of ${call}`, sum(weights), 1);
        const left = (power: number) => 2 * weights[0] ** power - Math.abs(weights[1]) ** power;
        if (Math.abs(sum(weights.map((w) => w ** (r + 1)))) < 1e-9) continue;
        const hint = Math.abs(left(r)) < 1e-9
          ? "The power to cancel is that of the local error, which is one above the order."
          : Math.abs(left(3)) < 1e-9
          ? "Those are the weights for r = 2. The power to cancel depends on r."
          : undefined;
        throw new NotYet(`${call} gives ${brief(weights)}, whose errors do not cancel.`, hint);
      }
    },
  },
  "7.4": {
    hint: "Write out the nine flows of three Strang steps, and see which of them are neighbours.",
    test(answer: (weights: number[]) => [string, number][]) {
      const cases = [[[1], [0.5, 1, 0.5]], [[2, -4, 3], [1, 2, -1, -4, -0.5, 3, 1.5]]];
      for (const [weights, times] of cases) {
        const [call, stages] = [`stagesOf(${brief(weights)})`, answer([...weights])];
        expectValue(call, stages);
        if (!Array.isArray(stages) || !stages.every((stage) => stage?.length === 2)) {
          throw new NotYet(`${call} should give a list of pairs such as ["kick", 1].`);
        }
        const flows = stages.map(([flow]) => flow).join(", ");
        const expected = times.map((_, j) => j % 2 ? "kick" : "drift").join(", ");
        if (flows !== expected) {
          const hint = flows.includes("drift, drift")
            ? "Merge each two drifts in a row, by adding their weights."
            : undefined;
          throw new NotYet(`${call} has the flows ${flows}, but should have ${expected}.`, hint);
        }
        expectNumbers(`For the weights of its stages, ${call}`, stages.map(([, w]) => w), times);
      }
    },
  },
  "7.5": {
    hint: "Find the step at which the error equals the tolerance. How many such steps make T?",
    test(answer: (kicks: number, C: number, r: number, T: number, tolerance: number) => unknown) {
      expectNumbers("kicksNeeded(3, 16, 4, 5, 1e-4)", answer(3, 16, 4, 5, 1e-4), 300, {
        tolerance: 0.011,
        mistakes: [
          [100, "That is the number of steps. Each takes several kicks."],
          [60, "That is the work for one unit of time."],
          [75, "A larger C calls for a shorter step."],
        ],
      });
      const found = answer(1, 0.25, 2, 10, 1e-6);
      expectNumbers("kicksNeeded(1, 0.25, 2, 10, 1e-6)", found, 5000, { tolerance: 1e-3 });
    },
  },
};
