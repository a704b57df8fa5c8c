// Whether a Program may start make.
import { Flow } from "./flow.ts";
import type { Program, Value } from "./program.ts";
import { isApply, outline } from "./values.ts";
import { recipeOf, walk } from "./walk.ts";

export function mentionsMake(flow: Flow): (value: Value) => boolean {
  return flow.search((value) =>
    typeof value === "string"
      ? /(^|[\s;&|(`"'=])make($|[\s;&|)`"'])|\$\{?MAKE\b/.test(value)
      : value.kind === "variable" && /^MAKE(_COMMAND)?$/.test(outline(value.name)),
  );
}

export function callsMake({ body }: Program): boolean {
  const commands: Value[] = [];
  walk(body, {
    statement(statement) {
      commands.push(...recipeOf(statement).map(({ value }) => value));
    },
    value(value) {
      if (isApply(value, "shell", "shellLines")) commands.push(value.args[0] ?? "");
    },
  });
  return commands.some(mentionsMake(new Flow(body)));
}
