import type { Engine } from "../../build/engine.ts";
import { isDeleted } from "../../command-line/converted-files.ts";
import type { Runner } from "../../command-line/runner.ts";
import { statOf } from "../../host/node-host.ts";
import { fs, paths } from "../../host/system.ts";
import { encode } from "../../text/bytes.ts";
import type { ShellCommand } from "../../variables/shell.ts";
import { HelpLines } from "./lines.ts";
import { READING_SCRIPT, readingCopies, type Copies } from "./reading.ts";

/** Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept. */
export function helpPart({ engine, runner }: { engine: Engine; runner: Runner }) {
  const { keptLines = {}, helpLine } = runner.settings;
  const { files } = engine;
  const names = Object.keys(keptLines);
  let copies: Copies | undefined;

  function writeCopies(deleted: string[]): Copies {
    const folder = fs.mkdtempSync(runner.call.host.signals.scratch.path("kept-"));
    const help = helpLine === undefined ? undefined : new HelpLines(runner.settings, engine.rules.described);
    const placeOf = (path: string): string => paths.join(folder, "files", path);
    fs.mkdirSync(placeOf(engine.run.folder), { recursive: true });
    for (const name of deleted) {
      const copy = placeOf(paths.resolve(runner.home, name));
      const lines = help?.of(name) ?? keptLines[name] ?? [];
      fs.mkdirSync(paths.dirname(copy), { recursive: true });
      fs.writeFileSync(copy, encode(lines.map((line) => `${line}\n`).join("")));
    }
    const script = paths.join(folder, "reading.sh");
    fs.writeFileSync(script, READING_SCRIPT);
    return {
      script,
      mayBeOne: (word) => deleted.some((name) => paths.basename(name) === paths.basename(word)),
      copyOf(word) {
        const copy = placeOf(files.resolve(word));
        return statOf(copy)?.isFile() ? copy : undefined;
      },
    };
  }

  function redirect(command: ShellCommand): void {
    if (!names.some((name) => command.text.includes(paths.basename(name)))) return;
    copies ??= writeCopies(names.filter((name) => isDeleted(files, paths.resolve(runner.home, name))));
    command.text = readingCopies(command.text, copies);
  }

  if (names.length > 0) engine.shell.adjustments.unshift(redirect);
  return {
    /** A task's description, for a text of the shell in double quotes, or in single ones. */
    about(name: string, quotes?: "single"): string {
      const rules = engine.targets.byName.get(name)?.declarations.map(({ rule }) => rule) ?? [];
      const about = rules.findLast((rule) => rule.about)?.about ?? "";
      return quotes ? about.replaceAll("'", "'\\''") : about.replace(/["$`\\]/g, "\\$&");
    },
  };
}
