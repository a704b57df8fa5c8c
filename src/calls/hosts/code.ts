// Any other file: programs in other languages, and their settings. Its calls are found by their looks, and only listed.
import { Excerpt } from "../excerpt.ts";
import { AS_CHECKED_OUT, inCheckout, UNKNOWN, upwardFrom } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import type { Argument, HostFile, Setting } from "../sightings.ts";

const COMMENT_LINE = /^\s*(#|\/\/|\/?\*|--|;|rem\b|::|<!--)/i;
const STRING = /(["'`])((?:\\.|(?!\1)[^\\])*)\1/g;
const STARTS_A_PROGRAM =
  /exec|spawn|system|popen|subprocess|command|cmd|\brun|\bcall|check_|\bsh\b|shell|program|\$$/im;
const PRINTS =
  /print|echo|\blog|console\.|puts|error|fatal|panic|raise|throw|warn|message|write-|skip|assert|expect|help/i;
const READS_A_FILE =
  /open|read|exist|is_?file|\bstat|include_str|load|glob|copy|\bpath\b|join|resolve|file\b|\bfiles\s*=/i;
const NAMES_A_FOLDER = /\b(cwd|chdir|current_dir|Dir|WORKING_DIRECTORY)\b/;
const MAKE_AS_KEY = /make["'`]\s*(:|\]\s*=)/;

/** Where a command stands with no quotes around it: in a batch file, tox.ini, CMake or a spec file. */
const TAKES_UNQUOTED = /\.(bat|cmd|ps1|ini|cfg|cmake|spec|service|nix|fish|nu)$|(CMakeLists\.txt|PKGBUILD|Earthfile)$/;
const BEFORE_COMMAND = /(^\s*|^\s*(\w*commands?\w*|Exec\w+) *= *|(COMMAND|RUN) +|&& *)$/;
const UNQUOTED_MAKE = /\bg?make(?= +[^=:( ]|\)| *$).*/;

const LONGEST_LINE = 1000;

interface Line {
  code: Excerpt;
  strings: Excerpt[];
  /** The code without its strings, and the same with the lines before it. */
  outside: string;
  context: string;
}

function withoutComment(text: string): string {
  const masked = text.replace(STRING, (string) => "_".repeat(string.length));
  return text.slice(0, /\s(#|\/\/)/.exec(masked)?.index);
}

function spanOf(string: Excerpt): { start: number; end: number } {
  return string.inFile({ start: 0, end: string.text.length });
}

/** `["make", "test"]`, or the like as the arguments of a function. */
function noteWords(file: HostFile, strings: Excerpt[], setting: Setting): void {
  const [program, ...args] = strings.map((word): Argument => ({
    ...spanOf(word),
    values: [word.text.replace(/\$?\{.*?\}|%s/g, UNKNOWN)],
    isLiteral: false,
  }));
  const lacksFolder = /^-[Cf]$/.test(strings.at(-1)?.text ?? "");
  const call = { ...setting, isHearsay: false, ...(lacksFolder && { folders: [UNKNOWN], isGuessed: false }) };
  if (program) file.calls.push({ ...call, program, args: lacksFolder ? args.slice(0, -1) : args });
}

function noteCalls(file: HostFile, { code, strings, outside, context }: Line, setting: Setting): void {
  const unquoted = TAKES_UNQUOTED.test(file.path) ? UNQUOTED_MAKE.exec(code.text) : null;
  if (unquoted && BEFORE_COMMAND.test(code.text.slice(0, unquoted.index)))
    return readShell(file, code.slice(unquoted.index), setting);
  const isOwnStart = STARTS_A_PROGRAM.test(outside) || /"(command|cmd)"/i.test(code.text);
  if (!isOwnStart && (!STARTS_A_PROGRAM.test(context) || PRINTS.test(outside))) return;
  const first = strings.findIndex(({ text }) => /^g?make$/.test(text));
  if (first >= 0 && !MAKE_AS_KEY.test(code.text)) noteWords(file, strings.slice(first), setting);
  else for (const string of strings.filter(({ text }) => text.includes(" "))) readShell(file, string, setting);
}

function noteName(file: HostFile, name: Excerpt): void {
  if (/\s/.test(name.text) || !file.mayNameMakefile(name.text)) return;
  const path = name.text.replace(/^(\$?\{.*?\})?\//, "");
  const places = upwardFrom(file.folder).map((folder) => inCheckout(`${folder}/${path}`));
  file.noteReading(spanOf(name), { paths: places, mounts: AS_CHECKED_OUT });
}

export function readCode(file: HostFile): void {
  if (file.path.endsWith("mix.exs")) file.noteTool(/:elixir_make\b/, { name: "mix", folder: file.folder });
  const lines = file.lines();
  const texts = lines.map(({ text }) => text);
  for (const [index, { start, text }] of lines.entries()) {
    const isOfInterest = /make/i.test(text) || file.mayNameMakefile(text);
    if (!isOfInterest || COMMENT_LINE.test(text) || text.length > LONGEST_LINE) continue;
    const code = Excerpt.at(start, withoutComment(text));
    const strings = [...code.text.matchAll(STRING)].map((found) =>
      code.slice(found.index + 1, found.index + found[0].length - 1),
    );
    const outside = code.text.replace(STRING, "");
    const before = texts.slice(Math.max(0, index - 2), index).filter((one) => !COMMENT_LINE.test(one));
    const context = before.map((one) => one.replace(STRING, "")).join("\n");
    const namesFolder = texts.slice(Math.max(0, index - 3), index + 5).some((one) => NAMES_A_FOLDER.test(one));
    const setting = {
      ...file.startingNearby(),
      ...(namesFolder && { folders: [UNKNOWN], isGuessed: false }),
      doubt: "mk2ts does not rewrite this kind of file",
      isHearsay: true,
    };
    noteCalls(file, { code, strings, outside, context }, setting);
    if (READS_A_FILE.test(outside) || /^\s*\w*makefile\w*\s*=/i.test(outside))
      for (const name of strings) noteName(file, name);
  }
}
