// Small random projects in the manner of C, with a compiler in awk. Each choice shrinks to its first value.
// Every recipe says that it ran, and what it writes follows from what it read.
// The makefiles are right under `make -j`, apart from the goals that clean or run a task, and then build.
import * as fc from "fast-check";

const pick = (...values) => fc.constantFrom(...values);
/** Undefined for about one project in three. */
const maybe = (...values) => fc.option(pick(...values), { nil: undefined, freq: 3 });

/** A recipe fails while its source holds this word. */
export const MARKER = "BROKEN";

const COMPILER = String.raw`# Inlines the "#include FILE" lines of a source into "out", and lists those files in "deps".
function read(file,    line, status) {
  while ((status = (getline line < file)) > 0) {
    if (sub(/^#include /, "", line)) { headers = headers " " line; rules = rules line ":\n"; read(line) }
    else text = text line "\n"
  }
  if (status < 0) missing = 1
  close(file)
}
BEGIN {
  read(ARGV[1])
  if (deps) { printf "%s: %s%s\n%s", targets, ARGV[1], headers, (stubs ? rules : "") > deps; close(deps) }
  if (!out) exit
  if (missing || text ~ /${MARKER}/) { if (half) print "half" > out; print "cannot compile " ARGV[1]; exit 1 }
  printf "[%s]\n%s", flags, text > out
  print "made " out
}`;

const SOURCE_LISTS = {
  fixed: "src/main.c src/a.c src/b.c",
  wildcard: "$(wildcard src/*.c)",
  find: "$(shell find src -name '*.c' | sort)",
};

const SEARCHES = { vpath: "vpath %.c over src", VPATH: "VPATH = over:src" };

const choices = fc.record(
  {
    sources: pick("fixed", "wildcard", "find"),
    search: pick(undefined, undefined, "vpath", "VPATH"),
    rules: pick("pattern", "static", "explicit"),
    objectFolder: maybe("mkdir", "order-only"),
    dependencies: maybe("plain", "two targets", "renamed", "own rule"),
    dependenciesIncluded: pick("by name", "by wildcard", "mandatory"),
    stubs: fc.boolean(),
    header: maybe("explicit", "pattern", "if changed", "maybe never"),
    headerNeeded: pick("directly", "order-only", "undeclared"),
    remadeInclude: pick(undefined, "include", "-include"),
    config: maybe("read", "prerequisite"),
    subMake: maybe("plain", "stamp", "task", "same recipe", "loop", "variables", "forced", "empty recipe"),
    targetVariable: maybe("object", "pattern", "program", "goal"),
    automatic: pick(undefined, undefined, "$?", "$^"),
    glob: fc.boolean(),
    stamp: fc.boolean(),
    competingRules: fc.boolean(),
    deletesOnError: fc.boolean(),
    failsHalfway: fc.boolean(),
    dependsOnMakefile: fc.boolean(),
  },
  { noNullPrototype: true },
);

/** Settles the choices that do not go together, and names what follows from them. */
function settle(chosen, { keepsMakefiles }) {
  const project = { ...chosen, keepsMakefiles };
  project.objects = project.objectFolder ? "obj/" : "";
  project.dependsOnMakefile &&= keepsMakefiles;
  if (project.rules === "explicit") project.sources = "fixed";

  const isIncludedBySource = project.header && project.header !== "maybe never";
  if (!isIncludedBySource || !project.dependencies) project.headerNeeded = "directly";

  // make then dates sources and headers while it updates its makefiles, and misses what an earlier goal does to them.
  project.datesSourcesEarly = ["two targets", "own rule"].includes(project.dependencies);
  return project;
}

/** `keepsMakefiles` is for Ninja: the makefiles of a runner are deleted. */
export function randomProject({ keepsMakefiles }) {
  return choices.map((chosen) => settle(chosen, { keepsMakefiles }));
}

/** The lines of a rule, with a silent recipe. Commands that are false are left out. */
function rule(head, ...commands) {
  return [head, ...commands.filter(Boolean).map((command) => `\t@${command}`)];
}

function compileCommands({ dependencies, stubs, failsHalfway, automatic }) {
  const compile = `$(COMPILE) -v out=$@ -v flags='$(FLAGS)'${failsHalfway ? " -v half=1" : ""}`;
  const listing = `${compile}${stubs ? " -v stubs=1" : ""}`;
  const commands = {
    plain: [`${listing} -v deps=$(@:.o=.d) -v targets=$@ $<`],
    "two targets": [`${listing} -v deps=$(@:.o=.d) -v targets='$@ $(@:.o=.d)' $<`],
    renamed: [`${listing} -v deps=$@.tmp -v targets=$@ $<`, "mv $@.tmp $(@:.o=.d)"],
  };
  return [...(commands[dependencies] ?? [`${compile} $<`]), automatic && `echo $@ has ${automatic}`];
}

