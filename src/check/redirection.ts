// Builds without a sandbox. Links, variables and the paths in files that lead to the real project are led to the copy.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { decode, encode } from "../../templates/typescript/text/bytes.ts";
import { provenance, restamp } from "../emit/stamp.ts";
import { isInside } from "../paths.ts";
import { CACHE_VARIABLES } from "./caches.ts";
import { withWriteAccess, type Copies } from "./copies.ts";
import { destination, linkText, patternOf, placeOfEntry } from "./places.ts";
import type { Status } from "./processes.ts";
import type { Subject } from "./subject.ts";
import type { Survey } from "./survey.ts";
import { buildEnvironment, type Job, type Workplace } from "./workplace.ts";

/** Each copy takes its turn under this name, since paths end up in built files. */
const AT_WORK = "work";

export class Redirection implements Workplace {
  private readonly subject: Subject;
  private readonly survey: Survey;
  private readonly copies: Copies;
  private readonly root: string;
  /** The paths that lead into the copied parts through a link outside them. */
  private readonly aliases: string[];
  private readonly copiedPaths: RegExp;
  private readonly env: NodeJS.ProcessEnv;

  constructor(subject: Subject, survey: Survey, copies: Copies) {
    this.subject = subject;
    this.survey = survey;
    this.copies = copies;
    this.root = copies.stored(AT_WORK, "");
    this.aliases = [...survey.named].filter((path) => !survey.holds(path) && survey.holds(destination(path)));
    this.copiedPaths = patternOf([...survey.parts, ...this.aliases]);
    this.env = this.environment();
  }

  place(path: string): string {
    return paths.join(this.root, path);
  }

  original(seen: string): string | undefined {
    const path = seen.slice(this.root.length);
    return isInside(this.root, seen) && this.survey.holds(path) ? path : undefined;
  }

  redirect(text: string): string {
    return text.replace(this.copiedPaths, (path) => this.root + path);
  }

  async prepare(copy: string): Promise<void> {
    const changed = new Set<string>();
    for (const link of this.survey.links) if (this.redirectLink(copy, link)) changed.add(paths.dirname(link));
    for (const alias of this.aliases) this.rebuildAlias(copy, alias);
    for (const file of this.filesWithPaths()) if (this.redirectFile(copy, file)) changed.add(file);
    for (const path of changed) await this.copies.setTimes([this.copies.stored(copy, path)], path);
    for (const name of CACHE_VARIABLES) fs.mkdirSync(this.cacheFor(name, copy));
  }

  private redirectLink(copy: string, link: string): boolean {
    const text = linkText(link) ?? "";
    const real = destination(link);
    const isCopied = this.survey.holds(real);
    const staysInside = !paths.isAbsolute(text) && this.survey.holds(paths.resolve(link, "..", text));
    if (staysInside || (!isCopied && paths.isAbsolute(text))) return false;
    const stored = this.copies.stored(copy, link);
    withWriteAccess(paths.dirname(stored), () => {
      fs.rmSync(stored);
      fs.symlinkSync(isCopied ? this.place(real) : real, stored);
    });
    return true;
  }

  /** Gives the copy the first link on a path, as the user has it. */
  private rebuildAlias(copy: string, alias: string): void {
    let link = alias;
    while (placeOfEntry(link) !== link) link = paths.dirname(link);
    const stored = this.copies.stored(copy, link);
    if (linkText(link) === undefined || linkText(stored) !== undefined) return;
    fs.mkdirSync(paths.dirname(stored), { recursive: true });
    fs.symlinkSync(this.place(destination(link)), stored);
  }

  /** An output holds the variables of its conversion, and a Ninja file also the folder that it was converted in. */
  private filesWithPaths(): string[] {
    const helpers = this.survey.files.filter(
      (path) => path.includes("/.mk2ts/") && !path.endsWith("/mk2ts.sh") && !path.endsWith("/mk2ts"),
    );
    const ninjaFiles = this.survey.files.filter((path) => path.endsWith(".ninja"));
    return [...new Set([destination(this.subject.output), ...ninjaFiles, ...helpers, ...this.survey.gitPointers])];
  }

  private redirectFile(copy: string, file: string): boolean {
    const stored = this.copies.stored(copy, file);
    if (!statOf(stored)?.isFile()) return false;
    const text = decode(fs.readFileSync(stored));
    const redirected = this.redirect(text);
    if (redirected === text) return false;
    const whole = provenance(text) === "untouched" ? restamp(redirected) : redirected;
    withWriteAccess(stored, () => fs.writeFileSync(stored, encode(whole)));
    return true;
  }

  private cacheFor(variable: string, copy = AT_WORK): string {
    return paths.join(this.copies.scratch, copy, variable.toLowerCase());
  }

  /** A cache that the makefile reads keeps its value, since a Ninja file holds that. */
  private environment(): NodeJS.ProcessEnv {
    const inherited = Object.entries(buildEnvironment(this.subject.folder));
    const caches = CACHE_VARIABLES.filter((name) => !this.survey.texts.mayRead(name));
    return Object.fromEntries([
      ...inherited.map(([name, value = ""]) => [name, this.redirect(value)]),
      ...caches.map((name) => [name, this.cacheFor(name)]),
      ["GIT_CEILING_DIRECTORIES", this.copies.scratch],
    ]);
  }

  async run({ copy, argv, outputs }: Job): Promise<Status> {
    const parked = paths.join(this.copies.scratch, copy);
    const active = paths.join(this.copies.scratch, AT_WORK);
    const cwd = this.place(this.subject.folder);
    fs.renameSync(parked, active);
    try {
      return await this.copies.processes.run({ argv, cwd, env: this.env, outputs });
    } finally {
      fs.renameSync(active, parked);
    }
  }
}
