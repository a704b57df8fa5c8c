// --cache-shell: the answers of a stage's `$(shell)` commands, each with the signatures of what it names.
// templates/ninja/library/cache.sh takes the same signatures, and keeps their file current.
import type { Launch } from "../../../templates/typescript/host/host.ts";
import { entriesOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing } from "../../../templates/typescript/host/system.ts";
import { decode, encode } from "../../../templates/typescript/text/bytes.ts";
import { placesOf } from "../../calls/shell/search.ts";
import type { Answer, Asked, Effect } from "../../evaluate/asked.ts";
import { namedBy, type Named } from "./named-by-command.ts";

/** The files of a stage that hold the cache. */
export const CACHE_FILES = { answers: "cache", signatures: "signatures" };

/** The stage's own files come and go without any command's doing. */
const OWN_ENTRY = /^(\.mk2ts|.*\.ninja(\.\d+)?)$/s;

export interface Cached extends Named {
  /** The lines of each path's signature, from before the command ran. */
  signatures: Map<string, string[]>;
}

interface Stored {
  output: string;
  status: number;
  variables: Named["variables"];
}

function signatureOf(path: string): string[] {
  const stats = orNothing(() => fs.statSync(encode(path), { bigint: true }));
  if (!stats) return [];
  if (stats.isDirectory()) {
    const names = entriesOf(path).filter((name) => !OWN_ENTRY.test(name));
    return [".", ...names].map((name) => `${path}/./${name}`).sort();
  }
  const time = String(stats.ctimeNs).replace(/\d{9}$/, ".$&");
  return [`${stats.ino} ${time} ${path}`];
}

function readSignatures(text: string): Map<string, string[]> {
  const signatures = new Map<string, string[]>();
  for (const line of text.split("\n").sort()) {
    const [, file, folder, name = ""] = /^\d+ [\d.]+ (.*)$|^(.*)\/\.\/([^/]*)$/.exec(line) ?? [];
    const path = file ?? folder;
    if (path !== undefined && !OWN_ENTRY.test(name)) signatures.getOrInsert(path, []).push(line);
  }
  return signatures;
}

/** Tells the runs of one command in one reading apart. */
class Keys {
  private readonly counts = new Map<string, number>();

  next(argv: string[]): string {
    const command = JSON.stringify(argv);
    const count = (this.counts.get(command) ?? 0) + 1;
    this.counts.set(command, count);
    return `${count} ${command}`;
  }
}

export class ShellCache {
  private readonly stored: Record<string, Stored>;
  private readonly storedSignatures: Map<string, string[]>;
  private readonly entries = new Map<string, Cached & Stored>();
  private reading: { asked?: Asked; keys: Keys } = { keys: new Keys() };

  /** `stage` is an absolute path. */
  constructor(stage: string) {
    const read = (name: string): string => decode(fs.readFileSync(`${stage}/${name}`));
    const signatures = orNothing(() => read(CACHE_FILES.signatures));
    this.stored =
      (signatures && orNothing(() => JSON.parse(read(CACHE_FILES.answers)) as Record<string, Stored>)) || {};
    this.storedSignatures = readSignatures(signatures ?? "");
  }

  /** `asked` stands for the reading. `fresh` is the answer of a run that has just ended, if there was one. */
  answer(
    launch: Launch,
    { asked, fresh, run }: { asked: Asked; fresh: Answer | undefined; run: () => Answer },
  ): Answer {
    if (asked !== this.reading.asked) this.reading = { asked, keys: new Keys() };
    const key = this.reading.keys.next(launch.argv);
    const named = namedBy(launch);
    if (!named) return fresh ?? run();
    const places = named.programs.flatMap((program) => placesOf(program, launch).places);
    const signatures = new Map([...named.paths, ...places].map((path) => [path, signatureOf(path)]));
    const answer = fresh ?? this.recall(key, { ...named, signatures }) ?? run();
    this.entries.set(key, { ...named, signatures, output: decode(answer.output), status: answer.status });
    return answer;
  }

  /** The environment variables that the cached commands use. */
  variableNames(): string[] {
    return [...this.entries.values()].flatMap(({ variables }) => ["PATH", ...Object.keys(variables)]);
  }

  private recall(key: string, now: Cached): Answer | undefined {
    const earlier = this.entries.get(key);
    const stored = earlier ?? this.stored[key];
    const signatures = earlier?.signatures ?? this.storedSignatures;
    if (!stored || JSON.stringify(stored.variables) !== JSON.stringify(now.variables)) return undefined;
    const isSame = [...now.signatures].every(([path, lines]) => String(lines) === String(signatures.get(path) ?? []));
    return isSame ? { output: encode(stored.output), status: stored.status } : undefined;
  }

  /** Those of the last reading's effects that are cached, and the text of the files that keep them. */
  finish(effects: Effect[]): { cached: Map<Effect, Cached>; answers: string; signatures: string } {
    const keys = new Keys();
    const cached = new Map<Effect, Cached>();
    const stored: Record<string, Stored> = {};
    const signatures = new Map<string, string[]>();
    for (const effect of effects) {
      const key = "argv" in effect ? keys.next(effect.argv) : "";
      const entry = this.entries.get(key);
      if (!entry) continue;
      cached.set(effect, entry);
      stored[key] = { output: entry.output, status: entry.status, variables: entry.variables };
      for (const [path, lines] of entry.signatures) if (!signatures.has(path)) signatures.set(path, lines);
    }
    return { cached, answers: JSON.stringify(stored), signatures: `${[...signatures.values()].flat().join("\n")}\n` };
  }
}
