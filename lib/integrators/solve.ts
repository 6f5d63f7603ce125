import type { Problem } from "../equations/problem.ts";
import type { Solution } from "../equations/state.ts";
import { prepareJob } from "./job.ts";
import { checkRunOptions, type Hooks, type SolveOptions } from "./options.ts";
import { runJob } from "./run.ts";

/** Solves a problem, and shows nothing: progress and warnings go to the options' callbacks. */
export async function solve(
  problem: Problem,
  options: SolveOptions,
  hooks: Hooks = {},
): Promise<Solution> {
  checkRunOptions(options ?? {});
  return await runJob(prepareJob(problem, options), { ...options, ...hooks });
}
