// The scripts that the top Ninja file and all its stages share.
import { fs, WIDE_STACK } from "../../../templates/typescript/host/system.ts";
import { packagePath } from "../package-files.ts";
import { shellWord } from "../shell/quoting.ts";
import { fingerprint, STAND_IN } from "../stamp.ts";
import { template, type Helpers } from "./helpers.ts";
import { standInText } from "./text.ts";

function launcher(): string {
  const node = shellWord(process.execPath);
  const cli = shellWord(packagePath("dist", "cli.cjs"));
  return `# Starts the mk2ts that wrote this, or else the one on the PATH.
if [ -x ${node} ] && [ -f ${cli} ]; then exec ${node} ${WIDE_STACK} ${cli} "$@"; fi
exec mk2ts "$@"
`;
}

/** It prints each file's inode, the time of its last change of any kind, and its name. */
function statFunction(): string {
  const format = /darwin|bsd/.test(process.platform) ? "-f '%i %Fc %N'" : "-c '%i %.9Z %n'";
  const program = ["/usr/bin/stat", "/bin/stat"].find((path) => fs.existsSync(path)) ?? "stat";
  return `exec_stat() {\n  LC_ALL=C exec ${program} -L ${format} -- "$@"\n}\n`;
}

/** Each call of make reads this, so it goes without comments. */
function makeScript(head: string): string {
  const parts = ["lookup.sh", "environment.sh", "links.sh", "batches.sh"].map((name) => template("library", name));
  const code = [...parts, template("make.sh")].join("");
  return `#!/bin/sh\n${head}${code.replace(/^ *#.*\n/gm, "")}`;
}

function libraryCode(): string {
  const names = fs.readdirSync(packagePath("templates", "ninja", "library")).sort();
  return names.map((name) => template("library", name)).join("\n");
}

/** `conversion` is the text that says how to convert again. Stages of another conversion, folder or mk2ts lapse. */
export function addSharedScripts(
  helpers: Helpers,
  { conversion, ...place }: { conversion: string; ninjaFile: string; folder: string },
): void {
  const code = libraryCode();
  const version = fs.readFileSync(packagePath("package.json"), "utf8");
  const top = `_top=${shellWord(place.folder)}`;
  const head = `${top}\n_conversion=${fingerprint(top + conversion + version + code)}\n${statFunction()}`;
  const library = `_file=${shellWord(place.ninjaFile.replace(/^-/, "./-"))}
${head}
# OWNER_PID
print_stand_in() {
  printf '%sowner = %s\\n%s' ${shellWord(STAND_IN)} "$1" ${shellWord(standInText(helpers, place))}
}

${code}`;
  helpers.addShared("conversion", { text: conversion });
  helpers.addShared("library", { text: library });
  helpers.addShared("mk2ts", { text: launcher() });
  for (const name of ["changes", "differences", "record", "settings", "sources"])
    helpers.addShared(name, { text: template(`${name}.awk`) });
  helpers.addShared("bin/make", { text: makeScript(head), executable: true });
  const find = `#!/bin/sh\n${top} _file=${shellWord(place.ninjaFile)}\n${template("find.sh")}`;
  // Recipes have bin on their PATH, and a $(shell) that searches has search.
  for (const name of ["bin/find", "search/find"]) helpers.addShared(name, { text: find, executable: true });
  // A run as root must not be the one to make these.
  for (const name of ["locks/.keep", "stages/.keep"]) helpers.addShared(name, { text: "" });
  for (const name of ["start", "launch", "failed"]) helpers.addShared(name, { text: template(`${name}.sh`) });
  // With a log, Ninja goes by the times that it has noted. make knows only those of the files.
  helpers.addShared(".ninja_log", { link: "/dev/null" });
  helpers.files.set(".mk2ts/.gitignore", { text: "*\n" });
}
