// Any other file: programs in other languages, and their settings. Its calls are found by their looks, and only listed.
import { upwardFrom } from "../../paths.ts";
import { Excerpt } from "../excerpt.ts";
import { AS_CHECKED_OUT, inCheckout, UNKNOWN } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import type { Argument, HostFile, Setting } from "../sightings.ts";

const COMMENT_LINE = /^\s*(#|\/\/|\/?\*|--|;|rem\b|::|<!--)/i;
const STRING = /(["'`])((?:\\.|(?!\1)[^\\])*)\1/g;
const STARTS_A_PROGRAM =
  /exec|spawn|system|popen|subprocess|command|cmd|\brun|\bcall|check_|\bsh\b|shell|program|\$[;)]*$/im;
const PRINTS =
  /print|echo|\blog|console\.|puts|error|fatal|panic|raise|throw|warn|message|write-|skip|assert|expect|help/i;
const READS_A_FILE =
  /open|read|exist|is_?file|\bstat|include_str|load|glob|copy|\bpath\b|join|resolve|file\b|\bfile\w+\(|\bfiles\s*=/i;
const NAMES_A_FOLDER = /\b(cwd|chdir|current_dir|Dir|WORKING_DIRECTORY)\b/;
/** These hold for commands that stand far from them. */
const CHANGES_FOLDER = /\bch(ange_?)?dir\b|\.cd\(|^\s*(cd|pushd|(Set|Push)-Location) /im;
const MAKE_AS_KEY = /make["'`]\s*(:|\]\s*=)/;

/** Where a command stands with no quotes around it: in a batch file, tox.ini, CMake or a spec file. */
const TAKES_UNQUOTED =
  /\.(bat|cmd|ps1|ini|cfg|cmake|spec|service|nix|fish|nu)$|(CMakeLists\.txt|PKGBUILD|Earthfile|crontab)$/;
const BEFORE_COMMAND = /(^\s*|^\s*(\w*commands?\w*|Exec\w+) *= *|(COMMAND|RUN) +|&& *)$/;
const UNQUOTED_MAKE = /\bg?make(?= +[^=:( ]|\)| *$).*/;

/** In settings, a command may stand under any key. */
const SETTINGS = /\.(toml|json[5c]?|hcl|tf)$|(^|\/)(\.\w+rc(\.\w+)?|[\w-]+\.config\.[cm]?[jt]s|Tiltfile)$/;
const QUOTED_COMMAND = /["'](.*&& *)?make /;
/** tox lists the programs that its commands may start. */
const ALLOWED_PROGRAMS = /_externals *=.*(\r?\n[ \t]+.*)*$/;
/** A here-document or a string of several lines. */
const OPENS_TEXT = /(<<[-~]?["']?\w+["']?\)?|`|"""|''')\\?\s*$/;
const GO_GENERATE = "//go:generate ";

const MOST_LINES_OF_A_CALL = 12;
const LONGEST_LINE = 1000;

interface Line {
  code: Excerpt;
  strings: Excerpt[];
  /** The code without its strings, and the same with the lines before it. */
  outside: string;
  context: string;
  /** The strings of the next lines, where a list goes on in them. */
  further: Excerpt[];
  isInScript: boolean;
}

function withoutComment(text: string): string {
  const masked = text.replace(STRING, (string) => "_".repeat(string.length));
  return text.slice(0, /\s(#|\/\/)/.exec(masked)?.index);
}

function stringsOf(code: Excerpt): Excerpt[] {
  return [...code.text.matchAll(STRING)].map((found) => code.slice(found.index + 1, found.index + found[0].length - 1));
}

/** The strings of the lines that continue the first one, as a formatter spreads a call's arguments. */
function furtherStrings(lines: { start: number; text: string }[]): Excerpt[] {
  const codes = lines.map(({ start, text }) => Excerpt.at(start, withoutComment(text)));
  const last = codes.findIndex(({ text }) => !/["'`],\s*$/.test(text));
  return codes.slice(1, last < 0 ? undefined : last + 1).flatMap(stringsOf);
}

/** `["make", "test"]`, or the like as the arguments of a function. */
function noteWords(file: HostFile, strings: Excerpt[], setting: Setting): void {
  const [program, ...args] = strings.map((word): Argument => ({
    ...word.span,
    values: [word.text.replace(/\$?\{.*?\}|%s/g, UNKNOWN)],
    isLiteral: false,
  }));
  const lacksFolder = /^-[Cf]$/.test(strings.at(-1)?.text ?? "");
  const call = { ...setting, isHearsay: false, ...(lacksFolder && { folders: [UNKNOWN], isGuessed: false }) };
  if (program) file.calls.push({ ...call, program, args: lacksFolder ? args.slice(0, -1) : args });
}

/** Whether the lines before a command open a text that is given to a shell. */
function opensScript(before: string[]): boolean {
  const opening = before.findLast((line) => OPENS_TEXT.test(line));
  return opening !== undefined && STARTS_A_PROGRAM.test(opening);
}

function noteCalls(
  file: HostFile,
  { code, strings, outside, context, further, isInScript }: Line,
  setting: Setting,
): void {
  if (/\.(ini|cfg)$/.test(file.path) && ALLOWED_PROGRAMS.test(file.text.slice(0, code.span.end))) return;
  const unquoted = isInScript || TAKES_UNQUOTED.test(file.path) ? UNQUOTED_MAKE.exec(code.text) : null;
  if (unquoted && BEFORE_COMMAND.test(code.text.slice(0, unquoted.index)))
    return readShell(file, code.slice(unquoted.index), setting);
  const isSetting = SETTINGS.test(file.path) && QUOTED_COMMAND.test(code.text);
  const isOwnStart = isSetting || STARTS_A_PROGRAM.test(outside) || /"(command|cmd)"/i.test(code.text);
  if (!isOwnStart && (!STARTS_A_PROGRAM.test(context) || PRINTS.test(outside))) return;
  const first = strings.findIndex(({ text }) => /^g?make$/.test(text));
  if (first >= 0 && !MAKE_AS_KEY.test(code.text)) noteWords(file, [...strings.slice(first), ...further], setting);
  else for (const string of strings.filter(({ text }) => text.includes(" "))) readShell(file, string, setting);
}

function noteName(file: HostFile, name: Excerpt): void {
  if (/\s/.test(name.text) || !file.mayNameMakefile(name.text)) return;
  const path = name.text.replace(/^(\$?\{.*?\})?\//, "");
  const places = upwardFrom(file.folder).map((folder) => inCheckout(`${folder}/${path}`));
  file.noteReading(name.span, { paths: places, mounts: AS_CHECKED_OUT });
}

export function readCode(file: HostFile): void {
  if (file.path.endsWith("mix.exs")) file.noteTool(/:elixir_make\b/, { name: "mix", folder: file.folder });
  const lines = file.lines();
  const texts = lines.map(({ text }) => text);
  const changesFolder = CHANGES_FOLDER.test(file.text);
  for (const [index, { start, text }] of lines.entries()) {
    if (file.path.endsWith(".go") && text.startsWith(GO_GENERATE))
      readShell(file, Excerpt.at(start, text).slice(GO_GENERATE.length), file.startingIn(file.folder));
    const isOfInterest = /make/i.test(text) || file.mayNameMakefile(text);
    if (!isOfInterest || COMMENT_LINE.test(text) || text.length > LONGEST_LINE) continue;
    const code = Excerpt.at(start, withoutComment(text));
    const strings = stringsOf(code);
    const further = furtherStrings(lines.slice(index, index + MOST_LINES_OF_A_CALL));
    const outside = code.text.replace(STRING, "");
    const before = texts.slice(Math.max(0, index - 2), index).filter((one) => !COMMENT_LINE.test(one));
    const context = before.map((one) => one.replace(STRING, "")).join("\n");
    const namesFolder = texts.slice(Math.max(0, index - 3), index + 5).some((one) => NAMES_A_FOLDER.test(one));
    const setting = {
      ...file.startingNearby(),
      ...((namesFolder || changesFolder) && { folders: [UNKNOWN], isGuessed: false }),
      doubt: "mk2ts does not rewrite this kind of file",
      isHearsay: true,
    };
    const isInScript = opensScript(texts.slice(Math.max(0, index - MOST_LINES_OF_A_CALL), index));
    noteCalls(file, { code, strings, outside, context, further, isInScript }, setting);
    if (READS_A_FILE.test(outside) || /^\s*\w*makefile\w*\s*=/i.test(outside))
      for (const name of strings) noteName(file, name);
  }
}
