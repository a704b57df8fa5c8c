// What GNU make 4.3 knows before it reads a makefile, as `make -p` reports it. The shell runtime is given the same.

export const DEFAULT_SUFFIXES =
  ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

export const PROCESSOR = process.arch === "arm64" ? "aarch64" : "x86_64";
const SYSTEM = process.platform === "darwin" ? "apple-darwin" : "pc-linux-gnu";

const FEATURES =
  "target-specific order-only second-expansion else-if shortest-stem undefine oneshell nocomment grouped-target extra-prereqs archives jobserver output-sync check-symlink";

export const SYSTEM_INCLUDE_DIRS = ["/usr/local/include", "/usr/include"];

/** Variables that describe make itself; -R leaves them. */
export const OWN_VARIABLES = new Map([
  ["MAKE", "$(MAKE_COMMAND)"],
  ["MAKE_COMMAND", "make"],
  ["MAKE_VERSION", "4.3"],
  ["MAKE_HOST", `${PROCESSOR}-${SYSTEM}`],
  ["MAKEFILES", ""],
  ["SUFFIXES", DEFAULT_SUFFIXES],
  [".FEATURES", FEATURES],
  [".INCLUDE_DIRS", `${SYSTEM_INCLUDE_DIRS.join(" ")} /usr/include`],
  [".LOADED", ""],
  [".RECIPEPREFIX", ""],
]);

function withReferences(command: string): string {
  return command.replace(/(?<![-\w])[A-Z][A-Z_0-9]+/g, "$$($&)");
}

const PROGRAMS = {
  AR: "ar",
  ARFLAGS: "rv",
  AS: "as",
  CC: "cc",
  CO: "co",
  COFLAGS: "",
  CTANGLE: "ctangle",
  CWEAVE: "cweave",
  CXX: "g++",
  FC: "f77",
  GET: "get",
  LD: "ld",
  LEX: "lex",
  LINT: "lint",
  M2C: "m2c",
  MAKEINFO: "makeinfo",
  OBJC: "cc",
  PC: "pc",
  RM: "rm -f",
  TANGLE: "tangle",
  TEX: "tex",
  TEXI2DVI: "texi2dvi",
  WEAVE: "weave",
  YACC: "yacc",
  OUTPUT_OPTION: "-o $@",
  ".LIBPATTERNS": "lib%.so lib%.a",
  "CHECKOUT,v": "+$(if $(wildcard $@),,$(CO) $(COFLAGS) $< $@)",
  "COMPILE.C": "$(COMPILE.cc)",
  "COMPILE.cpp": "$(COMPILE.cc)",
  "LINK.C": "$(LINK.cc)",
  "LINK.cpp": "$(LINK.cc)",
};

/** Each capitalised word stands for the variable of that name. */
const COMMANDS = {
  CPP: "CC -E",
  F77: "FC",
  F77FLAGS: "FFLAGS",
  "COMPILE.F": "FC FFLAGS CPPFLAGS TARGET_ARCH -c",
  "COMPILE.S": "CC ASFLAGS CPPFLAGS TARGET_MACH -c",
  "COMPILE.c": "CC CFLAGS CPPFLAGS TARGET_ARCH -c",
  "COMPILE.cc": "CXX CXXFLAGS CPPFLAGS TARGET_ARCH -c",
  "COMPILE.def": "M2C M2FLAGS DEFFLAGS TARGET_ARCH",
  "COMPILE.f": "FC FFLAGS TARGET_ARCH -c",
  "COMPILE.m": "OBJC OBJCFLAGS CPPFLAGS TARGET_ARCH -c",
  "COMPILE.mod": "M2C M2FLAGS MODFLAGS TARGET_ARCH",
  "COMPILE.p": "PC PFLAGS CPPFLAGS TARGET_ARCH -c",
  "COMPILE.r": "FC FFLAGS RFLAGS TARGET_ARCH -c",
  "COMPILE.s": "AS ASFLAGS TARGET_MACH",
  "LEX.l": "LEX LFLAGS -t",
  "LEX.m": "LEX LFLAGS -t",
  "LINK.F": "FC FFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
  "LINK.S": "CC ASFLAGS CPPFLAGS LDFLAGS TARGET_MACH",
  "LINK.c": "CC CFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
  "LINK.cc": "CXX CXXFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
  "LINK.f": "FC FFLAGS LDFLAGS TARGET_ARCH",
  "LINK.m": "OBJC OBJCFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
  "LINK.o": "CC LDFLAGS TARGET_ARCH",
  "LINK.p": "PC PFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
  "LINK.r": "FC FFLAGS RFLAGS LDFLAGS TARGET_ARCH",
  "LINK.s": "CC ASFLAGS LDFLAGS TARGET_MACH",
  "LINT.c": "LINT LINTFLAGS CPPFLAGS TARGET_ARCH",
  "PREPROCESS.F": "FC FFLAGS CPPFLAGS TARGET_ARCH -F",
  "PREPROCESS.S": "CC -E CPPFLAGS",
  "PREPROCESS.r": "FC FFLAGS RFLAGS TARGET_ARCH -F",
  "YACC.m": "YACC YFLAGS",
  "YACC.y": "YACC YFLAGS",
};

