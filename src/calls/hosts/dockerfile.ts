// A Dockerfile. A call there is for a makefile of the repository only if COPY has brought that to its folder.
import { paths } from "../../../templates/typescript/host/system.ts";
import { upwardFrom } from "../../paths.ts";
import { Excerpt, type Edit } from "../excerpt.ts";
import { nodeVersionsIn } from "../node-versions.ts";
import { isKnown, mayBe, resolved, type Mount } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import { valuesOfText } from "../shell/values.ts";
import type { Entry, HostFile, Machine, Setting } from "../sightings.ts";
import { readArgumentList } from "./argument-list.ts";

/** A keyword, its flags, and the rest with its continued lines and the comments between them. */
const INSTRUCTION =
  /^[ \t\ufeff]*(?:ONBUILD +|HEALTHCHECK(?:\s|\\|--\S+)+)?([A-Za-z]+)((?:(?:[ \t]|\\\r?\n)+--\S+)*)((?:.*\\[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*)*.*)/gm;
const COMMENT_LINES = /(?<=\n)(?:[ \t]*(?:#.*)?\r?\n)+/g;

interface Instruction {
  start: number;
  keyword: string;
  flags: string;
  rest: Excerpt;
  hereDocument?: Excerpt;
}

interface Stage {
  folder: string;
  mounts: Mount[];
  variables: Map<string, string[]>;
  machine: Machine;
  hasEntryPoint?: boolean;
}

function instructionsOf({ text }: HostFile): Instruction[] {
  const instructions: Instruction[] = [];
  let readUpTo = 0;
  for (const { 0: whole, 1: keyword = "", 2: flags = "", 3: spelled = "", index } of text.matchAll(INSTRUCTION)) {
    if (index < readUpTo) continue;
    const end = index + whole.length;
    const delimiter = /<<-?["']?(\w+)/.exec(spelled)?.[1];
    const body = delimiter && new RegExp(`^[^]*?\\n\\s*${delimiter}(?=\\r?\\n|$)`).exec(text.slice(end))?.[0];
    const rest = Excerpt.at(end - spelled.length, spelled).without(COMMENT_LINES);
    instructions.push({
      start: index,
      keyword: keyword.toUpperCase(),
      flags,
      rest,
      hereDocument: body ? Excerpt.at(end, body) : undefined,
    });
    readUpTo = end + (body?.length ?? 0);
  }
  return instructions;
}

function isList({ text }: Excerpt): boolean {
  return /^\s*\[\s*"/.test(text);
}

/** The words of either form, with their quotes. */
function wordsOf(rest: Excerpt): Entry[] {
  const words = rest.text.matchAll(isList(rest) ? /"(?:\\.|[^"\\])*"/g : /"[^"]*"|[^\s\\]+/g);
  return [...words].map(({ 0: word, index }) => ({
    ...rest.inFile({ start: index, end: index + word.length }),
    pattern: word.replace(/^"|"$/g, ""),
    quote: word.startsWith('"') ? '"' : "",
  }));
}

/** The folder that the image is built from: the nearest one that has what is copied, and best a makefile too. */
function contextOf({ repository, folder }: HostFile, instructions: Instruction[]): string {
  const copies = instructions.filter(({ keyword, flags }) => /^(COPY|ADD)$/.test(keyword) && !flags.includes("--from"));
  const sources = copies.flatMap(({ rest }) => wordsOf(rest).slice(0, -1));
  const countIn = (context: string): number =>
    sources.filter(({ pattern }) => repository.has(resolved(context, `./${pattern}`))).length;
  const most = Math.max(...upwardFrom(folder).map(countIn));
  const fitting = upwardFrom(folder).filter((context) => countIn(context) === most);
  return fitting.find((context) => repository.makefileIn(context)) ?? fitting[0] ?? folder;
}

class DockerfileReader {
  private readonly file: HostFile;
  private readonly instructions: Instruction[];
  private readonly context: string;
  private readonly stages = new Map<string, Stage>();
  private stage: Stage = { folder: "/", mounts: [], variables: new Map(), machine: { name: "the image", nodes: [] } };

  constructor(file: HostFile) {
    this.file = file;
    this.instructions = instructionsOf(file);
    this.context = contextOf(file, this.instructions);
  }

  read(): void {
    for (const instruction of this.instructions) {
      const { keyword, rest } = instruction;
      if (keyword === "FROM") this.startStage(rest.text);
      else if (keyword === "WORKDIR") this.stage.folder = this.pathOf(wordsOf(rest)[0]?.pattern ?? ".");
      else if (keyword === "ENV" || keyword === "ARG") this.assign(rest.text);
      else if (keyword === "COPY" || keyword === "ADD") this.copy(instruction);
      else if (/^(RUN|CMD|ENTRYPOINT)$/.test(keyword)) this.run(instruction);
    }
  }

  private expanded(text: string): string {
    return valuesOfText(text, { folders: [this.stage.folder], variables: this.stage.variables })[0] ?? "";
  }

  private pathOf(text: string): string {
    // A value from the base image, such as $GOPATH, is the same wherever it stands.
    return resolved(this.stage.folder, this.expanded(text).replace(/^\0/, "/unknown"));
  }

  private startStage(text: string): void {
    const [image = "", , name = String(this.stages.size)] = text.trim().split(/\s+/);
    const parent = this.stages.get(image);
    const nodes = parent?.machine.nodes ?? nodeVersionsIn(`FROM ${this.expanded(image)}`);
    this.stage = {
      folder: parent?.folder ?? "/",
      mounts: [...(parent?.mounts ?? [])],
      variables: new Map(this.stage.variables),
      machine: { name: `the image ${image}`, nodes: [...nodes] },
    };
    this.stages.set(name, this.stage);
  }

  private assign(text: string): void {
    const pairs = text.includes("=") ? text.matchAll(/(\w+)="?([^\s"]*)/g) : text.matchAll(/(\w+)\s+(\S+)/g);
    for (const [, name = "", value = ""] of pairs) this.stage.variables.set(name, [this.expanded(value)]);
  }

  private copy({ start, flags, rest }: Instruction): void {
    const { repository } = this.file;
    const entries = wordsOf(rest);
    const target = entries.pop();
    if (!target) return;
    const at = this.pathOf(target.pattern);
    const origin = /--from=(\S+)/.exec(flags)?.[1];
    if (origin) return this.copyFromStage(origin, entries, at);
    const isFolder = entries.length > 1 || /(^|\/)\.?$/.test(target.pattern) || at === this.stage.folder;
    for (const { pattern } of entries) {
      const source = resolved(this.context, `./${this.expanded(pattern)}`);
      for (const from of isKnown(source) ? repository.paths.filter((path) => mayBe(source, path)) : []) {
        const keepsName = isFolder && repository.hasFile(from);
        this.stage.mounts.push({ at: keepsName ? resolved(at, paths.basename(from)) : at, from });
      }
    }
    const lineEnd = this.file.text.indexOf("\n", target.end);
    const whole = { start, end: lineEnd < 0 ? this.file.text.length : lineEnd + 1 };
    const separator = isList(rest) ? ", " : " ";
    const alsoEdit = (names: string[]): Edit[] => this.retarget(target, { isFolder, names });
    this.file.lists.push({ base: this.context, entries, separator, takesOnlyNeighbours: true, whole, alsoEdit });
  }

  /** Several files need a target that ends in a slash, and a runner must keep its name. */
  private retarget(target: Entry, { isFolder, names }: { isFolder: boolean; names: string[] }): Edit[] {
    if (isFolder && (names.length === 1 || target.pattern.endsWith("/"))) return [];
    const folder = isFolder ? target.pattern : paths.dirname(target.pattern);
    return [{ ...target, text: target.quote + folder.replace(/\/?$/, "/") + target.quote }];
  }

  private copyFromStage(name: string, sources: Entry[], at: string): void {
    const mounts = this.stages.get(name)?.mounts ?? [];
    for (const { pattern, start, end } of sources) {
      const source = resolved("/", pattern);
      for (const mount of mounts.filter((one) => one.at === source || one.at.startsWith(`${source}/`))) {
        const isAlone = mount.isAlone || (mount.at === source && this.file.repository.hasFile(mount.from ?? ""));
        this.stage.mounts.push({ ...mount, at: resolved(at, paths.relative(source, mount.at) || "."), isAlone });
      }
      if (this.file.mayNameMakefile(pattern)) this.file.noteReading({ start, end }, { paths: [source], mounts });
    }
  }

  /** What `RUN --mount` shows of the context. */
  private boundBy(flags: string): Mount[] {
    const binds = (flags.match(/--mount=\S+/g) ?? []).filter((flag) => !/type=(?!bind)|from=/.test(flag));
    return binds.map((flag) => {
      const at = this.pathOf(/(?:target|dst|destination)=([^,]*)/.exec(flag)?.[1] ?? ".");
      const from = resolved(this.context, `./${/(?:source|src)=([^,]*)/.exec(flag)?.[1] ?? ""}`);
      return { at, from, isAlone: this.file.repository.hasFile(from) };
    });
  }

  private run({ start, keyword, flags, rest, hereDocument }: Instruction): void {
    const { file, stage } = this;
    const { folder, variables, machine } = stage;
    const setting: Setting = {
      folders: [folder],
      mounts: [...stage.mounts, ...this.boundBy(flags)],
      likelyContext: this.context,
      variables,
      machine,
    };
    const isHealthCheck = /^\s*HEALTHCHECK/.test(file.text.slice(start));
    if (keyword === "CMD" && stage.hasEntryPoint && !isHealthCheck) setting.doubt = "it is given to an entry point";
    stage.hasEntryPoint ||= keyword === "ENTRYPOINT";
    const installed = nodeVersionsIn(rest.text.replace(/\\\r?\n/g, " "));
    if (installed.length > 0 && machine.nodes.length === 0) machine.nodeFrom = start;
    machine.nodes.push(...installed);
    if (isList(rest)) {
      const words = wordsOf(rest).map((word) => Excerpt.at(word.start + 1, word.pattern));
      readArgumentList(file, words, { setting, joiner: '", "' });
      return;
    }
    readShell(file, rest, setting);
    if (hereDocument && /^\s*((ba)?sh\b[^<]*)?<<\S+(\s+(ba)?sh\b.*)?\s*$/.test(rest.text))
      readShell(file, hereDocument, setting);
  }
}

export function readDockerfile(file: HostFile): void {
  new DockerfileReader(file).read();
}
