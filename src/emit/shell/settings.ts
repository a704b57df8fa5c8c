// What the converter found out about the makefile, as the functions that the runtime calls first.
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import { encode } from "../../../templates/typescript/text/bytes.ts";
import { shellWord } from "./quoting.ts";

/** What `cksum` prints for a text. */
function checksum(text: string): string {
  const bytes = [...encode(text.replaceAll("\r", ""))];
  for (let length = bytes.length; length > 0; length >>>= 8) bytes.push(length & 0xff);
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  }
  return String(~crc >>> 0);
}

function simpleFunction(name: string, lines: string[]): string {
  return `${name}() {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

export function settingsFunctions(settings: Settings): string {
  const {
    makefile,
    folder,
    args,
    inputs,
    includeDirs,
    inlined,
    generated,
    realPlaces,
    keptLines,
    helpLine,
    notInHelp = [],
    frozen,
  } = settings;
  const call = (name: string, ...words: string[]): string => [name, ...words.map(shellWord)].join(" ");
  const variables = {
    makefile,
    folder,
    _inputs: inputs,
    _must_stay: settings.mustStay,
    _other_makefiles: settings.otherMakefiles,
    _real_places:
      realPlaces &&
      Object.entries(realPlaces)
        .map(([name, place]) => ` ${name}=${place}`)
        .join(""),
    _include_dirs: includeDirs?.join(" "),
    _frozen: frozen ? "yes" : undefined,
    _frozen_goals: frozen?.onlyGoals?.join(" "),
    _frozen_other_goals: frozen?.otherGoals?.join(" ") || undefined,
    _frozen_patterns: frozen?.hadPatterns ? "yes" : undefined,
  };
  const early = [
    ...Object.entries(variables).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${shellWord(value)}`)),
    ...(frozen?.assignments ?? []).map(
      (assignment) => `_frozen_assignments=$_frozen_assignments${shellWord(assignment)}$_field`,
    ),
    ...(args ? [call("default_arguments", ...args)] : []),
  ];
  const late = [
    ...Object.entries(frozen?.environment ?? {}).map(([name, value]) =>
      call("frozen_environment", name, ...(value === null ? [] : [value])),
    ),
    ...Object.entries(inlined ?? {}).map(([name, text]) => call("converted_file", name, checksum(text))),
    ...Object.entries(generated ?? {}).map(([name, text]) => call("generated_file", name, checksum(text))),
    ...Object.entries(keptLines ?? {}).map(([name, lines]) => call("kept_lines", name, lines.join("\n"))),
    ...(helpLine === undefined ? [] : [call("help_line", helpLine, ...notInHelp)]),
  ];
  const declarations = late.length > 0 ? [simpleFunction("declarations", [...late, "tasks"])] : [];
  return [simpleFunction("settings", early), ...declarations].join("\n");
}
