// Tells whether a command compiles, and what.
import { fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
import { HAS_OWN_MAKE, MAKE, ONLY_NAMES, wrapperLength } from "../calls/shell/programs.ts";
import { isKnown } from "./words.ts";

/** An entry of compile_commands.json. */
export interface Entry {
  directory: string;
  file: string;
  arguments: string[];
  output?: string | undefined;
}

export interface Compile {
  entries: Entry[];
  /** It has a source that only a run can tell. */
  hidesSource: boolean;
}

const SOURCE = /[^/]\.(c|cc|cp|cpp|cxx|c\+\+|C|CPP|cppm|ixx|m|mm|M|s|S|sx|cu|hip)$/;
const COMPILER =
  /(^|[/-])(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|c89|c99|tcc|icc|icpc|icx|icpx|nvcc|hipcc|emcc|em\+\+|mpicc|mpicxx|mpic\+\+)(-?[\d.]+)?(-posix|-win32)?(\.exe)?$/;
const LAUNCHER = /(^|\/)(ccache|sccache|distcc|icecc|buildcache|pump)$/;
const MAKES_NO_CODE = /^(-E|-M|-MM|-###|-fsyntax-only|--version|--help|-dump(version|machine)|--?print-.*)$/;
const TAKES_VALUE =
  /^(-[oIDULlTuxzB]|-M[FTQJ]|-X\w+|-include(-pch)?|-i(macros|system|quote|dirafter|sysroot|prefix|withprefix\w*|framework)|-(arch|target|framework|mllvm|aux-info|dumpbase|dumpdir|-param|-sysroot))$/;
const FOR_LIBTOOL = /^-(static|shared|no-suppress|prefer-(non-)?pic|Xcompiler)$/;

export function isSource(name: string): boolean {
  return SOURCE.test(name) && !name.startsWith("-");
}

function withoutWrappers(words: string[]): string[] {
  const rest = words.slice(wrapperLength(words));
  const [program = "", next = "-"] = rest;
  // distcc may stand for the compiler too.
  const launches = LAUNCHER.test(program) && !next.startsWith("-") && !isSource(next);
  return launches ? withoutWrappers(rest.slice(1)) : rest;
}

function insideLibtool(words: string[]): string[] | undefined {
  const mode = words.findIndex((word) => /^--mode(=(compile|link))?$/.test(word));
  if (mode < 0 || !words.slice(0, mode).some((word) => /libtool/.test(word))) return undefined;
  const takesValue = (index: number): boolean => /^--(mode|tag)$/.test(words[index] ?? "");
  const start = words.findIndex((word, index) => index > mode && !word.startsWith("-") && !takesValue(index - 1));
  const own = words.slice(start).filter((word) => !FOR_LIBTOOL.test(word));
  return withoutWrappers(own.flatMap((word) => (word.startsWith("-Wc,") ? word.split(",").slice(1) : word)));
}

/** The command from its compiler on, if it has one. `named` gives the words of `$(CC)` and `$(CXX)`. */
export function compilerCommand(given: string[], named: () => string[][]): string[] | undefined {
  const words = withoutWrappers(given);
  const [program = ""] = words;
  if (COMPILER.test(program) || /(^|\/)zig$/.test(program)) return words;
  if (ONLY_NAMES.test(program) || HAS_OWN_MAKE.test(program) || MAKE.test(program)) return undefined;
  const hasSource = words.slice(1).some(isSource);
  const stopsAtObject = words.includes("-c");
  if (!hasSource && !stopsAtObject) return undefined;
  const inner = insideLibtool(words);
  if (inner) return inner;
  const isNamed = named().some((name) => name.length > 0 && name.every((word, index) => word === given[index]));
  // A script may stand before the compiler, as automake's `depcomp` does.
  const start = words.findIndex((word) => COMPILER.test(word) && !word.startsWith("-") && !word.includes("="));
  const before = words.slice(0, Math.max(start, 0));
  if (before.some((word) => /^(-C|--chdir)/.test(word))) return undefined;
  const isOwnArgument = TAKES_VALUE.test(before.at(-1) ?? "") || (program !== "find" && before.some(isSource));
  const isWrapped = start > 0 && !isOwnArgument;
  if (isWrapped && (isNamed || stopsAtObject)) return words.slice(start);
  const writesObject = words.some((word, index) => words[index - 1] === "-o" && /\.(l?o|obj)$/.test(word));
  return isNamed || (hasSource && stopsAtObject && writesObject) ? words : undefined;
}

/** A flag with its value, or a file. */
function argumentsOf(words: string[]): string[][] {
  const args: string[][] = [];
  for (let index = 0; index < words.length;) {
    const length = TAKES_VALUE.test(words[index] ?? "") ? 2 : 1;
    args.push(words.slice(index, index + length));
    index += length;
  }
  return args;
}

function valueOf(flag: string, [word = "", value]: string[]): string | undefined {
  return word.startsWith(flag) ? (value ?? word.slice(flag.length)) : undefined;
}

function sourcesAmong(args: string[][]): string[][] {
  let language = "none";
  return args.filter((arg) => {
    const [word = ""] = arg;
    language = valueOf("-x", arg) ?? language;
    if (/^([-@]|\/dev\/|$)/.test(word) || !isKnown(word)) return false;
    return isSource(word) || (language !== "none" && !/\.(o|a|so)$/.test(word));
  });
}

function outputOf(file: string, args: string[][]): string | undefined {
  const named = args.findLast(([word = ""]) => /^-o(?!bjc|penmp)/.test(word));
  const output = named && valueOf("-o", named);
  if (output !== undefined) return isKnown(output) ? output : undefined;
  return args.some(([word]) => word === "-c") ? `${paths.parse(file).name}.o` : undefined;
}

/** Each source gets an entry without the other sources. What only a run can tell is left out. */
export function compileOf([compiler = "", ...words]: string[], folder: string): Compile {
  const args = argumentsOf(words);
  const has = (flag: RegExp): boolean => args.some(([word = ""]) => flag.test(word));
  if (has(MAKES_NO_CODE)) return { entries: [], hidesSource: false };
  const sources = sourcesAmong(args);
  if (!isKnown(folder)) return { entries: [], hidesSource: sources.length > 0 || has(/^-c$/) };
  const directory = orNothing(() => fs.realpathSync.native(folder)) ?? folder;
  const known = args.filter((arg) => arg.every(isKnown));
  const entries = sources.map((source): Entry => {
    const [file = ""] = source;
    const own = known.filter((arg) => arg === source || !sources.includes(arg)).flat();
    return { directory, file, arguments: [isKnown(compiler) ? compiler : "cc", ...own], output: outputOf(file, args) };
  });
  const hasInput = sources.length > 0 || known.some(([word = ""]) => /^(-$|\/dev\/|[^-@{;+])/.test(word));
  const mayCompile = has(/^-c$/) || known.length < args.length;
  const namesUnknownSource = args.some(([word = ""]) => !isKnown(word) && isSource(word));
  return { entries, hidesSource: namesUnknownSource || (mayCompile && !hasInput) };
}