function objectRules(project) {
  const { objects, objectFolder, search, rules, dependencies, stubs } = project;
  const prerequisites = (stem) => `${search ? "" : "src/"}${stem}.c${objectFolder === "order-only" ? " | obj" : ""}`;
  const makeFolder = objectFolder === "mkdir" && "mkdir -p $(@D)";
  const heads = {
    pattern: [`${objects}%.o: ${prerequisites("%")}`],
    static: [`$(OBJECTS): ${objects}%.o: ${prerequisites("%")}`],
    explicit: ["main", "a", "b"].map((stem) => `${objects}${stem}.o: ${prerequisites(stem)}`),
  };
  const lines = heads[rules].flatMap((head) => rule(head, makeFolder, ...compileCommands(project)));
  if (objectFolder === "order-only") lines.push(...rule("obj:", "mkdir -p $@"));
  if (dependencies === "own rule") {
    const scan = `$(COMPILE)${stubs ? " -v stubs=1" : ""} -v deps=$@ -v targets='$(@:.d=.o) $@' $<`;
    lines.push(...rule(`${objects}%.d: ${prerequisites("%")}`, makeFolder, scan, "echo made $@"));
  }
  if (project.dependsOnMakefile) lines.push("$(OBJECTS): Makefile");
  if (project.config === "prerequisite") lines.push("$(OBJECTS): config.inc");
  return lines;
}

function headerDependencies({ dependencies, dependenciesIncluded, objects }) {
  if (!dependencies) return ["$(OBJECTS): $(wildcard inc/*.h)"];
  if (dependencies === "own rule")
    return [`${dependenciesIncluded === "mandatory" ? "include" : "-include"} $(OBJECTS:.o=.d)`];
  return [dependenciesIncluded === "by wildcard" ? `-include $(wildcard ${objects}*.d)` : "-include $(OBJECTS:.o=.d)"];
}

/** Only main.c includes the generated header, so that no order of jobs matters where it is undeclared. */
function generatedHeader({ header, headerNeeded, objects }) {
  if (!header) return [];
  const copyIfChanged = "cmp -s gen.in $@ || { cp gen.in $@; echo made $@; }";
  const rules = {
    explicit: rule("gen.h: gen.in", "cp $< $@; echo made $@"),
    pattern: rule("%.h: %.in", "cp $< $@; echo made $@"),
    "if changed": rule("gen.h: FORCE", copyIfChanged),
    "maybe never": rule("gen.h: FORCE", `test ! -f gen.in || ${copyIfChanged}`),
  };
  const needs = { directly: [`${objects}main.o: gen.h`], "order-only": ["$(OBJECTS): | gen.h"], undeclared: [] };
  return [...rules[header], ...needs[headerNeeded]];
}

function remadeInclude({ remadeInclude: directive, keepsMakefiles }) {
  if (!directive) return [];
  return [
    `${directive} level.inc`,
    ...rule(
      `level.inc: level.in${keepsMakefiles ? " Makefile" : ""}`,
      `! grep -q ${MARKER} $<`,
      "sed 's/VALUE =/LEVEL = $(EDITION)/' $< > $@; echo made $@",
    ),
    "all: level.txt",
    ...rule("level.txt: level.inc", "echo $(LEVEL) > $@; echo made $@"),
  ];
}

function subMakeRules({ subMake }) {
  if (!subMake) return [];
  const call = "$(MAKE) -C lib";
  const generate = "cmp -s upstream.txt lib/copy.c || { cp upstream.txt lib/copy.c; echo made lib/copy.c; }";
  const rules = {
    plain: rule("lib:", call),
    stamp: [...rule("lib: synced", call), ...rule("synced: upstream.txt", "cp $< lib/copy.c; touch $@; echo made $@")],
    task: [".PHONY: generate", ...rule("lib: generate", call), ...rule("generate:", generate)],
    "same recipe": rule("lib:", generate, call),
    loop: rule("lib:", "for folder in lib tool; do $(MAKE) -C $$folder || exit 1; done"),
    variables: rule("lib:", `${call} FLAGS='$(FLAGS) -lib'`),
    forced: ["app: lib/x.a", "lib: lib/x.a", ...rule("lib/x.a: FORCE", call)],
    "empty recipe": ["app: lib/x.a", "lib/x.a: lib ;", ...rule("lib:", call)],
  };
  return [".PHONY: lib", "all: lib", ...rules[subMake]];
}

function targetVariables({ targetVariable, objects }) {
  const lines = {
    object: [`${objects}a.o: FLAGS += -a`],
    pattern: ["%.o: FLAGS += -o"],
    program: ["app: FLAGS += -app"],
    goal: [".PHONY: debug", "debug: FLAGS += -g", "debug: all"],
  };
  return lines[targetVariable] ?? [];
}

