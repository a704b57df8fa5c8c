// Finds where a repository still calls make, so that the report can say what to write instead.
import { fs, paths } from "../../templates/typescript/host/system.ts";

const FOLDERS =
  /^(\.github|workflows|actions|\.circleci|\.buildkite|\.?ci|\.devcontainer|\.husky|docs?|scripts?|docker|hack|tools)$/;
const FILES =
  /^(package\.json|.*(Dockerfile|Containerfile).*|Jenkinsfile|Procfile|.*\.(ya?ml|md|rst|sh|toml)|README|INSTALL|CONTRIBUTING)$/;
/** `make` where a command can start, with what follows it on that command. */
const CALL =
  /(?:^\s*(?:[-$%>] +)?|(?:RUN|run:|script:|command:|sudo|&&|;|\|\|) +|`|": *")(make(?: +(?:-[\w-]+|[\w./$%{}=-]+(?:"[^"]*"|'[^']*')?))*) *(?=$|[`";&|#\\])/;
const PROSE = /^make (sure|an?|the|it|this|that|your|use|them|any|some|changes)\b/;
const ELSEWHERE = /\b(cd|pushd|cmake|qmake)\s.*\bmake\b/;
const LARGEST = 512 * 1024;

function filesIn(folder: string, depth: number): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = paths.join(folder, entry.name);
    if (entry.isDirectory()) return depth < 2 && FOLDERS.test(entry.name) ? filesIn(path, depth + 1) : [];
    return entry.isFile() && FILES.test(entry.name) && fs.statSync(path).size < LARGEST ? [path] : [];
  });
}

export function findMakeUsers(folder: string, replacement: string, outputs: string[]): string[] {
  const inFile = (path: string): string[] =>
    fs
      .readFileSync(path, "utf8")
      .split(/\r?\n/)
      .flatMap((line, index) => {
        const call = line.includes("make") && line.length < 1000 ? CALL.exec(line)?.[1] : undefined;
        if (!call || PROSE.test(call)) return [];
        const advice = ELSEWHERE.test(line)
          ? `${line.trim()}  (may be for another makefile)`
          : `${call}  →  ${replacement}${call.slice(4)}`;
        return `${paths.relative(".", path)}:${index + 1}: ${advice}`;
      });
  try {
    return filesIn(folder, 0)
      .filter((path) => !outputs.includes(path))
      .flatMap(inFile);
  } catch {
    return []; // Advice is no reason to fail a conversion.
  }
}
