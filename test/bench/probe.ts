/** One measurement in a process of its own, so that nothing is warm and the peak memory is its own. @module */
import process from "node:process";
import { solve } from "../../lib/integrators/solve.ts";
import { parseGrid, problemOn, splitwave, STEP } from "./peers.ts";

const [what, name, count] = process.argv.slice(2),
  grid = parseGrid(name),
  problem = problemOn(grid);
const options = { points: grid.points, step: STEP, until: STEP, threads: 1 };
const peak = (): number => 1024 * process.resourceUsage().maxRSS;

async function milliseconds(times: number): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < times; i++) await solve(problem, options);
  return (performance.now() - start) / times;
}

const probes: Record<string, () => Promise<number[]>> = {
  /** The first solve of one step, and later ones. */
  first: async () => [await milliseconds(1), await milliseconds(Number(count))],
  /** Microseconds a step, the peak memory, and its part that the solve added. */
  async scale() {
    const before = peak(), { microsecondsPerStep } = await splitwave("wasm")(grid, Number(count));
    return [microsecondsPerStep, peak(), peak() - before];
  },
  /** Memory after each of three rounds of solves. */
  async repeat() {
    const sizes = [];
    for (let round = 0; round < 3; round++) {
      await milliseconds(Number(count));
      sizes.push(process.memoryUsage().rss);
    }
    return sizes;
  },
};
console.log(JSON.stringify(await probes[what]()));
