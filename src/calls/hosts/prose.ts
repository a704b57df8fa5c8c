// The code blocks, code spans and links of Markdown, reStructuredText, AsciiDoc and plain text.
import { Excerpt, type Span } from "../excerpt.ts";
import { readShell, Shell } from "../shell/reader.ts";
import type { HostFile, Setting } from "../sightings.ts";

const FENCED = /^[ \t>]*(`{3,}|~{3,})[ \t]*\{?\.?([\w-]*).*\r?\n([^]*?)^[ \t>]*\1/dgm;
const SHELL_LANGUAGE =
  /^(|sh|bash|zsh|fish|shell\S*|sh-session|console|terminal|text|txt|plain\w*|none|cmd|bat|powershell)$/i;
const CODE_SPAN = /(`{1,2})([^`\n]+)\1|<code>([^<\n]+)<\/code>/dg;
const PROMPT = /^[ \t]*(?:\([\w.-]+\) )?(?:[\w.-]+@[\w.-]+\S*)?[$%>❯] /gm;
const LINK = /(?<=\]\(|^\[[^\]\n]+\]: +)(\.?\/)?[\w./-]+(?=\)|\s*$)/gm;

/** A lone `make` in a sentence is most often the name of the tool. */
const ASKS_TO_RUN = /\b(run|runs|running|type|typing|execute|executing|invoke|call|calling|do|just|simply)\s*:?\s+$/i;

const TELLS_PURPOSE = /^ to [a-z]/;
const LISTS_COMMANDS = /(,|\bthen|` and|^\s*[-*])\s+$/m;

/** A line of plain text is a command only if it is no sentence. */
const BARE_COMMAND = /^[ \t]*(\$ )?((\w+=\S+|sudo) +)*(make( +[^\s,]*[^\s,.:])*|cd \S+( &&.*)?)[ \t]*(#.*)?$/;

function readBlock(file: HostFile, block: Excerpt, setting: Setting): void {
  const shell = new Shell(file, setting);
  const unquoted = block.blanking(/^[ \t]*>(?= |$)/gm);
  // Beside lines with a prompt, the others are output. A line is read alone, lest a stray quote hide the next.
  const hasPrompts = unquoted.text.search(PROMPT) >= 0;
  for (const { 0: line, index } of unquoted.text.matchAll(/(.*\\\r?\n)*.+/g))
    if (!hasPrompts || line.search(PROMPT) === 0)
      shell.read(unquoted.slice(index, index + line.length).blanking(PROMPT));
}

function readFenced(file: HostFile, setting: Setting): Span[] {
  return [...file.text.matchAll(FENCED)].map(({ 0: whole, 2: language = "", 3: code = "", index, indices }) => {
    if (SHELL_LANGUAGE.test(language)) readBlock(file, Excerpt.at(indices?.[3]?.[0] ?? 0, code), setting);
    return { start: index, end: index + whole.length };
  });
}

/** The text with blanks for what was read already. */
function without(text: string, spans: Span[]): string {
  return spans.reduce(
    (rest, { start, end }) => rest.slice(0, start) + rest.slice(start, end).replace(/./g, " ") + rest.slice(end),
    text,
  );
}

/** A paragraph counts as code if each of its lines is indented, or looks like a command. */
function readParagraphs(file: HostFile, text: string, setting: Setting): void {
  for (const { 0: paragraph, index } of text.matchAll(/^(.*\S.*(\r?\n|$))+/gm)) {
    const lines = paragraph.trimEnd().split(/\r?\n/);
    const isCode = lines.every((line) => /^( {2,}|\t|----|\.\.\.\.|\[source)/.test(line) || BARE_COMMAND.test(line));
    const code = Excerpt.at(index, paragraph);
    const hasSentences = /`|[a-z][.,]( |$)/m.test(paragraph.replace(/#.*/g, ""));
    if (isCode && !hasSentences) {
      readBlock(file, code, { ...setting, isHearsay: true });
      continue;
    }
    for (const { 0: line, index: at } of paragraph.matchAll(/^( {2,}|\t|\$ ).*/gm))
      if (BARE_COMMAND.test(line) && line.trim() !== "make")
        readBlock(file, code.slice(at, at + line.length), { ...setting, isHearsay: true });
  }
}

function readSpans(file: HostFile, text: string, setting: Setting): void {
  for (const { 0: whole, 2: inTicks, 3: inTags, index, indices } of text.matchAll(CODE_SPAN)) {
    const code = inTicks ?? inTags ?? "";
    const [start = 0] = indices?.[2] ?? indices?.[3] ?? [];
    const before = text.slice(Math.max(0, index - 20), index);
    const after = text.slice(index + whole.length, index + whole.length + 20);
    const isCommand = ASKS_TO_RUN.test(before) || (TELLS_PURPOSE.test(after) && LISTS_COMMANDS.test(before));
    if (!code.includes("make") || (/^g?make$/.test(code.trim()) && !isCommand)) continue;
    readShell(file, Excerpt.at(start, code).blanking(PROMPT), setting);
  }
}

function noteLinks(file: HostFile, text: string): void {
  for (const { 0: pattern, index } of text.matchAll(LINK)) {
    const entries = [{ start: index, end: index + pattern.length, pattern, quote: "" }];
    if (file.mayNameMakefile(pattern)) file.lists.push({ base: pattern.startsWith("/") ? "." : file.folder, entries });
  }
}

export function readProse(file: HostFile): void {
  const setting = { ...file.startingNearby(), isProse: true };
  const rest = without(file.text, readFenced(file, setting));
  readParagraphs(file, rest, setting);
  readSpans(file, rest, setting);
  noteLinks(file, rest);
}
