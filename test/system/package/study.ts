// A user's script, run beside an installed copy of the package.
import { convergence, kleinGordon, plot, saveFigure, solve } from "splitwave";
import { longTimeProblem, printedCells } from "splitwave/paper";

const solution = await solve(longTimeProblem(0.5), { points: 64, step: 0.01, until: 1 });

const problem = (epsilon: number) =>
  kleinGordon({ domain: [0, 2 * Math.PI], epsilon, u0: Math.sin, u1: Math.cos });
const study = await convergence(problem, {
  across: { epsilon: [1, 0.5] },
  step: [0.02, 0.01, 0.005],
  points: 64,
  until: 2,
  workers: 2,
  cache: false,
});
for (const ending of ["svg", "png", "html"]) await saveFigure(`errors.${ending}`, plot(study));

const orders: number[] = study.rows.map((row) => row.order);
console.log(
  JSON.stringify({ engine: solution.parameters.engine, orders, cells: printedCells(5).length }),
);

export function neverCalled(): void {
  // @ts-expect-error: with no types, a string would pass here, and the check would fail.
  solve(problem(1), { points: 64, step: "0.01", until: 1 });
}
