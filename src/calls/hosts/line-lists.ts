// Files that name a path on each line: CODEOWNERS, .dockerignore, MANIFEST.in and the like.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { HostFile } from "../sightings.ts";

export const LINE_LIST =
  /(^|\/)(CODEOWNERS|MANIFEST\.in|\.gitattributes|\.(npm|vscode|helm|gcloud)ignore|[^/]*\.dockerignore)$/;

export function readLineList(file: HostFile): void {
  const kind = {
    base: file.path.endsWith("CODEOWNERS") ? "." : file.folder,
    takesOnlyNeighbours: true,
    isForAnyDepth: !/dockerignore$|MANIFEST/.test(file.path),
  };
  for (const line of file.lines()) {
    if (/^\s*#/.test(line.text)) continue;
    const words = [...line.text.matchAll(/[^\s\ufeff]+/g)].map(({ 0: pattern, index }) => ({
      start: line.start + index,
      end: line.start + index + pattern.length,
      pattern,
      quote: "",
    }));
    const [first, ...others] = words;
    // The other attributes are for make's syntax.
    if (!first || (file.path.endsWith(".gitattributes") && !/export-ignore|eol=/.test(line.text))) continue;
    if (!file.path.endsWith("MANIFEST.in"))
      file.lists.push({ ...kind, entries: [first], separator: file.text.slice(first.end, line.end) + file.lineEnd });
    else if (/^(in|ex)clude$/.test(first.pattern)) file.lists.push({ ...kind, entries: others, separator: " " });
    else if (first.pattern === "global-include")
      file.lists.push({ ...kind, isForAnyDepth: true, entries: others, separator: " " });
    else if (first.pattern === "recursive-include") {
      const [folder, ...entries] = others;
      const base = paths.join(file.folder, folder?.pattern ?? ".");
      file.lists.push({ ...kind, base, isForAnyDepth: true, entries, separator: " " });
    }
  }
}
