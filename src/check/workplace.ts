// What the two ways of keeping a build inside its copy have in common.
import { paths } from "../../templates/typescript/host/system.ts";
import { destination } from "./places.ts";
import type { Status } from "./processes.ts";

export interface Job {
  copy: string;
  argv: string[];
  outputs: number[];
  /** It gets no network, where a sandbox can see to that. */
  isOffline?: boolean;
}

export interface Workplace {
  /** Where a build sees a path of the user's that was copied. */
  place: (path: string) => string;
  /** The user's path for one that a build sees. Undefined if it is not in the copy. */
  original: (seen: string) => string | undefined;
  /** An argument, with the paths in it as a build must see them. */
  redirect: (text: string) => string;
  /** Makes a new copy fit to build in. */
  prepare: (copy: string) => Promise<void>;
  /** Runs a command in the makefile's folder. */
  run: (job: Job) => Promise<Status>;
}

const OF_AN_OUTER_MAKE = ["MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MK2TS_JOBS"];

/** The folder as the user's shell spells it, which may be through a link. */
export function spelledFolder(folder: string): string {
  const { PWD = folder } = process.env;
  return paths.isAbsolute(PWD) && destination(PWD) === folder ? PWD : folder;
}

/** Starts the lines in which Ninja says what it runs. */
export const NINJA_STATUS = "ninja: [step] ";

export function buildEnvironment(folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !OF_AN_OUTER_MAKE.includes(name));
  return { ...Object.fromEntries(inherited), PWD: spelledFolder(folder), NINJA_STATUS, LANGUAGE: "C" };
}
