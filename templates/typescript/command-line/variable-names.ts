// Types by which a misspelt variable is an error, while a name that is worked out is none.
import type { Modifiers, Text } from "../variables/variables.ts";

/** A record needs no key for `string`, or for a type such as `${string}_FLAGS`. */
type IfComputed<Given extends string> = Record<never, never> extends Record<Given, true> ? Given : never;

type Assigner<Name> = <Given extends string>(name: Name | IfComputed<Given>, value: Text, how?: Modifiers) => void;

/** The functions that take a variable's name. */
export interface ByVariableName<Name extends string> {
  /** Every variable by name: `v.CC`. One that is not set is empty. */
  v: Readonly<Record<Name, string>>;
  /** Gives a variable a value that is worked out now. */
  set: Assigner<Name>;
  /** Gives it one that is worked out on each use. */
  lazy: Assigner<Name>;
  /** The same, unless it is set already, for example in the environment. */
  byDefault: Assigner<Name>;
  /** Adds words to it. */
  append: Assigner<Name>;
  isSet: <Given extends string>(name: Name | IfComputed<Given>) => boolean;
}
