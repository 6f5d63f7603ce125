import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import process from "node:process";
import { CommandError } from "./command_error.ts";
import { lastLines, runProgram } from "./subprocess.ts";

const CANDIDATES = [
  "python3",
  "python",
  "py",
  "python3.13",
  "python3.12",
  "python3.11",
  "python3.10",
];
const PROBE = "import sys; sys.exit(sys.version_info < (3, 10))";
const UNFINISHED = "unfinished-";
const DAY = 86_400_000;

/** Where a virtual environment keeps its interpreter. */
export function interpreter(folder: string, platform: string = process.platform): string {
  return platform === "win32"
    ? join(folder, "Scripts", "python.exe")
    : join(folder, "bin", "python");
}

/** Our environment variables, less those that would lead Python to the user's own packages. */
export function isolatedVariables(): NodeJS.ProcessEnv {
  const foreign =
    /^(PYTHON(PATH|HOME|STARTUP|DONTWRITEBYTECODE)|PIP_(USER|TARGET|PREFIX)|JUPYTER.*)$/i;
  const kept = Object.entries(process.env).filter(([name]) => !foreign.test(name));
  return { ...Object.fromEntries(kept), PYTHONNOUSERSITE: "1", PYTHONUTF8: "1" };
}

/**
 * The interpreter of a private environment in `project`/.splitwave that holds exactly the pinned
 * packages of the file `requirements`. The first call makes it.
 *
 * It is built under a temporary name and renamed when whole, so an interrupted set-up is never
 * taken for a finished one, and two at once need no lock. Renaming breaks only the scripts in its
 * bin folder: run tools as `python -m`.
 */
export async function pythonEnvironment(project: string, requirements: string): Promise<string> {
  const name = basename(requirements, ".txt");
  const hash = createHash("sha256").update(await readFile(requirements)).digest("hex");
  const parent = join(project, ".splitwave", "python");
  const folder = join(parent, `${name}-${hash.slice(0, 12)}`);
  if (existsSync(folder)) {
    if (await works(folder)) return interpreter(folder);
    // The Python that it was made from has been removed or upgraded.
    await remove(folder);
  }

  const python = await findPython();
  console.error(`Setting up Python packages (${name}) in .splitwave. This is needed only once.`);
  await mkdir(parent, { recursive: true });
  await removeAbandoned(parent);
  const unfinished = await mkdtemp(join(parent, UNFINISHED));
  try {
    await install(python, unfinished, requirements);
    await rename(unfinished, folder).catch((error) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await remove(unfinished);
  }
  return interpreter(folder);
}

async function works(folder: string): Promise<boolean> {
  const probe = "import importlib.util as u; assert u.find_spec('pip')";
  const exit = await runProgram(interpreter(folder), ["-c", probe], { env: isolatedVariables() });
  return exit.code === 0;
}

async function findPython(): Promise<string> {
  for (const name of CANDIDATES) {
    const exit = await runProgram(name, ["-c", PROBE], { env: isolatedVariables() });
    if (exit.code === 0) return name;
  }
  throw new CommandError(
    "Jupyter needs Python 3.10 or later, but none is on the PATH. Install it, and run this again:\n" +
      "  Debian, Ubuntu   sudo apt install python3 python3-venv\n" +
      "  macOS            brew install python\n" +
      "  Windows          winget install Python.Python.3.13",
  );
}

async function install(python: string, folder: string, requirements: string): Promise<void> {
  const env = isolatedVariables();
  const made = await runProgram(python, ["-m", "venv", folder], { env });
  if (made.code !== 0) {
    throw new CommandError(
      `${python} could not make a virtual environment. Install its venv module (on Debian and ` +
        `Ubuntu: sudo apt install python3-venv), and run this again. It said:\n${lastLines(made)}`,
    );
  }
  const flags = [
    "--no-deps",
    "--no-compile",
    "--no-cache-dir",
    "--no-input",
    "--disable-pip-version-check",
  ];
  const pip = ["-m", "pip", "install", ...flags, "--requirement", requirements];
  const installed = await runProgram(interpreter(folder), pip, { env });
  if (installed.code !== 0) {
    throw new CommandError(
      "pip could not install the Python packages. The first run needs a network connection; " +
        `check it, and run this again. pip said:\n${lastLines(installed)}`,
    );
  }
}

/** Clears what killed set-ups left behind. A recent folder may belong to one still under way. */
async function removeAbandoned(parent: string): Promise<void> {
  for (const name of await readdir(parent)) {
    if (!name.startsWith(UNFINISHED)) continue;
    const found = await stat(join(parent, name)).catch(() => undefined);
    if (found && Date.now() - found.mtimeMs > DAY) await remove(join(parent, name));
  }
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true });
}
