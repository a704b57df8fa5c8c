import { uses } from "./features.ts";
import { hooks, refuse } from "./host.ts";
import { lookUp } from "./reflection.ts";
import { find, get, type Text } from "./variables.ts";

const BUILT_IN = /^(A[RS]|ARFLAGS|C[CO]|CPP|CXX|[FP]C|LD|LEX|RM|YACC|MAKE\w*|OUTPUT_OPTION|(COMPILE|LINK)\.\w+)$/;

function reference(whole: string, round?: string, curly?: string, single = ""): string {
  const name = round ?? curly ?? single;
  const tooMuch =
    /^[({]$|^[-a-z]+\s/.test(name) ||
    (!uses.computedNames && name.includes(":")) ||
    (BUILT_IN.test(name) && !find(name));
  return /^\$?$/.test(name)
    ? "$"
    : tooMuch
      ? refuse(`'${whole}' in a value needs more of make than this file has`)
      : uses.computedNames
        ? lookUp(name)
        : get(name);
}

/** Text from the command line, the environment or a data file can name variables, but not call functions. */
export function compileText(source: string): Text {
  if (uses.hooks && hooks.compile) return hooks.compile(source);
  return source.includes("$")
    ? Object.assign(() => source.replace(/\$(?:\(([^$()]+)\)|\{([^${}]+)\}|(.?))/gs, reference), { source })
    : source;
}
