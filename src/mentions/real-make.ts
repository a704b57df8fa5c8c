// The calls of make that no runner can take over.
import type { SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { MAKE, programOf } from "./in-commands.ts";

const HAS_OWN_PATH = /^(sudo|doas|su|ssh|chroot|docker|docker-compose|podman|nerdctl|kubectl|vagrant|nix-shell|wsl)$/;
const MAKE_IN_TEXT = /(^|[;&|] *)make(\s|$)/;
const NAMES_A_PACKAGE = /^(install|add|remove|purge)$/;

/** Whether what it starts does not get the runner's PATH. */
export function leavesPathBehind(command: SimpleCommand): boolean {
  const program = programOf(command);
  const texts = command.words.map(({ text }) => text);
  const startsContainer =
    program.includes(UNKNOWN) && texts.includes("run") && texts.some((text) => /^(-v|--rm|--volume)/.test(text));
  const setsPath = [...command.assignments, ...command.words].some(({ text }) => /^PATH=[\w./:-]+$/.test(text));
  return HAS_OWN_PATH.test(program) || startsContainer || setsPath || (program === "env" && texts.includes("-i"));
}

export interface RealCall {
  /** From `make` on, as a command of its own. */
  text: string;
  why: string;
  /** It only asks, so no sub-make runs. */
  runsNothing?: boolean;
}

function callWith(args: string[]): string {
  return ["make", ...args].join(" ").replaceAll(UNKNOWN, "$unknown");
}

function asksForDatabase(arg: string): boolean {
  return /^(-[a-zA-Z]*p[a-zA-Z]*|--print-data-base)$/.test(arg) && !/^-[CfIoW]/.test(arg);
}

/** `isOutside` says that the whole text runs without the runner's PATH. */
export function realCallIn(command: SimpleCommand, { isOutside }: { isOutside: boolean }): RealCall | undefined {
  const [program = "", ...args] = command.words.map(({ text }) => text);
  const starter = program.replaceAll(UNKNOWN, "…");
  if (/^(gmake|\/.*\/g?make)$/.test(program)) return { text: callWith(args), why: `starts ${starter}` };
  if (MAKE.test(program) && args.some(asksForDatabase))
    return { text: callWith(args), why: "asks make for its database", runsNothing: args.includes(":") };
  const hasOtherPath = leavesPathBehind(command);
  if (MAKE.test(program))
    return isOutside || hasOtherPath ? { text: callWith(args), why: "starts make with another PATH" } : undefined;
  const start = args.findIndex((text) => MAKE_IN_TEXT.test(text));
  if (!hasOtherPath || start < 0 || args.slice(0, start).some((text) => NAMES_A_PACKAGE.test(text))) return undefined;
  return { text: args.slice(start).join(" ").replaceAll(UNKNOWN, "$unknown"), why: `starts make through ${starter}` };
}
