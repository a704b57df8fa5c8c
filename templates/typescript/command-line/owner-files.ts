// The files that make up a runner, and what their text shows without running it.
import { fs, orNothing, paths, requireFrom } from "../host/system.ts";

export interface OwnerFile {
  path: string;
  /** Its text, without support code. */
  code: string;
  /** A "module" holds what several makefiles included. "other" is the rest of what an owner loads. */
  kind: "runner" | "module" | "runtime" | "other";
  hasSupportCode: boolean;
}

const SUPPORT_MARK = /^\/\/ (-{4} Support code|mk2ts-support:)/m;
const MARK_LINE = "\n// mk2ts-support:";
const RELATIVE_LOAD = /(?:\b(?:from|import)|\b(?:import|require)\(|\)\()\s*["'](\.\.?\/[^"'\n]+)["']/g;
const TYPE_IMPORT = /^import type (\{[^}]*\}|\w+) from .*$/gm;

/** A statement that takes names from a file, in the three ways in which mk2ts writes that. */
const PLAIN_LOAD =
  /^(?:import|const) \{[^}]*\}(?:: \w+)?\s+(?:from|=\s+(?:module\s*\.require|process\s*\.getBuiltinModule\([^)]*\)\s*\.createRequire\([^)]*\))\()\s*["'](\.\.?\/[^"'\n]+)["']/gm;

const USE_OF_PROCESS =
  /\b(process|console|global(This)?)\b|\b(require|import)\(|^(import|(export )?(const|let|var))\b/m;

function kindOfFile(code: string, hasSupportCode: boolean): OwnerFile["kind"] {
  if (code.startsWith("#!") || /\btasks(<\w+>)?\(\s*settings\b/.test(code)) return "runner";
  if (/^\/\/ mk2ts-digest:/m.test(code)) return "module";
  return hasSupportCode ? "runtime" : "other";
}

/** One that cannot be read is empty. */
export function readOwnerFile(path: string): OwnerFile {
  const bytes = orNothing(() => fs.readFileSync(path)) ?? Buffer.of();
  // Each sub-make asks about the runtime, and decoding all of that would be felt.
  const mark = bytes.indexOf(MARK_LINE);
  const text = bytes.toString("utf8", 0, mark < 0 ? undefined : mark + MARK_LINE.length);
  const end = text.search(SUPPORT_MARK);
  const hasSupportCode = end >= 0;
  const code = hasSupportCode ? text.slice(0, end) : text;
  return { path, code, kind: kindOfFile(code, hasSupportCode), hasSupportCode };
}

/** The name may lack its ending, and in an `import` it is a URL. */
function fileLoadedAs(name: string, { path }: OwnerFile): string {
  const written = paths.resolve(path, "..", name);
  const plain = /\.\w+$/.test(name) && orNothing(() => fs.realpathSync.native(written));
  if (plain) return plain;
  const { resolve } = requireFrom(path);
  const found = orNothing(() => resolve(name)) ?? orNothing(() => resolve(decodeURIComponent(name)));
  return found ?? written;
}

/** A runner, and all that it loads by a relative name, directly or not. `runtimes` spares reading those again. */
export function ownerFiles(script: string, runtimes = new Map<string, OwnerFile>()): OwnerFile[] {
  const found = new Map([[script, readOwnerFile(script)]]);
  for (const file of found.values()) {
    for (const [, name = ""] of file.code.replace(TYPE_IMPORT, "").matchAll(RELATIVE_LOAD)) {
      const path = fileLoadedAs(name, file);
      if (found.has(path) || !/\.([cm]?[jt]s|json)$/.test(path)) continue;
      const loaded = runtimes.get(path) ?? readOwnerFile(path);
      if (loaded.kind === "runtime") runtimes.set(path, loaded);
      found.set(path, loaded);
    }
  }
  return [...found.values()];
}

export function codeMatches(files: OwnerFile[], pattern: RegExp): boolean {
  return files.some(({ code }) => pattern.test(code));
}

/** It errs towards no, so that the text of a converted recipe does not count. */
export function showsAction(files: OwnerFile[]): boolean {
  return codeMatches(files, /\basync action\(|^\s*action(\((\{|\) \{)|: (async\b|\(.*\) =>))/m);
}

function mayHaveAction(files: OwnerFile[]): boolean {
  return codeMatches(files, /\baction["']?\s*[(:,}]/);
}

/** Whether the code may use the process, or keep state in it, and so needs one of its own in the right folder. */
export function usesProcess(files: OwnerFile[]): boolean {
  const written = new Set(files.filter(({ kind }) => kind === "module" || kind === "runtime").map(({ path }) => path));
  const withoutLoads = (file: OwnerFile): string =>
    file.code
      .replace(TYPE_IMPORT, "")
      .replace(PLAIN_LOAD, (statement, name) => (written.has(fileLoadedAs(name, file)) ? "" : statement));
  return mayHaveAction(files) || files.some((file) => USE_OF_PROCESS.test(withoutLoads(file)));
}
