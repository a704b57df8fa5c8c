// Builds on installation. For `npm install -g` from a clone or a git URL, npm does not fetch what building needs.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix)$/i.test(name)),
);
if (!existsSync("node_modules/esbuild"))
  execSync("npm ci --ignore-scripts --include=dev", { env, stdio: ["ignore", 2, 2] });
execSync("npm run build", { env, stdio: ["ignore", 2, 2] });
