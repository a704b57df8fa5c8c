// Reads each file of a repository that may call make or name a makefile, with the reader for its kind.
import { paths } from "../../templates/typescript/host/system.ts";
import { provenance } from "../emit/stamp.ts";
import { readCode } from "./hosts/code.ts";
import { readDockerfile } from "./hosts/dockerfile.ts";
import { LINE_LIST, readLineList } from "./hosts/line-lists.ts";
import { readMakefile } from "./hosts/makefile.ts";
import { readProse } from "./hosts/prose.ts";
import { HOOK, readJenkinsfile, readJustfile, readProcfile, readScript } from "./hosts/script.ts";
import { DOCKERFILE, isMakefileName, type Repository } from "./repository.ts";
import { HostFile } from "./sightings.ts";

const HISTORY =
  /(^|\/)(change-?logs?|changes|history|news|release[-_]?notes?|\.changeset|licen[cs]es?|copying)([._-][^/]*)?(\/|$)/i;
const NOT_WRITTEN_BY_HAND =
  /[.-]lock\b|\.(min\.js|map|patch|diff|svg|csv|tsv|po|sum|snap)$|(^|\/)\.(gitignore|editorconfig)$/;
const RUNS = /\.(sh|bash|ya?ml|py|[cm]?[jt]s)$/;

const SHELL_SCRIPT = /\.(sh|bash|zsh|ksh|bats)(\.in)?$|(^|\/)\.envrc$/;
const SHEBANG_OF_SHELL = /^\ufeff?#!.*[/ ](ba|da|z|k|a)?sh\b/;

const JSON_WITH_COMMANDS = /(^|\/)(package|composer|deno|\.?devcontainer|vercel|turbo|\.vscode\/tasks)\.jsonc?$/;
const PROSE =
  /\.(md|mdx|markdown|rst|adoc|asciidoc|org)$|(?<!CMakeLists)\.txt$|(^|\/)(README|INSTALL|CONTRIBUTING|HACKING|BUILD(ING)|DEVELOP\w*)(\.[a-z]+)?$/i;

type Reader = (file: HostFile) => void;

/** The readers of YAML and JSON are loaded only where there is such a file. */
async function readerFor({ path, text }: HostFile): Promise<Reader> {
  if (SHELL_SCRIPT.test(path) || SHEBANG_OF_SHELL.test(text)) return readScript;
  if (HOOK.test(path) && !text.startsWith("#!")) return readScript;
  if (LINE_LIST.test(path)) return readLineList;
  if (/\.ya?ml$/.test(path)) return (await import("./hosts/yaml.ts")).readYaml;
  if (JSON_WITH_COMMANDS.test(path)) return (await import("./hosts/json.ts")).readJson;
  if (PROSE.test(path) && !text.startsWith("#!")) return readProse;
  if (DOCKERFILE.test(path) && /^\ufeff?\s*FROM\s/im.test(text)) return readDockerfile;
  if (isMakefileName(path) || path.endsWith("debian/rules")) return readMakefile;
  if (/(^|\/)Jenkinsfile/.test(path)) return readJenkinsfile;
  if (/(^|\/)Procfile/.test(path)) return readProcfile;
  return /(^|\/)\.?justfile$/i.test(path) ? readJustfile : readCode;
}

function isOfThePresent(path: string): boolean {
  return !NOT_WRITTEN_BY_HAND.test(path) && (RUNS.test(path) || !HISTORY.test(path));
}

/** `converted` are the makefiles that need no reading, and whose names may not look like a makefile's. */
export async function scan(repository: Repository, converted: string[] = []): Promise<HostFile[]> {
  const names = [...new Set(converted.map((path) => paths.basename(path)))];
  const wanted = repository.filesWith(["make", ".mk", ".mak", "dh $@", "/autobuild@", ...names]);
  const files = wanted
    .filter((path) => isOfThePresent(path) && !converted.includes(path))
    .map((path) => new HostFile(repository, path, names))
    .filter(
      (file) =>
        /\b(g|gnu)?make\b|\bMAKE\b|\bdh \$@|elixir_make|\/autobuild@/.test(file.text) ||
        file.mayNameMakefile(file.text),
    )
    .filter(({ text }) => !isRunnerText(text));
  for (const file of files) (await readerFor(file))(file);
  return files;
}

function isRunnerText(text: string): boolean {
  return provenance(text) !== "foreign" || /^(#|\/\/) mk2ts-support\b/m.test(text);
}
