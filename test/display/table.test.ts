import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { saveTable, table, toCsv, toLatex, toMarkdown } from "splitwave";
import { AWKWARD, bundleOf, STUDY } from "./helpers.ts";

const lines = (value) => inspect(value).split("\n").map((line) => line.trim().split(/\s{2,}/));
const column = (values, options) =>
  lines(table(values.map((x) => ({ x })), options)).slice(2).flat();

const FULL = table({
  caption: "Errors",
  header: ["ε", "error"],
  groups: [
    { label: "β = 0", rows: [[1, { value: 1 / 900, second: 1.11e-3, bold: true, format: ".2e" }]] },
    { label: "β = 1", rows: [[0.5, { value: -2e-15, mark: "†" }]] },
  ],
  secondLabel: "printed",
  notes: ["† Round-off."],
});

test("each column gets a format that suits it", () => {
  expect(column([8, 131328])).toEqual(["8", "131328"]);
  expect(column([1, 0.03125, 0.1 + 0.2, 1e-5])).toEqual(["1", "0.03125", "0.3", "1e-5"]);
  expect(column([Math.PI, 2])).toEqual(["3.142", "2.000"]);
  expect(column([1 / 3, 1e-7 / 3, 0, NaN])).toEqual(["3.33e-1", "3.33e-8", "0", "NaN"]);
  expect(column([-1e-9, 12.345], { format: ".1f" })).toEqual(["0.0", "12.3"]);
  expect(column([4.27e-4], { format: { x: ".2E" } })).toEqual(["4.27E-4"]);
});

test("a number in a table is within 0.5% of its value", async () => {
  const number = fc.double({ min: -1e300, max: 1e300, noNaN: true });
  await fc.assert(
    fc.property(fc.array(number, { minLength: 1 }), (values) => {
      column(values).forEach((text, i) =>
        expect(Math.abs(text - values[i])).toBeLessThanOrEqual(0.00501 * Math.abs(values[i]))
      );
    }),
    { seed: 3 },
  );
});

test("records are grouped, chosen and renamed", () => {
  const records = [{ β: 0, n: 8, ok: true }, { β: 1, n: 16 }, { β: 0, n: 32, ok: false }];
  const { header, groups } = table(records, { groupBy: "β", columns: { ok: "fine", n: "N" } });
  expect(header).toEqual(["fine", "N"]);
  expect(groups.map(({ label, rows }) => [label, rows.flat().map((cell) => cell.value)])).toEqual([
    ["β = 0", ["yes", 8, "no", 32]],
    ["β = 1", [null, 16]],
  ]);
});

test("groups, bold cells, second values, marks and notes reach every format", async () => {
  const html = (await bundleOf(FULL))["text/html"];
  expect(html).toContain("<b>1.11e−3</b> <small>(1.11e−3)</small>");
  expect(html).toContain("−2e−15<sup>†</sup>");
  expect(html).not.toMatch(/color:|background/);
  expect(toMarkdown(FULL)).toContain("**1.11e-3** (1.11e-3) |");
  expect(toLatex(FULL)).toContain("{\\bfseries\\boldmath $1.11{\\times}10^{-3}$}");
  for (const text of [html, toMarkdown(FULL), inspect(FULL)]) {
    for (const part of ["Errors", "β = 1", "In brackets: printed.", "† Round-off."]) {
      expect(text).toContain(part);
    }
  }
  expect(Papa.parse(toCsv(FULL).trim(), { dynamicTyping: true }).data).toEqual([
    ["group", "ε", "error", "error (printed)", "error (mark)"],
    ["β = 0", 1, 1 / 900, 1.11e-3, null],
    ["β = 1", 0.5, -2e-15, null, "†"],
  ]);
  expect(toLatex(JSON.parse(JSON.stringify(FULL)))).toBe(toLatex(FULL));
});

