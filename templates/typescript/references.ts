import { uses } from "./features.ts";
import { hooks, refuse } from "./host.ts";
import { lookUp } from "./reflection.ts";
import { find, get, type Text } from "./variables.ts";

/** make's own variables. An output has only those that it was seen to need. */
export const BUILT_IN =
  /^(A[RS]|ARFLAGS|C[CO]|CPP|CXX|[FP]C|F77|GET|LD|LEX|LINT|M2C|OBJC|RM|TEX|TEXI2DVI|C?(TANGLE|WEAVE)|YACC|MAKE(INFO|_COMMAND|_HOST|_VERSION)?|OUTPUT_OPTION|(COMPILE|LINK|LINT|LEX|YACC|PREPROCESS)\.\w+)$/;

function reference(whole: string, round?: string, curly?: string, single = ""): string {
  const name = round ?? curly ?? single;
  const tooMuch =
    /^[({]$|^[-a-z]+\s/.test(name) ||
    (!uses.computedNames && name.includes(":")) ||
    ((BUILT_IN.test(name) || name.startsWith("MAKE")) && !find(name));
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
