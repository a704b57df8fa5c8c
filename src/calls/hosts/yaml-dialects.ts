// The programs that read commands from YAML, and where each of them runs those.
import { isMap, isScalar } from "yaml";
import { paths } from "../../../templates/typescript/host/system.ts";
import { CHECKOUT, resolved, UNKNOWN, type Mount } from "../places.ts";
import type { HostFile, Setting } from "../sightings.ts";
import { childOf, isText, itemsOf, textAt } from "./yaml-nodes.ts";

export interface Dialect {
  files: RegExp;
  /** The keys that lead to a command, joined with slashes. */
  commands: RegExp;
  /** Commands start beside the file, and not at the top of the repository. */
  startsBesideFile?: boolean;
  /** The lines of a list run in one shell, so that a `cd` lasts. */
  sharesShell?: boolean;
  /** The keys of a job that run in one shell, in their order. */
  phases?: string[];
  /** A list is the words of one command. */
  listsWords?: boolean;
  /** The keys that lead to a job, which has a machine of its own. */
  jobs?: RegExp;
  /** What a job says about the place of the repository. */
  inJob?: (job: unknown, file: HostFile) => Partial<Setting>;
  doubt?: string;
}

function matrixOf(job: unknown): Map<string, string[]> {
  const matrix = childOf(job, "strategy", "matrix");
  const variables = new Map<string, string[]>();
  for (const map of [matrix, ...itemsOf(childOf(matrix, "include"))]) {
    for (const { key, value } of isMap(map) ? map.items : []) {
      const values = [value, ...itemsOf(value)].filter(isScalar).map((one) => String(one.value));
      if (values.length > 0) variables.set(`matrix.${key}`, [...(variables.get(`matrix.${key}`) ?? []), ...values]);
    }
  }
  return variables;
}

/** A release or a base branch may be from before the runners. */
function takesOtherCommit(checkout: unknown): boolean {
  const ref = textAt(checkout, "with", "ref") ?? "";
  return !textAt(checkout, "with", "repository") && /^v?\d|^release|\bbase(_ref)?\b/.test(ref);
}

/** A sparse checkout of one line has no room for a runner's files. */
function takesOnlyMakefile(checkout: unknown, file: HostFile): boolean {
  const wanted = textAt(checkout, "with", "sparse-checkout") ?? "";
  return !wanted.includes("\n") && file.mayNameMakefile(wanted);
}

function inGitHubJob(job: unknown, file: HostFile): Partial<Setting> {
  const { repository } = file;
  const checkouts = itemsOf(childOf(job, "steps")).filter((step) => /\/checkout@/.test(textAt(step, "uses") ?? ""));
  const mounts = checkouts.map((step): Mount => {
    const name = textAt(step, "with", "repository");
    const isOwn = !name || name.includes("${{") || repository.names.includes(paths.basename(name));
    return { at: resolved(CHECKOUT, textAt(step, "with", "path") ?? "."), from: isOwn ? "." : undefined };
  });
  mounts.sort((one, other) => one.at.length - other.at.length);
  return {
    variables: matrixOf(job),
    ...(mounts.length > 0 && { mounts }),
    ...(checkouts.some(takesOtherCommit) && { doubt: "its job checks out another commit" }),
    ...(checkouts.some((step) => takesOnlyMakefile(step, file)) && { doubt: "its job checks out only a makefile" }),
  };
}

function inCircleJob(job: unknown): Partial<Setting> {
  const folder = resolved("/HOME", (textAt(job, "working_directory") ?? "project").replace(/^~/, "/HOME"));
  const checkout = itemsOf(childOf(job, "steps")).flatMap((step) => textAt(step, "checkout", "path") ?? []);
  return {
    folders: [folder],
    mounts: [{ at: resolved(folder, checkout[0]?.replace(/^~/, "/HOME") ?? "."), from: "." }],
  };
}