function sideProducts({ glob, stamp, competingRules }) {
  const lines = [];
  if (glob) lines.push("all: book.out", ...rule("book.out: src/*.c", "cat $^ > $@; echo made $@ for $?"));
  if (stamp) lines.push("all: tested.out", ...rule("tested.out: app", "cp app tested.log; touch $@; echo made $@"));
  if (competingRules) {
    lines.push("all: page.out");
    for (const ending of ["md", "rst"]) lines.push(...rule(`%.out: %.${ending}`, "cp $< $@; echo made $@ from $<"));
  }
  return lines;
}

/** `clean` spares what make has looked at before it starts on its goals, or `clean all` would fail under make. */
function tasks({ objects, header, headerNeeded, subMake, datesSourcesEarly }) {
  const removesFolder = objects && !datesSourcesEarly;
  const removesHeader = header && headerNeeded !== "undeclared" && !datesSourcesEarly;
  const removed = `app *.out ${removesFolder ? "obj" : `${objects}*.o ${objects}*.d`}${removesHeader ? " gen.h" : ""}`;
  return [
    ".PHONY: all clean rebuild bump release",
    ...rule("clean:", `rm -rf ${removed}; echo cleaned`, subMake && "$(MAKE) -C lib clean"),
    "rebuild: clean all",
    ...rule("bump:", "echo bumped >> src/a.c; echo bumped"),
    "release: bump all",
    "FORCE:",
  ];
}

function topMakefile(project) {
  return [
    "EDITION = 0",
    "COMPILE = awk -f compile.awk",
    "FLAGS = -v$(VALUE) -e$(EDITION)",
    project.config && "-include config.inc",
    project.deletesOnError && ".DELETE_ON_ERROR:",
    SEARCHES[project.search],
    `SOURCES := ${SOURCE_LISTS[project.sources]}`,
    `OBJECTS := $(SOURCES:src/%.c=${project.objects}%.o)`,
    ...rule("all: app", "echo all with $(FLAGS) $(LEVEL)"),
    ...rule("app: $(OBJECTS)", `cat $^ > $@; echo made $@ ${project.automatic ?? ""}`.trim()),
    ...objectRules(project),
    ...generatedHeader(project),
    ...remadeInclude(project),
    ...subMakeRules(project),
    ...targetVariables(project),
    ...sideProducts(project),
    ...tasks(project),
    ...headerDependencies(project),
  ];
}

function libraryMakefile({ dependencies, deletesOnError }) {
  const listing = dependencies ? " -v deps=$*.d -v targets=$@" : "";
  return [
    "EDITION = 0",
    deletesOnError && ".DELETE_ON_ERROR:",
    "OBJECTS := $(patsubst %.c,%.o,$(wildcard *.c))",
    ...rule("x.a: $(OBJECTS)", "cat $^ > $@; echo made $@"),
    ...rule("%.o: %.c", `awk -f ../compile.awk -v out=$@ -v flags='$(FLAGS) -e$(EDITION)'${listing} $<`),
    dependencies ? "-include $(OBJECTS:.o=.d)" : "$(OBJECTS): ../inc/base.h",
    ".PHONY: clean",
    ...rule("clean:", "rm -f x.a *.o *.d"),
  ];
}

export function copiesUpstream({ subMake }) {
  return ["stamp", "task", "same recipe"].includes(subMake);
}

/** The project's files, as the sections of a .case file. */
export function sectionsOf(project) {
  const { header, subMake } = project;
  const hasHeaderSource = header && header !== "maybe never";
  const files = {
    Makefile: topMakefile(project),
    "compile.awk": [COMPILER],
    "src/main.c": ["main", "#include inc/top.h", hasHeaderSource && "#include gen.h"],
    "src/a.c": ["a", "#include inc/base.h"],
    "src/b.c": ["b"],
    "inc/top.h": ["top", "#include inc/base.h"],
    "inc/base.h": ["base"],
    "over/": project.search && [],
    "gen.in": hasHeaderSource && ["generated"],
    "gen.h": project.headerNeeded === "undeclared" && ["generated"],
    "config.inc": project.config && ["VALUE = 0"],
    "level.in": project.remadeInclude && ["VALUE = 0"],
    "page.rst": project.competingRules && ["page"],
    "lib/Makefile": subMake && libraryMakefile(project),
    "lib/x.c": subMake && ["x", "#include ../inc/base.h"],
    "upstream.txt": copiesUpstream(project) && ["upstream"],
    "tool/Makefile": subMake === "loop" && rule("tool.out: ../lib/x.a", "cp $< $@; echo made $@"),
  };
  return Object.entries(files)
    .filter(([, lines]) => lines)
    .flatMap(([name, lines]) => [`-- ${name} --`, ...lines.filter(Boolean)])
    .join("\n");
}
