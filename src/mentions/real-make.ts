// The calls of make that no runner can take over.
import type { SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { programOf } from "./in-commands.ts";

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
}

function asText(words: string[]): string {
  return words.map((word) => word.replaceAll(UNKNOWN, "$unknown")).join(" ");
}

/** `isOutside` says that the whole text runs without the runner's PATH. */
export function realCallIn(command: SimpleCommand, { isOutside }: { isOutside: boolean }): RealCall | undefined {
  const texts = command.words.map(({ text }) => text);
  const [program = "", ...args] = texts;
  if (/(^gmake|\/g?make)$/.test(program) && !program.startsWith("./"))
    return { text: asText(["make", ...args]), why: `starts ${program.replaceAll(UNKNOWN, "…")}` };
  if (
    program === "make" &&
    args.some((arg) => /^(-[a-zA-Z]*p[a-zA-Z]*|--print-data-base)$/.test(arg) && !/^-[CfIoW]/.test(arg))
  )
    return { text: asText(texts), why: "asks make for its database" };
  if (!leavesPathBehind(command) && !(isOutside && program === "make")) return undefined;
  const start = texts.findIndex((text) => MAKE_IN_TEXT.test(text));
  if (start < 0 || texts.slice(0, start).some((text) => NAMES_A_PACKAGE.test(text))) return undefined;
  const through = program === "make" ? "with another PATH" : `through ${programOf(command).replaceAll(UNKNOWN, "…")}`;
  return { text: asText(texts.slice(start)), why: `starts make ${through}` };
}
