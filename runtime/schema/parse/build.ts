import { createJudge } from "../../core/fits.js";
import type { Member } from "../../core/type.js";
import type { Builder, Form } from "./form.js";

/** Builds the result for a value that fits a form. It takes no call stack, and builds a shared or cyclic part only once. */
export function build(start: (builder: Builder) => unknown): unknown {
  const tasks: [fill: () => void, defaults: Member[]][] = [];
  const known = new Map<Form, Map<unknown, unknown>>();
  const builder = {
    judge: createJudge(),
    defaults: [] as Member[],
    later: (fill: () => void) => void tasks.push([fill, builder.defaults]),
    make(value: unknown, form: Form, defaults?: Member[]): unknown {
      if (value == null) return value;
      if (typeof value !== "object") return form.build(value, builder);
      const made = known.get(form) ?? new Map<unknown, unknown>();
      known.set(form, made);
      const outer = builder.defaults;
      builder.defaults = defaults ?? outer;
      if (!made.has(value)) made.set(value, form.build(value, builder));
      builder.defaults = outer;
      return made.get(value);
    },
  };
  const result = start(builder);
  for (let task; (task = tasks.pop());) {
    builder.defaults = task[1];
    task[0]();
  }
  return result;
}
