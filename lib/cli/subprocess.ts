import { spawn, type SpawnOptions } from "node:child_process";

/** How a program ended. One that could not start, or was killed, has the code `null`. */
export interface Exit {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end, with no shell. It never rejects: look at the code. */
export function runProgram(
  program: string,
  args: string[],
  { input, ...options }: SpawnOptions & { input?: string } = {},
): Promise<Exit> {
  return new Promise((resolve) => {
    const exit: Exit = { code: null, stdout: "", stderr: "" };
    const child = spawn(program, args, options);
    child.stdout?.setEncoding("utf8").on("data", (text) => exit.stdout += text);
    child.stderr?.setEncoding("utf8").on("data", (text) => exit.stderr += text);
    // A program that ends without reading its input is judged by its code.
    child.stdin?.on("error", () => {}).end(input);
    child.on("error", (error) => {
      exit.stderr += error.message;
      if (child.pid === undefined) resolve(exit);
    });
    child.on("close", (code) => resolve({ ...exit, code }));
  });
}

/** The end of what a program wrote, where its complaint usually is. */
export function lastLines({ stdout, stderr }: Exit, count = 15): string {
  return (stderr.trim() || stdout.trim()).split(/\r?\n/).slice(-count).join("\n");
}
