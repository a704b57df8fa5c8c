import type { Engine } from "../build/engine.ts";
import { lacksPart, mistake } from "../text/stop.ts";
import { words } from "../text/words.ts";
import type { Actions } from "./actions.ts";
import { FUNCTIONS_OF_PARTS } from "./owner-functions.ts";
import { mostTextsOf, rejectExtraText } from "./owner-mistakes.ts";

/** Lets each function check its arguments, and see the variables of the action that calls it. */
function guardFunctions(make: Record<string, unknown>, actions: Actions): void {
  for (const [name, plain] of Object.entries(make)) {
    if (typeof plain !== "function") continue;
    const count = mostTextsOf(name, plain);
    make[name] = (...args: unknown[]): unknown => {
      if (args.length > count) rejectExtraText(name, args[count]);
      return actions.isCalling() ? actions.within(() => plain(...args)) : plain(...args);
    };
  }
}

/** Turns the functions of the core and of the parts into what an owner gets. One of an absent part says so. */
export function completeTools(
  make: Record<string, unknown>,
  { engine, actions, parts }: { engine: Engine; actions: Actions; parts: string[] },
): void {
  const { variables } = engine;
  guardFunctions(make, actions);
  const absent = Object.entries(FUNCTIONS_OF_PARTS).filter(([part]) => !parts.includes(part));
  for (const [part, names] of absent)
    for (const name of words(names)) make[name] = () => lacksPart(part, `'${name}' is called`);
  const v: ProxyHandler<object> = {
    get: (_, name) =>
      actions.isCalling() ? actions.within(() => variables.get(String(name))) : variables.get(String(name)),
    set: (_, name) => mistake(`v.${String(name)} can only be read. Assign with set`),
  };
  const auto: ProxyHandler<object> = { get: (automatic, name) => actions.within(() => Reflect.get(automatic, name)) };
  Object.assign(make, { v: new Proxy({}, v), auto: new Proxy(variables.automatic, auto) });
}
