import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The Deno that the notebooks are tested on, as npx names it. */
export const DENO = "deno@2.9.6";

/** The folder of splitwave's package.json: a checkout, or an installed copy. */
export const PACKAGE: string = dirname(dirname(dirname(fileURLToPath(import.meta.url))));

export function ownManifest(): { version: string; exports: Record<string, { default: string }> } {
  return JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
}
