import { escapeXml } from "../../display/escape.ts";
import { mathStyle } from "./markdown.ts";

const STYLE = `
body { margin: 0; font: 16px/1.55 system-ui, sans-serif; color: #1c2128; background: #fff; }
main { max-width: 62rem; margin: 0 auto; padding: 1rem 2rem 4rem; }
nav { padding: 1rem; background: #f6f8fa; font-size: 14px; box-sizing: border-box; }
nav a { display: block; padding: .25rem 0; color: inherit; text-decoration: none; }
nav a:hover { text-decoration: underline; }
nav label { display: block; margin-bottom: .75rem; }
@media (min-width: 70rem) {
  nav { position: fixed; inset: 0 auto 0 0; width: 17rem; overflow-y: auto; }
  nav + main { margin-left: max(17rem, 50% - 25rem); }
}
@media print { nav { display: none; } }
section + section { margin-top: 3rem; border-top: 2px solid #d0d7de; }
h1, h2, h3 { line-height: 1.25; }
a { color: #0b5cad; }
pre { margin: .5rem 0; font: 13px/1.45 ui-monospace, monospace; overflow-x: auto; }
code { font: 90% ui-monospace, monospace; }
pre.code, pre.error { padding: .6rem .8rem; background: #f6f8fa; border-radius: 4px; }
pre.text, pre.error { white-space: pre-wrap; }
pre.error { background: #ffebe9; }
body:has(#code:not(:checked)) pre.code { display: none; }
.output { margin: .6rem 0; overflow-x: auto; }
.output img { max-width: 100%; }
.katex { font-size: 1.1em; }
table { border-collapse: collapse; }
th, td { padding: .2rem .6rem; }
.cell > table :is(th, td), .summary :is(th, td) { border-bottom: 1px solid #d8dee4; text-align: left; vertical-align: top; }
.passed { color: #0b6b4f; white-space: nowrap; }
.failed { color: #b42318; font-weight: bold; }
`;

/** A whole HTML page that loads nothing and runs no script. */
export function pageHtml(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="splitwave report, format 1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
<title>${escapeXml(title)}</title>
<style>${mathStyle()}${STYLE}</style>
</head>
<body>
${body}
</body>
</html>
`;
}
