// Any other file: programs in other languages, and their settings. Its calls are found by their looks, and only listed.
import { Excerpt } from "../excerpt.ts";
import { inCheckout, UNKNOWN, upwardFrom } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import type { Argument, HostFile, Setting } from "../sightings.ts";

const COMMENT = /^\s*(#|\/\/|\/?\*|--|;|rem\b|::|<!--)/i;
const STRING = /(["'`])((?:\\.|(?!\1).)*)\1/g;
const STARTS_A_PROGRAM = /exec|spawn|system|popen|subprocess|command|cmd|\brun|\bcall|check_|\bsh\b|shell|program|\$`/i;
const PRINTS =
  /print|echo|\blog|console\.|puts|error|fatal|panic|raise|throw|warn|message|write-|skip|assert|expect|help/i;
const READS_A_FILE =
  /open|read|exist|is_?file|\bstat|include_str|embed|load|glob|copy|\bPath\b|join|resolve|File\b|\b(files?|path|filename)\s*=/i;
const NAMES_A_FOLDER = /\b(cwd|chdir|current_dir|Dir|WORKING_DIRECTORY)\b/;

/** Where a command stands with no quotes around it: in a batch file, tox.ini, CMake or a spec file. */
const UNQUOTED =
  /(?<=^\s*|^\s*(?:\w*commands?\w*|Exec\w+|\w+_cmd) *= *|\b(?:\w+_)?COMMAND +|&& *)g?make\b(?![\w.:=(-]| *[=:(]).*/;
const TAKES_UNQUOTED =
  /\.(bat|cmd|ps1|ini|cfg|cmake|spec|service|nix|fish|nu|disabled)$|CMakeLists\.txt$|PKGBUILD$|Earthfile$/;

/** `["make", "test"]`, or the like as the arguments of a function. */
function noteWords(file: HostFile, strings: Excerpt[], setting: Setting): void {
  const [program, ...args] = strings.map((word): Argument => {
    const value = word.text.replace(/\$?\{.*?\}|%s/g, UNKNOWN);
    return { ...word.inFile({ start: 0, end: word.text.length }), values: [value], isLiteral: false };
  });
  const lacksFolder = /^-[Cf]$/.test(strings.at(-1)?.text ?? "");
  if (program)
    file.calls.push({ ...setting, program, args, isHearsay: false, ...(lacksFolder && { folders: [UNKNOWN] }) });
}

export function readCode(file: HostFile): void {
  if (file.path.endsWith("mix.exs")) file.noteTool(/:elixir_make\b/, { name: "mix", folder: file.folder });
  const lines = file.lines();
  const nearby = file.startingNearby();
  for (const [number, { start, text }] of lines.entries()) {
    if (!/make/i.test(text) && !file.mayNameMakefile(text)) continue;
    if (COMMENT.test(text) || text.length > 1000) continue;
    const around = (before: number, after: number): string =>
      lines
        .slice(Math.max(0, number - before), number + after + 1)
        .map((line) => line.text)
        .join("\n");
    const where = NAMES_A_FOLDER.test(around(3, 4)) ? { folders: [UNKNOWN], isGuessed: false } : {};
    const setting = { ...nearby, ...where, doubt: "mk2ts does not rewrite this kind of file", isHearsay: true };
    const strings = [...text.matchAll(STRING)].map(({ 2: inside = "", index }) =>
      Excerpt.at(start + index + 1, inside),
    );
    const outside = text.replace(STRING, "");
    const startsProgram = STARTS_A_PROGRAM.test(around(2, 0).replace(STRING, "")) || /"command"/.test(text);
    const first = strings.findIndex((string) => /^g?make$/.test(string.text));
    const unquoted = TAKES_UNQUOTED.test(file.path) ? UNQUOTED.exec(text) : null;
    if (unquoted) readShell(file, Excerpt.at(start + unquoted.index, unquoted[0]), setting);
    else if (first >= 0 && startsProgram && !/make["'`]\s*[:=\]]\s*["'`\d=]/.test(text))
      noteWords(file, strings.slice(first), setting);
    else if (STARTS_A_PROGRAM.test(outside) || (startsProgram && !PRINTS.test(outside)))
      for (const string of strings.filter((one) => one.text.includes(" "))) readShell(file, string, setting);
    for (const name of READS_A_FILE.test(outside) ? strings : []) noteName(file, name);
  }
}

function noteName(file: HostFile, name: Excerpt): void {
  if (/\s/.test(name.text) || !file.mayNameMakefile(name.text)) return;
  const path = name.text.replace(/^(\$?\{.*?\})?\//, "");
  const places = upwardFrom(file.folder).map((folder) => inCheckout(`${folder}/${path}`));
  file.noteReading(name.inFile({ start: 0, end: name.text.length }), {
    paths: places,
    mounts: file.startingNearby().mounts,
  });
}
