/**
 * Checks the answers to the course's computer exercises. A check tries the answer on cases whose
 * outcome is known from mathematics or from the library; none holds a solution.
 * @module
 */
import { type Exercise, NotYet } from "./checks/exercise.ts";
import { lesson0 } from "./checks/lesson_0.ts";
import { lesson1 } from "./checks/lesson_1.ts";
import { lesson2 } from "./checks/lesson_2.ts";
import { lesson3 } from "./checks/lesson_3.ts";
import { lesson4 } from "./checks/lesson_4.ts";
import { lesson5 } from "./checks/lesson_5.ts";
import { lesson6 } from "./checks/lesson_6.ts";
import { lesson7 } from "./checks/lesson_7.ts";
import { lesson8 } from "./checks/lesson_8.ts";

const LESSONS = [lesson0, lesson1, lesson2, lesson3, lesson4, lesson5, lesson6, lesson7, lesson8];
const EXERCISES = new Map<string, Exercise>(LESSONS.flatMap((lesson) => Object.entries(lesson)));

/** What a check has to say. It shows itself in a notebook. */
export interface Feedback {
  readonly exercise: string;
  readonly status: "right" | "wrong" | "blank";
  /** What was found, for an answer that is not right. */
  readonly finding?: string;
  readonly hint?: string;
}

class Unfinished extends Error {
  override name = "Unfinished";
}

/** Stands where your code is to go. */
export function todo(): never {
  throw new Unfinished("Replace todo() with your own code.");
}

/** Tries `answer`, a function, and says whether it is right. Its errors become feedback. */
export async function checkAnswer(exercise: string, answer: unknown): Promise<Feedback> {
  const found = EXERCISES.get(exercise);
  if (!found) {
    const known = [...EXERCISES.keys()].map((name) => `"${name}"`).join(", ");
    throw new Error(`There is no check named ${JSON.stringify(exercise)}. There are ${known}.`);
  }
  try {
    if (typeof answer !== "function") {
      const hint = "Give checkAnswer the function's name alone, with no brackets after it.";
      throw new NotYet("The answer must be a function.", hint);
    }
    await found.test(answer as never);
    return shown({ exercise, status: "right" });
  } catch (error) {
    const status = error instanceof Unfinished ? "blank" : "wrong";
    const finding = error instanceof Unfinished || error instanceof NotYet
      ? error.message
      : `Your code stopped with ${error}`;
    const hint = (error instanceof NotYet && error.hint) || found.hint;
    return shown({ exercise, status, finding, hint });
  }
}

const LOOKS = {
  right: { sign: "✓", words: "right.", color: "#009e73" },
  wrong: { sign: "✗", words: "not yet.", color: "#d55e00" },
  blank: { sign: "○", words: "not yet.", color: "#888888" },
};

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);

function shown(feedback: Feedback): Feedback {
  const { exercise, status, finding = "", hint } = feedback;
  const { sign, words, color } = LOOKS[status];
  const headline = `${sign} Exercise ${exercise}: ${words}`;
  const style = `border-left:4px solid ${color};background:${color}18;padding:6px 12px`;
  // A blank exercise keeps its hint folded, so that a student can try without it.
  const hintHtml = !hint
    ? ""
    : status === "blank"
    ? `<details><summary style="cursor:pointer">Hint</summary>${escapeHtml(hint)}</details>`
    : `<br><i>Hint:</i> ${escapeHtml(hint)}`;
  const bundle = {
    "text/plain": `${headline} ${finding}`.trim() + (hint ? `\nHint: ${hint}` : ""),
    "text/html": `<div class="tex2jax_ignore mathjax_ignore" style="${style};line-height:1.6">` +
      `<b>${headline}</b> ${escapeHtml(finding)}${hintHtml}</div>`,
    "application/vnd.splitwave.exercise+json": { ...feedback },
  };
  return Object.defineProperty(feedback, Symbol.for("Jupyter.display"), { value: () => bundle });
}
