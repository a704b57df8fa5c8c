// Keeps compile_commands.json current beside a Ninja file. Each conversion writes its own share, and joins them all.
import { entriesOf, statOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import type { Database } from "../../compdb/database.ts";
import { compilesInGraph } from "../../compdb/graph.ts";
import { joined, shareOf, type Share } from "../../compdb/shares.ts";
import { counted } from "../../counted.ts";
import { fingerprint, provenance } from "../../emit/stamp.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { doubtsAbout, THE_DATABASE, warnOfDoubts } from "../compdb.ts";
import type { ConvertOptions } from "../options.ts";
import type { Console, ReportSection } from "../result.ts";
import { checkWritable, writeProduct } from "../write.ts";
import { databaseBeside, PRIVATE, type Places } from "./call.ts";
import { readSaved } from "./saved.ts";

interface Setting extends Places {
  call: ResolvedCall;
  console: Console;
}

/** A share lies in the folder of its stage, and goes with that. */
const SHARE = "compiles";

function textAt(path: string): string | undefined {
  return orNothing(() => decode(fs.readFileSync(path)));
}

function readShare(path: string): Share | undefined {
  return orNothing(() => JSON.parse(fs.readFileSync(path, "utf8")) as Share);
}

/** That of the top makefile, and then the latest first. `version` changes with any of them. */
function listShares(helpers: string): { files: string[]; version: string } {
  const found = entriesOf(`${helpers}/stages`).flatMap((name) => {
    const file = `${helpers}/stages/${name}/${SHARE}`;
    const stats = statOf(file);
    return stats ? { file, time: stats.mtimeMs, node: stats.ino } : [];
  });
  found.sort((a, b) => b.time - a.time || a.file.localeCompare(b.file));
  const top = `${helpers}/${SHARE}`;
  return { files: [top, ...found.map(({ file }) => file)], version: JSON.stringify([statOf(top)?.mtimeMs, found]) };
}

class Keeper {
  private readonly evaluator: Evaluator;
  private readonly setting: Setting;
  private readonly path: string;

  constructor(evaluator: Evaluator, setting: Setting) {
    this.evaluator = evaluator;
    this.setting = setting;
    this.path = databaseBeside(setting.ninjaFile);
  }

  private write(path: string, text: string): Promise<void> {
    const product = { files: [{ path, text, mode: PRIVATE, helper: true }], report: [], ownedLike: this.setting.top };
    return writeProduct(product, { signals: this.evaluator.place.signals, force: true });
  }

  /** `conversion` is the text of `.mk2ts/conversion`. */
  async writeShare(conversion: string): Promise<{ own: Database; hasChanged: boolean }> {
    const { evaluator } = this;
    const { call, stage, top } = this.setting;
    const file = `${stage}/${SHARE}`;
    const before = readShare(file);
    const compiles = compilesInGraph(evaluator, call);
    const own = compiles.database;
    const share = shareOf(compiles, { evaluator, conversion: fingerprint(top + conversion), before });
    const text = JSON.stringify(share);
    const hasChanged = before
      ? text !== JSON.stringify(before)
      : own.entries.size > 0 || stage === this.setting.helpers;
    if (hasChanged) await this.write(file, text);
    return { own, hasChanged };
  }

  /** There is no lock. Whoever finds after writing that a share has changed meanwhile writes again. */
  async join({ force = false } = {}): Promise<Database | undefined> {
    const { helpers, console } = this.setting;
    for (;;) {
      const { files, version } = listShares(helpers);
      const database = joined(files.flatMap((file) => readShare(file) ?? []));
      const text = database.text();
      const before = textAt(this.path);
      if (before && !force && provenance(before) !== "untouched") {
        const message = `${THE_DATABASE} is not as mk2ts wrote it, and is no longer kept current`;
        console.warning({ severity: "warning", message, hint: `Delete ${this.path} to get a new one.` });
        return undefined;
      }
      if (text !== before) await this.replace(text);
      if (listShares(helpers).version === version) return database;
    }
  }

  /** A temporary file beside the database would show in the globs of other stages. */
  private async replace(text: string): Promise<void> {
    const temporary = `${this.setting.helpers}/database-${process.pid}`;
    const target = orNothing(() => fs.realpathSync(this.path)) ?? this.path;
    await this.write(temporary, text);
    try {
      fs.renameSync(temporary, target);
    } catch {
      // It is on another file system.
      fs.rmSync(temporary, { force: true });
      await this.write(target, text);
    }
  }
}

/** Whether the conversion that wrote this folder of helpers had `--compdb`. */
export function keepsDatabase(helpers: string): boolean {
  return !!orNothing(() => readSaved(`${helpers}/conversion`).options.compdb);
}

/** Call it before the check is emitted, which then regenerates a database that was deleted. */
export function claimDatabase({ asked }: Evaluator, { ninjaFile, helpers }: Places, { force }: ConvertOptions): void {
  const path = databaseBeside(ninjaFile);
  // An edit to the database must not stop later builds.
  checkWritable(path, force || keepsDatabase(helpers));
  asked.statted.set(path, "file");
}

/** Call these two after the check is emitted: what they ask of the machine is no reason to convert again. */
export async function addTopToDatabase(
  evaluator: Evaluator,
  { conversion, force, ...setting }: Setting & { conversion: string; force: boolean | undefined },
): Promise<ReportSection[]> {
  const keeper = new Keeper(evaluator, setting);
  const { own } = await keeper.writeShare(conversion);
  const whole = await keeper.join({ force });
  const doubts = doubtsAbout(own);
  warnOfDoubts(doubts, setting.console);
  if (!whole) return doubts;
  const line = `${counted(whole.entries.size, "source")}. A sub-make adds its own when a build reaches it`;
  return [{ title: `In ${paths.relative(".", databaseBeside(setting.ninjaFile))}`, lines: [line] }, ...doubts];
}

export async function addStageToDatabase(evaluator: Evaluator, setting: Setting): Promise<void> {
  const keeper = new Keeper(evaluator, setting);
  const { own, hasChanged } = await keeper.writeShare(textAt(`${setting.helpers}/conversion`) ?? "");
  if (hasChanged) await keeper.join();
  if (hasChanged || own.entries.size === 0) warnOfDoubts(doubtsAbout(own), setting.console);
}