function inComposeService(service: unknown, file: HostFile): Partial<Setting> {
  const volumes = itemsOf(childOf(service, "volumes")).map((volume) =>
    isText(volume) ? volume.value.split(":") : [textAt(volume, "source"), textAt(volume, "target")],
  );
  const mounts = volumes.flatMap(([source = "", at = ""]) => {
    const way = source.replace(/^\$\{?PWD\}?/, ".");
    if (!way.startsWith(".")) return [];
    const from = resolved(file.folder, way);
    return { at: resolved("/", at), from, isAlone: file.repository.hasFile(from) };
  });
  const isKnown = mounts.length > 0 && textAt(service, "working_dir") !== undefined;
  if (isKnown) return { folders: ["/"], mounts };
  const mayHaveRepository = mounts.length > 0 || childOf(service, "build") !== undefined;
  return mayHaveRepository ? { folders: [UNKNOWN], doubt: "its image says where it runs" } : { folders: ["/"] };
}

export const DIALECTS: Dialect[] = [
  {
    files: /^\.(github|gitea|forgejo)\/workflows\/|(^|\/)action\.ya?ml$/,
    commands: /\/steps\/run$/,
    jobs: /^jobs\/[^/]+$|^runs$/,
    inJob: inGitHubJob,
  },
  {
    files: /gitlab-ci|^\.gitlab\/(?!.*templates)/,
    commands: /(^|\/)(\w+_)?script$|^\.[^/]*$/,
    sharesShell: true,
    phases: ["before_script", "script"],
    jobs: /^[^/]+$/,
  },
  { files: /^\.circleci\//, commands: /\/run(\/command)?$/, jobs: /^jobs\/[^/]+$/, inJob: inCircleJob },
  {
    files: /^\.travis\.yml$/,
    commands: /(^|\/)((before|after)_\w+|install|script)$/,
    sharesShell: true,
    phases: ["before_install", "install", "before_script", "script", "after_success"],
    jobs: /^$/,
  },
  { files: /azure-pipelines|^\.azure/, commands: /(^|\/)steps\/(script|bash|inputs\/script)$/, jobs: /(^|\/)jobs$|^$/ },
  { files: /^\.buildkite\/|(^|\/)buildkite\.ya?ml$/, commands: /\/commands?$/, sharesShell: true, jobs: /steps$/ },
  { files: /^bitbucket-pipelines\.yml$/, commands: /\/(after-)?script$/, sharesShell: true, jobs: /\/step$/ },
  {
    files: /^\.(drone|woodpecker|semaphore)\b|(^|\/)buildspec/,
    commands: /\/commands$/,
    sharesShell: true,
    jobs: /^$/,
  },
  { files: /^\.cirrus\.yml$/, commands: /script$/, sharesShell: true, jobs: /^\w*task$/ },
  { files: /^\.readthedocs\.ya?ml$/, commands: /^build\/(commands|jobs\/.*)$/, jobs: /^build$/ },
  { files: /^\.?appveyor\.yml$/, commands: /(script|install|build)(\/\w+)?$/, doubt: "it may run on Windows" },
  { files: /(^|\/)\.?goreleaser[^/]*$/, commands: /(^|\/)hooks(\/(pre|post))?(\/cmd)?$/ },
  { files: /(^|\/)\.pre-commit-config\.yaml$/, commands: /\/entry$/, startsBesideFile: true },
  { files: /^\.?lefthook[^/]*$/, commands: /\/run$/ },
  { files: /^\.gitpod\.yml$/, commands: /^tasks\/(before|init|command)$/, jobs: /^tasks$/ },
  { files: /(^|\/)[Tt]askfile[^/]*$/, commands: /\/(cmds?|cmds\/cmd|sh)$/, startsBesideFile: true },
  {
    files: /(^|\/)(docker-)?compose[^/]*$/,
    commands: /^services\/[^/]+\/command$/,
    listsWords: true,
    jobs: /^services\/[^/]+$/,
    inJob: inComposeService,
  },
];
