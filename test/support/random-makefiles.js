// Random makefiles with random runs, as fast-check arbitraries, so that a failure shrinks.
import * as fc from "fast-check";
import { parseCase } from "./case-file.js";

const VARIABLES = ["A", "B", "C", "D", "E"];
const TASKS = ["one", "two", "three"];
const FILES = ["a.out", "b.out", "sub/c.out"];

const pick = (...values) => fc.constantFrom(...values);
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const lines = (item, most, least = 0) =>
  fc.array(item, { minLength: least, maxLength: most }).map((all) => all.join(""));

const word = pick("a", "b", "x.c", "sub/y.o", "a.b.c", "-g", "1", "2", "A", "k=v", "%.c");
const words = fc.array(word, { maxLength: 3 }).chain((list) => pick(list.join(" "), ` ${list.join("  ")} `));
const pattern = pick("%", "%.c", "a%", "sub/%", "a", "%.o", "");

/** Text that reads only the given variables. A variable reads only those before it, so that none refers to itself. */
function expression(names, extra = []) {
  const reference = pick(
    ...names.flatMap((name) => [`$(${name})`, `$(${name}:.c=.o)`, `$(origin ${name})`, `$(flavor ${name})`]),
    ...extra,
    "$(UNSET)",
  );
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2, depthIdentifier: "value" },
      words,
      reference,
      reference,
      tie("call"),
      text`${tie("value")}${pick(" ", "")}${tie("value")}`,
    ),
    call: fc.oneof(
      text`$(${pick("strip", "sort", "dir", "notdir", "basename", "suffix", "words", "firstword", "lastword")} ${tie("value")})`,
      text`$(${pick("filter", "filter-out", "findstring", "addprefix", "addsuffix")} ${pattern},${tie("value")})`,
      text`$(${pick("subst", "patsubst")} ${pattern},${pattern},${tie("value")})`,
      text`$(${pick("join", "or", "and", "if")} ${tie("value")},${tie("value")})`,
      text`$(if ${tie("value")},${tie("value")},${tie("value")})`,
      text`$(foreach w,${tie("value")},${pick("<$(w)>", "$(w).x", "$(call wrap,$(w))", "$(item)")})`,
      text`$(call wrap,${tie("value")})`,
      text`$(${pick("word 2", "wordlist 1,2", "wordlist 2,9")},${tie("value")})`,
      pick("$(wildcard *.in)", "$(shell cat setting)", "$(MAKECMDGOALS)"),
    ),
  })).value;
}

const anyValue = (extra) => expression(VARIABLES, extra);
const assignment = (prefix, extra) =>
  fc
    .nat(VARIABLES.length - 1)
    .chain(
      (index) =>
        text`${prefix}${pick(VARIABLES[index])} ${pick("=", ":=", "+=", "?=")} ${expression(VARIABLES.slice(0, index), extra)}\n`,
    );
const test = fc.oneof(
  text`${pick("ifdef", "ifndef")} ${pick(...VARIABLES)}\n`,
  text`${pick("ifeq", "ifneq")} (${anyValue()},${pick("", "a", "1", "$(A)")})\n`,
);

function recipe(automatic) {
  const line = text`\t${pick("@", "", "-", "@")}echo '$@ [${anyValue(automatic)}]'${pick("", "", ' "$$A|$$C"')}\n`;
  return lines(fc.oneof(line, line, text`${test}${line}else\n${line}endif\n`), 2, 1);
}

const templateLine = fc.oneof(
  assignment(pick("", "$(1): "), ["$(1)", "$$(UNSET)"]),
  text`$(1)_LIST ${pick("=", ":=", "+=")} ${pick("$(A)", "$$(A)", "$(2) $$(B)", "$(if $(C),$$(D),none)")}\n`,
  text`$(1): ${pick("", "a.out", "| b.out")}\n\t@echo '$$@ ${pick("$(A)", "$$(B)", "$$($(1)_LIST)", "[$(2)]", "$$^", "$$(words $(C))")}'\nall: $(1)\n`,
  text`ifeq (${pick("$(2)", "$$(A)", "$(B)")},a)\n$$(info $(1) matched)\nendif\n`,
);

const statement = fc.letrec((tie) => ({
  statement: fc.oneof(
    { maxDepth: 2, depthIdentifier: "statement" },
    assignment(pick("", "", "", "override ", "export ")),
    assignment(text`${pick(...TASKS, ...FILES, "%.out", "all")}: ${pick("", "", "private ", "export ", "override ")}`),
    text`$(info [${anyValue()}])\n`,
    text`${pick("export", "unexport", "undefine")} ${pick(...VARIABLES)}\n`,
    text`${pick("all", "one")}: ${pick("", "| ")}${pick(...TASKS.slice(1), ...FILES)}\n`,
    text`$(eval $(call template,${pick("p", "q")},${anyValue()}))\n`,
    text`$(foreach t,${pick("r s", "$(basename $(wildcard *.in))")},$(eval $(call template,$(t)-task,${pick("a", "$(B)", " ")})))\n`,
    text`${test}${lines(tie("statement"), 2)}${fc.oneof(pick(""), text`else\n${lines(tie("statement"), 2)}`)}endif\n`,
  ),
})).statement;

const fileRules = text`%.out: %.in ${pick("", "shared.in", "| two")}\n${recipe(["$<", "$*", "$^", "$?", "$(@D)"])}\t@cat $< > $@\n`;
const taskRules = fc
  .tuple(...TASKS.map((name) => text`${pick(name)}:\n${recipe(["$^", "$|"])}`))
  .map((rules) => rules.join(""));

const step = fc.oneof(
  text`${pick("", "", "A=env ", "'C=$(A) e' ")}make ${pick("", "", "B=given ", "A=a ", "'D+=more' ")}${pick("", "", "", "-n ", "-k ")}${pick("", "", "one", "a.out two")}\n`,
  text`! ${pick("touch a.in", "touch shared.in", "echo b > setting", "echo new > d.in", "rm -f b.out")}\nmake\n`,
);

/** The text of a .case file. */
export const randomCase = text`-- Makefile --
all:
.PHONY: all one two three
wrap = ($(1))
item = i$(w)
define template
${lines(templateLine, 3, 1)}endef
${lines(statement, 8, 2)}all: one a.out
${fileRules}${taskRules}-- a.in --
a
-- b.in --
-- shared.in --
-- sub/c.in --
-- setting --
a
-- steps --
make
${lines(step, 3, 1)}`;

/** Ninja has no dry run like that of make, and regenerates its file without printing what reading does. */
export function caseFor(format, source) {
  if (format !== "ninja") return parseCase(source);
  const regenerates = /^! echo /m.test(source);
  const quiet = regenerates ? source.replaceAll("$(info ", "$(if ,") : source;
  return { ...parseCase(quiet.replace(/ -[nk] /g, " ")), ignoresWarnings: regenerates };
}
