// The likely cause of one of make's errors, and its mend.
import { parseStatement } from "../syntax/statement.ts";

export interface Mistake {
  message: string;
  /** The line that make choked on, and the lines before it, nearest first. */
  line: string;
  before: string[];
  /** The text of the variable that the line consists of, if it does. */
  expandsTo?: string;
}

export interface Hint {
  hint: string;
  mark?: string;
}

type Hinter = (mistake: Mistake) => Hint | string | false | undefined;

function previousStatement({ before }: Mistake): string {
  return before.find((line) => !/^\s*(#|$|ifn?(eq|def)\s|else\b|endif\b)/.test(line)) ?? "";
}

function ruleKind(line: string): "rule" | "target variable" | undefined {
  const statement = parseStatement(line);
  return statement.kind !== "rule" || !statement.tail
    ? undefined
    : statement.tail.assignment
      ? "target variable"
      : "rule";
}

const otherMake: Hinter = ({ line }) => {
  const [bsd] = /^\.\s*(if|ifn?def|ifn?make|elif|else|endif|for|endfor|[-s]?include|undef|error)\b/.exec(line) ?? [];
  if (bsd)
    return {
      mark: bsd,
      hint: `'${bsd}' is BSD make syntax. mk2ts reads GNU make, which has ifeq, ifdef, include and $(foreach).`,
    };
  const [nmake] = /^!\s*(if|ifn?def|else|elseif|endif|include|error|message|undef)\b/i.exec(line) ?? [];
  return (
    nmake && {
      mark: nmake,
      hint: `'${nmake}' is NMAKE syntax. mk2ts reads GNU make, which has ifeq, ifdef and include.`,
    }
  );
};

const SEPARATOR_HINTS: Hinter[] = [
  otherMake,
  ({ line }) => {
    const [space] = /[\u00a0\u2000-\u200b\u202f\u3000]+/.exec(line) ?? [];
    const code = space?.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return (
      space && {
        mark: space,
        hint: `This is U+${code}, a ${code === "00A0" ? "no-break" : "typographic"} space, as text pasted from a web page has. Type a tab to start a recipe line, and plain spaces elsewhere.`,
      }
    );
  },
  ({ line }) => {
    const [written, keyword] = /\b(ifn?eq|ifn?def)[("']/.exec(line) ?? [];
    return (
      written && {
        mark: written,
        hint: `make needs a space after '${keyword}': write '${keyword} ${written.slice(-1)}'.`,
      }
    );
  },
  ({ line }) =>
    /^\s*(elif|elsif|elseif|else\s*if\b)/.test(line) && "make spells this 'else ifeq (…)' or 'else ifdef …'.",
  ({ line }) => /^(<{7}|={7}|>{7})/.test(line) && "This is a conflict marker from a merge. Resolve the conflict first.",
  ({ line }) => /^\s*endef\b/.test(line) && "No 'define' is open here.",
  ({ line }) =>
    /^(@\w+@|if !?[A-Z_]+$)/.test(line) &&
    "This looks like a template for configure or automake. Run ./configure, and convert the Makefile that it writes.",
  ({ line, expandsTo }) =>
    expandsTo !== undefined &&
    /=|^\s*(include|export|if)/m.test(expandsTo) &&
    `The line expands to a statement, but make reads expanded text only as a rule. Write $(eval ${line.trim()}).`,
  ({ before }) =>
    /\\[ \t]+$/.test(before[0] ?? "") &&
    "The line above has a space after its backslash, so it does not continue here. Remove the space.",
  (mistake) => {
    const [indent] = /^ [ \t]*/.exec(mistake.line) ?? [];
    const inRecipe = previousStatement(mistake).startsWith("\t") || ruleKind(previousStatement(mistake));
    return (
      !!indent &&
      !!inRecipe && {
        mark: indent,
        hint: "A recipe line starts with a tab, and this one starts with spaces. Replace them with one tab.",
      }
    );
  },
  ({ line }) =>
    /^\s*\$[({]shell\s/.test(line) &&
    "The command printed something, which make then read as a rule. Assign it instead: _ := $(shell …).",
  () =>
    "make read this line as a rule, and found no ':'. A command needs a tab before it and a rule above it; an assignment needs '='.",
];

const HINTS: [RegExp, ...Hinter[]][] = [
  [/^missing separator/, ...SEPARATOR_HINTS],
  [
    /^recipe commences before first target/,
    (mistake) => {
      const previous = previousStatement(mistake);
      const target = previous.split(":")[0]?.trim();
      return (
        ruleKind(previous) === "target variable" &&
        `The line above sets a target-specific variable, which takes no recipe. Add a line '${target}:' between the two.`
      );
    },
    () => ({
      mark: "\t",
      hint: "A line that starts with a tab is a recipe line, and no rule is open here. Indent with spaces, or move it under its rule.",
    }),
  ],
  [
    /^missing 'endif'/,
    () =>
      "This conditional is never closed. Add 'endif'; after a rule, one that starts with a tab counts as a recipe line.",
  ],
  [
    /^extraneous '(endif|else)'/,
    () =>
      "No conditional is open here. If its 'ifeq' starts with a tab after a rule, make took that for a recipe line.",
  ],
  [/^only one 'else'/, () => "Write 'else ifeq (…)' for a further case."],
  [/^invalid syntax in conditional/, () => 'The forms are: ifeq (a,b), ifeq "a" "b", and ifdef NAME with one name.'],
  [/^missing 'endef'/, () => "This 'define' is never closed. Add 'endef' on a line of its own, without a tab."],
  [
    /^unterminated (call|variable)/,
    ({ line }) => ({
      mark: /\$[({](?!.*\$[({])[\w-]*/.exec(line)?.[0],
      hint: "A bracket is not closed. Count them, and mind that a '#' outside brackets starts a comment.",
    }),
  ],
  [
    /^Recursive variable/,
    ({ message }) => {
      const name = /'(.*)'/.exec(message)?.[1];
      return {
        mark: `$(${name})`,
        hint: `With '=', the value is expanded on each use, and so needs itself. Use '${name} += …' to add to it, or ':=' to expand it once.`,
      };
    },
  ],
  [
    /^(multiple target patterns|target pattern contains no)/,
    otherMake,
    () => "The line has a further ':' once it is expanded, as a URL or a Windows path has. Escape it as '\\:'.",
  ],
  [
    /^empty variable name/,
    () => "Nothing is left of the name before the '='. If it comes from a variable or an argument, that is empty here.",
  ],
  [
    /^No rule to make target/,
    () =>
      "Create the file or fix its name. Use -include if it may be absent, or pass --data FILE to have a runner read it on each run.",
  ],
  [/^No targets/, () => "The makefile declares no rule that could be the default goal."],
  [
    /is not a text file$/,
    () => "It holds NUL bytes: it is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.",
  ],
  [/: Is a directory$/, () => "Name a makefile, or use -C to convert the one in a folder."],
  [/nest without end$/, () => "A function, template or file uses itself with no case that ends it."],
  [/grows without end/, () => "A value is fed back into itself."],
];

export function hintFor(mistake: Mistake): Hint | undefined {
  const [, ...hinters] = HINTS.find(([pattern]) => pattern.test(mistake.message)) ?? [];
  for (const hinter of hinters) {
    const found = hinter(mistake);
    if (found) return typeof found === "string" ? { hint: found } : found;
  }
  return undefined;
}
