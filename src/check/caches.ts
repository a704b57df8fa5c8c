// The folders that build tools write to on their own.
import { os, paths } from "../../templates/typescript/host/system.ts";
import { destination } from "./places.ts";

/** Each names a folder that may be empty at the start of a build. */
export const CACHE_VARIABLES = [
  "TMPDIR",
  "XDG_CACHE_HOME",
  "CCACHE_DIR",
  "CCACHE_TEMPDIR",
  "SCCACHE_DIR",
  "GOCACHE",
  "GOTMPDIR",
  "npm_config_cache",
];

/** A folder of downloaded packages, which a build without a network cannot do without. */
export interface PackageStore {
  path: string;
  /** The entries that a tool writes to. */
  written: RegExp;
  /** The folders in those that hold the downloads themselves. */
  downloads: string[];
  /** A file that marks a project which uses it, or the tool's name in a makefile. */
  marker: string;
  tool: RegExp;
}

function inHome(...names: string[]): string {
  return paths.join(os().homedir(), ...names);
}

export function cacheFolders(): string[] {
  const chosen = [...CACHE_VARIABLES, "XDG_RUNTIME_DIR"].map((name) => process.env[name] ?? "");
  const usual = ["/tmp", "/var/tmp", inHome(".cache"), inHome(".ccache"), inHome(".npm"), goPath("pkg/sumdb")];
  return [...usual, ...chosen].filter((path) => paths.isAbsolute(path)).map((path) => destination(path));
}

function goPath(name: string): string {
  return paths.join(process.env.GOPATH?.split(":")[0] || inHome("go"), name);
}

export function packageStores(): PackageStore[] {
  const stores = [
    {
      path: process.env.GOMODCACHE || goPath("pkg/mod"),
      written: /^/,
      downloads: ["cache/download"],
      marker: "go.mod",
      tool: /\bgo\b/i,
    },
    {
      path: process.env.CARGO_HOME || inHome(".cargo"),
      written: /^(\.|registry$|git$)/,
      downloads: ["registry/index", "registry/cache", "git/db"],
      marker: "Cargo.toml",
      tool: /\bcargo\b/i,
    },
  ];
  return stores.map((store) => ({ ...store, path: destination(paths.resolve(store.path)) }));
}
