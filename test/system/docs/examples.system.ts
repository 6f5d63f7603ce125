import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { runProgram } from "../../../lib/cli/subprocess.ts";
import { examples } from "../../tools/examples.ts";
import { project } from "../../tools/project.ts";
import { scratchFolders } from "../../tools/scratch.ts";

const scratch = scratchFolders();
const pages = ["README.md", ...readdirSync(join(project, "docs")).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"));
const env = { ...process.env, NO_COLOR: "1", SPLITWAVE_CACHE: "" };

/** An empty folder in which the package's names mean this checkout. */
function userFolder() {
  const folder = scratch();
  const source = (path) => pathToFileURL(join(project, path)).href;
  const { dependencies } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
  const imports = {
    "splitwave": source("lib/mod.ts"),
    "splitwave/paper": source("lib/paper/mod.ts"),
    "ndarray": `npm:ndarray@${dependencies.ndarray}`,
  };
  writeFileSync(join(folder, "imports.json"), JSON.stringify({ imports }));
  return folder;
}

describe.each(pages)("%s", (page) => {
  // The blocks that need a cluster are run by test/system/slurm.
  const blocks = examples(join(project, page)).filter(({ note }) => note !== "slurm");

  test.concurrent.each(blocks)("the example at line $line type-checks and runs", async (block) => {
    const cwd = userFolder();
    // A block that begins with a file's name is that file, for the blocks after it.
    for (const { code } of blocks.filter(({ line }) => line < block.line)) {
      const name = code.match(/^\/\/ (\w+\.ts)\b/)?.[1];
      if (name) writeFileSync(join(cwd, name), code);
    }
    writeFileSync(join(cwd, "example.ts"), block.code);
    const settings = ["--config", join(project, "deno.json"), "--import-map", "imports.json"];
    const args = ["run", "-A", "--check", ...settings, "example.ts"];
    const exit = await runProgram(process.execPath, args, { cwd, env });
    expect(exit.code, exit.stderr).toBe(0);
  });

  test("its links lead to files that exist", () => {
    const text = readFileSync(join(project, page), "utf8").replace(/```[^]*?```|`[^`]*`/g, "");
    const targets = [...text.matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)].map((link) => link[1]);
    expect(targets.filter((target) => !existsSync(join(project, dirname(page), target)))).toEqual(
      [],
    );
  });
});

test("the README has an example", () => {
  expect(examples(join(project, "README.md"))).not.toEqual([]);
});

test("the examples in the doc comments type-check and run", async () => {
  const args = ["test", "-A", "--doc", "--parallel", join(project, "lib")];
  const settings = ["--config", join(project, "deno.json")];
  const exit = await runProgram(process.execPath, [...args, ...settings], { cwd: scratch(), env });
  expect(exit.code, exit.stdout + exit.stderr).toBe(0);
  expect(exit.stdout).toMatch(/ok \| [1-9]\d+ passed/);
});
