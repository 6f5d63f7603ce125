import { expect, test } from "vitest";
import { checkAnswer, todo } from "../../notebooks/course/exercises.ts";

const html = (feedback) => feedback[Symbol.for("Jupyter.display")]()["text/html"];

test("a blank keeps its hint folded, and a wrong answer shows it", async () => {
  expect(html(await checkAnswer("0.3", todo))).toContain("<details>");
  const wrong = await checkAnswer("0.3", () => 25);
  expect(wrong.finding).toBe("rootMeanSquare([1, 7]) gives 25, but should give 5.");
  expect(html(wrong)).toMatch(/Hint:<\/i> That is the mean square/);
});

test("what a student's code throws stays text", async () => {
  const feedback = await checkAnswer("0.3", () => {
    throw new Error("<b>&");
  });
  expect(html(feedback)).toContain("Error: &#60;b&#62;&#38;");
});

test("a value in place of the function, and a needless promise, are explained", async () => {
  expect((await checkAnswer("0.3", 5)).hint).toContain("name alone");
  expect((await checkAnswer("0.3", () => Promise.reject(new Error()))).finding).toContain(
    "promise",
  );
});

test("an unknown exercise is refused, with the known ones", async () => {
  await expect(checkAnswer("9.1", todo)).rejects.toThrow(/no check named "9.1".*"0.2"/);
});
