import { escapeXml } from "../../display/escape.ts";
import type { Findings } from "../findings.ts";
import { inlineHtml } from "./markdown.ts";
import { anchor, cellAnchor, notebookHtml, preformatted } from "./notebook_html.ts";
import { pageHtml } from "./page.ts";

const TITLE = "Reproduction of arXiv:2001.10868";

/** One page with the summary, a list of all verdicts, and every notebook in full. */
export function reportHtml(all: Findings[], summary: string): string {
  const menu = all.map(({ file, title, problems }) =>
    `<a href="#${anchor(file)}">${problems.length > 0 ? mark(false) : ""} ${inlineHtml(title)}</a>`
  );
  return pageHtml(
    TITLE,
    `<nav>
<label><input type="checkbox" id="code" checked> Show the code</label>
<a href="#summary">Summary</a>
${menu.join("\n")}
</nav>
<main>
<section id="summary" class="summary">
<h1>${TITLE}</h1>
${preformatted(summary, "text")}
<h2>Verdicts</h2>
<p>Each is numerical evidence, not proof, and leads to the cell that computes it.</p>
<table>${all.map(verdictRows).join("\n")}</table>
</section>
${all.map(({ file, notebook }) => notebookHtml(file, notebook)).join("\n")}
</main>`,
  );
}

function verdictRows({ file, title, verdicts }: Findings): string {
  if (verdicts.length === 0) return "";
  const rows = verdicts.map(({ claim, passed, cell }) =>
    `<tr><td>${mark(passed)}</td><td><a href="#${cellAnchor(file, cell)}">${
      escapeXml(claim)
    }</a></td></tr>`
  );
  return [`<tr><th colspan="2">${inlineHtml(title)}</th></tr>`, ...rows].join("\n");
}

function mark(passed: boolean): string {
  return passed ? '<span class="passed">✓ passed</span>' : '<span class="failed">✗ failed</span>';
}