export const BUILT_IN_VARIABLES = new Map([
  ...Object.entries(PROGRAMS),
  ...Object.entries(COMMANDS).map(([name, command]): [string, string] => [name, withReferences(command)]),
]);

/** The defaults that `.POSIX` brings. */
export const POSIX_VARIABLES = new Map(
  Object.entries({
    ".SHELLFLAGS": "-ec",
    CC: "c99",
    CFLAGS: "-O1",
    FC: "fort77",
    FFLAGS: "-O1",
    SCCSGETFLAGS: "-s",
    ARFLAGS: "-rvU",
  }),
);

function forSuffixes(list: string, rule: (suffix: string) => [string, string]): [string, string][] {
  return list.split(" ").map(rule);
}

/** Recipes by their suffixes, or by their whole heading for pattern rules. */
export const BUILT_IN_RULES = new Map<string, string>([
  ...forSuffixes(".o .c .cc .C .cpp .p .f .F .m .r .s .S", (from) => [
    from,
    `$(LINK${from}) $^ $(LOADLIBES) $(LDLIBS) -o $@`,
  ]),
  ...forSuffixes(".c .cc .C .cpp .p .f .F .m .r", (from) => [`${from}.o`, `$(COMPILE${from}) $(OUTPUT_OPTION) $<`]),
  ...forSuffixes(".s .S .mod", (from) => [`${from}.o`, `$(COMPILE${from}) -o $@ $<`]),
  ...forSuffixes(".F .r", (from) => [`${from}.f`, `$(PREPROCESS${from}) $(OUTPUT_OPTION) $<`]),
  ...forSuffixes(".texi .texinfo .txinfo", (from) => [`${from}.dvi`, "$(TEXI2DVI) $(TEXI2DVI_FLAGS) $<"]),
  ...forSuffixes(".texi .texinfo .txinfo", (from) => [`${from}.info`, "$(MAKEINFO) $(MAKEINFO_FLAGS) $< -o $@"]),
  [".mod", "$(COMPILE.mod) -o $@ -e $@ $^"],
  [".sh", "cat $< >$@ \n chmod a+x $@"],
  [".S.s", "$(PREPROCESS.S) $< > $@"],
  [".def.sym", "$(COMPILE.def) -o $@ $<"],
  [".c.ln", "$(LINT.c) -C$* $<"],
  [".l.c", "@$(RM) $@ \n $(LEX.l) $< > $@"],
  [".l.ln", "@$(RM) $*.c\n $(LEX.l) $< > $*.c\n$(LINT.c) -i $*.c -o $@\n $(RM) $*.c"],
  [".l.r", "$(LEX.l) $< > $@ \n mv -f lex.yy.r $@"],
  [".lm.m", "@$(RM) $@ \n $(LEX.m) $< > $@"],
  [".y.c", "$(YACC.y) $< \n mv -f y.tab.c $@"],
  [".y.ln", "$(YACC.y) $< \n $(LINT.c) -C$* y.tab.c \n $(RM) y.tab.c"],
  [".ym.m", "$(YACC.m) $< \n mv -f y.tab.c $@"],
  [".tex.dvi", "$(TEX) $<"],
  [".w.c", "$(CTANGLE) $< - $@"],
  [".w.tex", "$(CWEAVE) $< - $@"],
  [".web.p", "$(TANGLE) $<"],
  [".web.tex", "$(WEAVE) $<"],
  ["%.out: %", "@rm -f $@ \n cp $< $@"],
  ["%.c: %.w %.ch", "$(CTANGLE) $^ $@"],
  ["%.tex: %.w %.ch", "$(CWEAVE) $^ $@"],
  ...forSuffixes("%,v RCS/%,v RCS/%", (from) => [`%:: ${from}`, "$(CHECKOUT,v)"]),
  ...forSuffixes("s.% SCCS/s.%", (from) => [`%:: ${from}`, "$(GET) $(GFLAGS) $(SCCS_OUTPUT_OPTION) $<"]),
]);
