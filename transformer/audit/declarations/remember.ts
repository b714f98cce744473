import type { Port } from "../../compiler/port.js";

/** Entries pass on much of what others export, so each question is asked once for a type or a symbol. */
export function remember<Subject extends object, Answer>(
  ask: (port: Port, subject: Subject) => Answer,
): (port: Port, subject: Subject) => Answer {
  const known = new WeakMap<Subject, { answer: Answer }>();
  return (port, subject) => {
    const found = known.get(subject) ?? { answer: ask(port, subject) };
    known.set(subject, found);
    return found.answer;
  };
}
