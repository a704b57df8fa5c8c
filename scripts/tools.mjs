// Gets the programs that the tests need and the machine lacks. Nothing is installed outside node_modules, except
// Debian packages when this runs as root.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const tools = path.resolve("node_modules/.cache/tools");
const bin = path.join(tools, "bin");
const has = (name) =>
  spawnSync("sh", ["-c", 'command -v "$0"', name], { env: { PATH: `${bin}:${process.env.PATH}` } }).status === 0;
const run = (program, args, cwd) => execFileSync(program, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
fs.mkdirSync(bin, { recursive: true });

// tasks.js is for repositories with an older Node than mk2ts needs. Without the oldest, the tests run it on this one.
if (!has("oldest-node") && has("micromamba")) {
  console.log("Getting Node 20.19");
  const prefix = path.join(tools, "node-20");
  const args = ["create", "--quiet", "--yes", "--prefix", prefix, "--channel", "conda-forge", "nodejs=20.19"];
  const { status } = spawnSync("micromamba", args, { stdio: ["ignore", "ignore", "inherit"] });
  if (status === 0) fs.symlinkSync(path.join(prefix, "bin/node"), path.join(bin, "oldest-node"));
  else console.log("That failed, so tasks.js is tested on this Node");
}

const PACKAGES = {
  make: "make",
  cc: "gcc",
  ninja: "ninja-build",
  busybox: "busybox",
  yash: "yash",
  mksh: "mksh",
  ksh93: "ksh93u+m",
  zsh: "zsh",
  "original-awk": "original-awk",
  bwrap: "bubblewrap",
  git: "git",
  shellcheck: "shellcheck",
};
const missing = Object.keys(PACKAGES).filter((name) => !has(name));
if (missing.length > 0 && has("apt-get")) {
  const packages = missing.map((name) => PACKAGES[name]);
  console.log(`Getting ${packages.join(", ")}`);
  if (process.getuid() === 0) {
    run("apt-get", ["update", "-qq"]);
    run("apt-get", ["install", "-y", "-qq", ...packages]);
  } else {
    run("apt-get", ["download", ...packages], tools);
    for (const archive of fs.readdirSync(tools).filter((name) => name.endsWith(".deb")))
      run("dpkg", ["-x", archive, "."], tools);
    for (const name of missing) {
      const program = [`${tools}/usr/bin/${name}`, `${tools}/bin/${name}`].find((file) => fs.existsSync(file));
      if (program) fs.symlinkSync(program, `${bin}/${name}`);
    }
  }
} else if (missing.length > 0 && has("brew")) {
  run("brew", ["install", ...missing.filter((name) => !["busybox", "cc", "original-awk", "bwrap"].includes(name))]);
}

const lacking = ["make", "cc", "ninja", "shellcheck", "git"].filter((name) => !has(name));
if (lacking.length > 0) {
  console.error(`The tests need ${lacking.join(", ")}, and there is no package manager here that this script knows.`);
  process.exit(1);
}
