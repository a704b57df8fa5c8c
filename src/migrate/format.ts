// Picks the runners' language from the use that a repository makes of Node.
import semver from "semver";
import { paths } from "../../templates/typescript/host/system.ts";
import { nodeVersionsIn } from "../calls/node-versions.ts";
import { DOCKERFILE, foreignKind, type Repository } from "../calls/repository.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import { isExample } from "./makefiles.ts";

export const OLDEST_NODE = { ts: "22.18", js: "20.19" };

/** Node 23 began to run TypeScript only with 23.6. */
const RUNNING = { ts: "^22.18 || >=23.6", js: "^20.19 || >=22.3" };
const CODE_NAMES: Record<string, string> = { erbium: "12", fermium: "14", gallium: "16", hydrogen: "18", iron: "20" };

const CI_FILE =
  /^\.(github\/(workflows|actions)|circleci|buildkite|gitlab)\/.*\.ya?ml$|(gitlab-ci|travis|pipelines?|drone|woodpecker|appveyor|cirrus)[^/]*\.ya?ml$/;

export function describesMachine(path: string): boolean {
  return CI_FILE.test(path) || DOCKERFILE.test(path);
}

/** Whether each Node that this version or range may give runs the format. A bare `22` gives the newest of that line. */
export function runsOn(format: "ts" | "js", named: string): boolean {
  const version = CODE_NAMES[named.replace(/^lts\//, "").toLowerCase()] ?? named.replace(/^v/, "");
  if (/^\d[\dx.]*$/.test(version)) return !semver.validRange(version) || semver.intersects(version, RUNNING[format]);
  const oldest = /\d/.test(version) && semver.validRange(version) ? semver.minVersion(version) : undefined;
  return !oldest || semver.satisfies(oldest, RUNNING[format]);
}

function versionsInPackage(text: string): string[] {
  const sections = text.match(/"(engines|volta)"\s*:\s*\{[^}]*\}/g) ?? [];
  const named = sections.flatMap((section) => /"node"\s*:\s*"(.*?)"/.exec(section)?.[1] ?? []);
  // In `engines`, a bare number allows the oldest of its line too.
  return named.length > 0 ? named.map((range) => range.replace(/^(?=\d)/, "=")) : ["*"];
}

/** The versions of Node that a file names. None if it shows no use of Node. */
function versionsIn(path: string, repository: Repository): string[] {
  const name = paths.basename(path);
  const text = (): string => repository.read(path, { followsLinks: true }).replace(/^\ufeff/, "");
  if (name === "package.json") return versionsInPackage(text());
  if (name === ".nvmrc" || name === ".node-version") return [text().replace(/#.*/g, "").trim()];
  if (/^\.(tool-versions|mise\.toml)$|^mise\.toml$/.test(name))
    return /^node(?:js)?[\s="]+([^\s"]+)/m.exec(text())?.slice(1) ?? [];
  return describesMachine(path) ? nodeVersionsIn(text()) : [];
}

export function formatFor(repository: Repository): { format: RunnerFormat; reason: string } {
  const own = repository.files.filter((path) => !foreignKind(path) && !isExample(path));
  const uses = own.flatMap((path) => versionsIn(path, repository).map((version) => ({ path, version })));
  const old = uses.find(({ version }) => !runsOn("ts", version));
  if (old) return { format: "js", reason: `${old.path} names Node ${old.version.replace(/^=/, "")}` };
  if (!uses[0]) return { format: "sh", reason: "nothing here uses Node" };
  return { format: "ts", reason: `${uses[0].path} uses Node, and nothing names one before ${OLDEST_NODE.ts}` };
}