test("labels stay text", async () => {
  const awkward = table([{ [AWKWARD]: AWKWARD }], { caption: AWKWARD, notes: [AWKWARD] });
  const html = (await bundleOf(awkward))["text/html"];
  expect(html.split("=a&lt;b&gt; &amp; c_d 5% <span>$</span>x<span>$</span>")).toHaveLength(5);
  expect(Papa.parse(toCsv(awkward).trim()).data).toEqual([[`'${AWKWARD}`], [`'${AWKWARD}`]]);
  expect(toMarkdown(awkward).split("a\\<b\\> \\& c\\_d 5% \\$x\\$")).toHaveLength(5);
  expect(toMarkdown(awkward)).toContain('\\| "q", \\*s\\*');
  expect(toLatex(awkward).split("\\& c\\_d 5\\% \\$x\\$ \\%\\{y\\} \\#1")).toHaveLength(5);
});

test("a study has order rows, marks and its reference's error", () => {
  const rows = lines(table(STUDY));
  expect(rows).toContainEqual(["τ = 0.4", "τ = 0.2", "τ = 0.1", "fit"]);
  expect(rows).toContainEqual(["ε = 1", "blew up", "4.00e-2", "1.00e-2"]);
  expect(rows).toContainEqual(["ε = 0.5", "4.00e-2", "1.00e-2", "2.00e-9†"]);
  expect(rows).toContainEqual(["order", "–", "2.00", "–", "2.00"]);
  expect(table(STUDY).notes).toEqual([
    expect.stringContaining("1.0e-9"),
    expect.stringMatching(/^†/),
  ]);
});

test("rows with different steps are not put under one heading", () => {
  const study = structuredClone(STUDY);
  study.rows[1].cells[0].step = 0.3;
  expect(lines(table(study))).toContainEqual(["0.3", "4.00e-2", "–"]);
});

test("no order is fitted to spectral convergence", () => {
  const fitted = (orders) => {
    const cells = orders.map((order, i) => ({ points: [8 << i], error: 1, order, status: "ok" }));
    const rows = [{ ...STUDY.rows[0], cells, order: (orders[1] + orders[2]) / 2 }];
    return table({ ...STUDY, varied: "points", rows }).groups[0].label;
  };
  expect(fitted([NaN, 6, 20])).toBe("ε = 1");
  expect(fitted([NaN, 1.9, 2.1])).toBe("ε = 1, fitted order 2.00");
});

test("a study's CSV has a line for each run", async () => {
  const folder = await mkdtemp(join(tmpdir(), "splitwave-"));
  await saveTable(join(folder, "study.csv"), STUDY);
  const text = await readFile(join(folder, "study.csv"), "utf8");
  await rm(folder, { recursive: true });
  const { data } = Papa.parse(text.trim(), { header: true, dynamicTyping: true });
  expect(data).toHaveLength(6);
  expect(data[0]).toMatchObject({ epsilon: 1, step: 0.4, error: null, status: "blew-up" });
  expect(data[5]).toMatchObject({ error: 2e-9, status: "reference", reference_error: 1e-9 });
});

test.each([
  [() => table(Promise.resolve([])), /forget await/],
  [() => table([]), /at least one/],
  [() => table([[1, 2]]), /records\[0\] must be an object/],
  [() => table([{ a: [1] }]), /records\[0\]\.a must be a number/],
  [() => table([{ error: 1 }], { columns: ["eror"] }), /Did you mean "error"/],
  [() => table([{ a: 1 }], { format: "%d" }), /"\.2e"/],
  [() => table([{ a: 1 }], { title: "A" }), /Did you mean "caption"/],
  [() => table({ header: ["a", "b"], rows: [[1]] }), /rows\[0\] has 1 cells.*header has 2/],
  [() => table({ header: ["a"], rows: [[{ value: 1, blod: true }]] }), /Did you mean "bold"/],
  [() => toLatex([{ a: 1 }]), /table\(…\) makes one/],
])("bad input %# is explained", (call, message) => expect(call).toThrow(message));
