// The commands and the path filters of a YAML file.
import { isMap, isSeq, parseAllDocuments, type Document, type Scalar, type YAMLMap, type YAMLSeq } from "yaml";
import { nodeVersionsIn } from "../node-versions.ts";

import { readShell, Shell } from "../shell/reader.ts";
import { foldersAfter, valuesOfText } from "../shell/values.ts";
import { HostFile, type Setting } from "../sightings.ts";
import { readArgumentList } from "./argument-list.ts";
import { DIALECTS, type Dialect } from "./yaml-dialects.ts";
import { childOf, contentOf, entryOf, isText, listsInText, quoteOf, separatorOf, textAt } from "./yaml-nodes.ts";
import { commandsOfPhases } from "./yaml-phases.ts";

const FILTER =
  /(^|\/)(paths|paths[-_]ignore|changes|exists|filters?|files|extra_files|sources|includePaths|[\w-]*dependency-path|any|all|[\w-]+-to-[\w-]+-files?|paths?\/(in|ex)clude)$/;
const LABEL =
  /(^|\/)(name|displayName|label|description|title|if|message|body|id|key|stage|needs|requires)$|\bpackages\b|\bapt\b/;
const FOLDER_KEYS = ["working-directory", "working_directory", "workingDirectory", "working_dir", "dir", "root"];
const NOT_A_SHELL = /python|node|perl|ruby|julia|Rscript/;

interface Place {
  keys: string[];
  setting: Setting;
  /** The folders that a step's own folder starts from. */
  base: string[];
}

class YamlReader {
  private readonly file: HostFile;
  private readonly dialect: Dialect | undefined;
  private document!: Document;

  constructor(file: HostFile) {
    this.file = file;
    this.dialect = DIALECTS.find(({ files }) => files.test(file.path));
  }

