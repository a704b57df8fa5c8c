// Keeps the new files from being lost to a rule that ignores them, such as `*.js` or a list of all that is wanted.
import picomatch from "picomatch";
import { paths } from "../../templates/typescript/host/system.ts";
import { upwardFrom } from "../paths.ts";
import { askGit, type Repository } from "../calls/repository.ts";
import type { Succession } from "../calls/succession.ts";
import { isInside } from "../paths.ts";

/** The new texts of a repository's files, by path. */
type Texts = Map<string, string>;

function addLine(texts: Texts, repository: Repository, { path, line }: { path: string; line: string }): void {
  const text = texts.get(path) ?? repository.read(path);
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  texts.set(path, text + (/[^\n]$/.test(text) && !text.endsWith("\n") ? lineEnd : "") + line + lineEnd);
}

function showToGit(texts: Texts, { repository, outputs }: Succession): void {
  const answer = askGit(repository.root, ["check-ignore", "-vz", "--stdin"], [...outputs.keys()].join("\0"));
  for (const [, source = "", pattern = "", output = ""] of answer?.matchAll(/(.*?)\0\d*\0(.*?)\0(.*?)\0/g) ?? []) {
    const path = repository.has(source) && source.endsWith(".gitignore") ? source : ".gitignore";
    const line = `!/${paths.relative(paths.dirname(path), output)}`;
    if (!pattern.startsWith("!")) addLine(texts, repository, { path, line });
  }
}

/** The last line that fits a file, or a folder above it, decides. */
function dockerIgnores(text: string, path: string): boolean {
  const lines = text.split("\n").map((line) => line.trim());
  const fits = (line: string): boolean => {
    const pattern = line.replace(/^!?(\.?\/)?|\/$/g, "");
    return (
      pattern !== "" && upwardFrom(path).some((one) => one !== "." && picomatch.isMatch(one, pattern, { dot: true }))
    );
  };
  return lines.findLast((line) => !line.startsWith("#") && fits(line))?.startsWith("!") === false;
}

function showToDocker(texts: Texts, succession: Succession): void {
  const { repository, makefiles } = succession;
  for (const path of repository.files.filter((name) => name.endsWith(".dockerignore"))) {
    const context = paths.dirname(path);
    const isLeftOut = (file: string, text: string): boolean => dockerIgnores(text, paths.relative(context, file));
    const sent = [...makefiles.keys()].filter(
      (one) => isInside(context, one) && !isLeftOut(one, repository.read(path)),
    );
    for (const heir of sent.flatMap((one) => succession.heirsOf(one)).filter((one) => isInside(context, one)))
      if (isLeftOut(heir, texts.get(path) ?? repository.read(path)))
        addLine(texts, repository, { path, line: `!${paths.relative(context, heir)}` });
  }
}

export function unignore(texts: Texts, succession: Succession): void {
  showToGit(texts, succession);
  showToDocker(texts, succession);
}