  read(): void {
    const { file, dialect } = this;
    const start = file.startingIn(dialect?.startsBesideFile ? file.folder : ".");
    const place = { keys: [], setting: { ...start, doubt: dialect?.doubt }, base: start.folders };
    for (const document of parseAllDocuments(file.text, { uniqueKeys: false })) {
      this.document = document;
      if (document.errors.length === 0) this.visit(document.contents, place);
    }
    this.noteHashedFiles();
    file.noteTool(/^ +plugin: make\b/m, { name: "the plugin", folder: "." });
    if (dialect && /\buses:/.test(file.text)) {
      file.noteTool(/^ +make[-_](target|goal|command|arg)s?:/m, { name: "what takes this input", folder: "." });
      file.noteTool(/\bexec\.\w+\(\s*["'`]make\b/, { name: "the step's script", folder: "." });
    }
    if (/\b(cpp|c-cpp)\b/.test(file.text.replace(/#.*/g, "")))
      file.noteTool(/codeql-action\/autobuild/, { name: "CodeQL", folder: "." });
  }

  private get listBase(): string {
    return this.dialect?.startsBesideFile ? this.file.folder : ".";
  }

  private visit(node: unknown, place: Place): void {
    if (isText(node)) this.visitText(node, place);
    else if (isSeq(node)) this.visitList(node, place);
    else if (isMap(node)) {
      const inner = this.enter(node, place);
      for (const { key, value } of node.items) {
        this.noteMakeModule(key, value);
        const setting = this.afterEarlierPhases(node, String(key), inner.setting);
        this.visit(value, { ...inner, setting, keys: [...place.keys, String(key)] });
      }
    }
  }

  /** Ansible has a module that calls make. */
  private noteMakeModule(key: unknown, value: unknown): void {
    const target = childOf(value, "target");
    if (!isText(key) || !/(^|\.)make$/.test(key.value) || !isText(target)) return;
    const { file } = this;
    const words = [contentOf(file, key).slice(key.value.lastIndexOf("make")), contentOf(file, target)];
    const setting = { ...file.startingNearby(), doubt: "a module calls make", isHearsay: true };
    readArgumentList(file, words, { setting, joiner: " " });
  }

  private afterEarlierPhases(job: YAMLMap, key: string, setting: Setting): Setting {
    const phases = this.dialect?.phases ?? [];
    if (!phases.includes(key)) return setting;
    const earlier = phases.slice(0, phases.indexOf(key));
    // Their own calls are noted where they stand, so this reading goes to a file that is thrown away.
    const shell = new Shell(new HostFile(this.file.repository, this.file.path, []), setting);
    for (const command of commandsOfPhases(job, earlier, this.document)) shell.read(contentOf(this.file, command));
    return shell.here();
  }

  /** What a map says about the commands in it. */
  private enter(map: YAMLMap, outer: Place): Place {
    const isJob = this.dialect?.jobs?.test(outer.keys.join("/"));
    const ofJob = isJob ? { machine: this.machineOf(map, outer), ...this.dialect?.inJob?.(map, this.file) } : {};
    const setting: Setting = { ...outer.setting, ...ofJob };
    const base = "folders" in ofJob ? setting.folders : outer.base;
    const own = FOLDER_KEYS.map((key) => textAt(map, key) ?? textAt(map, "defaults", "run", key)).find(Boolean);
    const isTakenAlready = "folders" in ofJob && textAt(map, "working_directory") !== undefined;
    if (own && !isTakenAlready) {
      const variables = setting.variables ?? new Map();
      setting.folders = foldersAfter(base, valuesOfText(own, { folders: base, variables }));
    }
    if (childOf(map, "entrypoint") !== undefined) setting.doubt = "it is given to an entry point";
    if (NOT_A_SHELL.test(textAt(map, "shell") ?? "")) setting.doubt = "its step is not run by a shell";
    return { ...outer, setting, base };
  }

  private machineOf(job: YAMLMap, { keys }: Place): Setting["machine"] {
    const { text } = this.file;
    const [start = 0, end = 0] = job.range ?? [];
    const name = textAt(job, "job") ?? textAt(job, "label") ?? keys.at(-1);
    const own = nodeVersionsIn(text.slice(start, end));
    const forAllJobs = nodeVersionsIn(/^(default:\s+)?image:.*/m.exec(text)?.[0] ?? "");
    const hasOwnImage = childOf(job, "image") !== undefined;
    return {
      name: name ? `the job ${name}` : "the build",
      nodes: own.length > 0 || hasOwnImage ? own : forAllJobs,
      nodeFrom: start + text.slice(start, end).indexOf("/setup-node@"),
    };
  }

  private isFilter({ keys }: Place): boolean {
    const { path } = this.file;
    const isOfProject = this.dialect !== undefined || /^\.|^[^/]*$/.test(path);
    return isOfProject && (FILTER.test(keys.join("/")) || /labeler|filters?\.ya?ml$/.test(path));
  }

  private isCommand({ keys }: Place): boolean {
    return !!this.dialect?.commands.test(keys.join("/"));
  }

  private visitList(list: YAMLSeq, place: Place): void {
    const { file, dialect } = this;
    const texts = list.items.filter(isText);
    const contents = (): ReturnType<typeof contentOf>[] => texts.map((node) => contentOf(file, node));
    if (this.isCommand(place) && dialect?.listsWords) {
      const quote = texts[0] ? quoteOf(texts[0]) : "";
      readArgumentList(file, contents(), { setting: place.setting, joiner: quote + separatorOf(file, list) + quote });
    } else if (this.isCommand(place) && dialect?.sharesShell) {
      const shell = new Shell(file, place.setting);
      for (const line of contents()) shell.read(line);
    } else if (this.isFilter(place)) {
      const entries = texts.map((node) => entryOf(node));
      const takesOnlyNeighbours = /ignore|exclude/i.test(place.keys.at(-1) ?? "");
      file.lists.push({ base: this.listBase, entries, separator: separatorOf(file, list), takesOnlyNeighbours });
    } else {
      for (const text of texts) this.visitText(text, place);
      if (!this.isCommand(place)) this.noteWords(texts, place);
    }
    for (const item of list.items) if (!isText(item)) this.visit(item, place);
  }

  /** For what may be a command, under a key whose meaning is not known. */
  private asHearsay({ keys, setting }: Place): Setting {
    const where = this.dialect ? setting : this.file.startingNearby();
    const doubt = setting.doubt ?? `it is not known how ${keys.at(-1) ?? "this"} is run`;
    return { ...where, doubt, isHearsay: true };
  }

  /** A list whose meaning is not known may be the words of a command, such as `[CMD, make, test]`. */
  private noteWords(texts: Scalar<string>[], place: Place): void {
    const { file } = this;
    const first = texts.findIndex(({ value }) => value === "make");
    const words = texts.slice(first).map((node) => contentOf(file, node));
    if (first < 0 || words.length < 2 || LABEL.test(place.keys.join("/"))) return;
    readArgumentList(file, words, { setting: this.asHearsay(place), joiner: ", " });
  }

  private visitText(node: Scalar<string>, place: Place): void {
    const { file } = this;
    const route = place.keys.join("/");
    if (this.isCommand(place)) return readShell(file, contentOf(file, node), place.setting);
    if (node.type === "BLOCK_LITERAL" && (this.isFilter(place) || /\/with\/(path|sparse-checkout)$/.test(route))) {
      file.lists.push(...listsInText(file, node, this.listBase));
    } else if (this.isFilter(place)) {
      file.lists.push({ base: this.listBase, entries: [entryOf(node)] });
    } else if (!LABEL.test(route) && !file.path.includes("ISSUE_TEMPLATE")) {
      this.visitOtherText(node, place);
    }
  }

  /** A value whose meaning is not known may still be a command, or in a CI file the name of a file to read. */
  private visitOtherText(node: Scalar<string>, place: Place): void {
    const { file, dialect } = this;
    const isOneWord = !/\s/.test(node.value.trim());
    const isKeyOfCommand = /command|cmd|script|run|args|entry|exec/i.test(place.keys.at(-1) ?? "");
    if (isOneWord && !isKeyOfCommand && !(dialect && file.mayNameMakefile(node.value))) return;
    const readings = file.readings.length;
    readShell(file, contentOf(file, node), this.asHearsay(place));
    if (!dialect && !isKeyOfCommand) file.readings.length = readings;
  }

  private noteHashedFiles(): void {
    for (const { 0: call, index } of this.file.text.matchAll(/\bhashFiles\([^)]*\)/g)) {
      const entries = [...call.matchAll(/('{1,2})([^']+)\1/g)].map(
        ({ 0: whole, 1: quote = "", 2: pattern = "", index: at }) => ({
          start: index + at,
          end: index + at + whole.length,
          pattern,
          quote,
        }),
      );
      this.file.lists.push({ base: ".", entries, separator: ", " });
    }
  }
}

export function readYaml(file: HostFile): void {
  new YamlReader(file).read();
}
