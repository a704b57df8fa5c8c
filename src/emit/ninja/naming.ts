// What the Ninja file calls each node. Ninja makes an output's folder first, and deletes an output on Ctrl-C and for
// `-t clean`. Where make would not, the edge names something else: a path that is never a file, or one through a link.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { isInside } from "../../paths.ts";
import { fingerprint } from "../stamp.ts";
import { onlyTouchesTarget, startsByMakingFolder } from "./guesses.ts";
import { labelOf, type Helpers } from "./helpers.ts";
import type { Plan } from "./plan.ts";
import type { Node, Step } from "./steps.ts";
import { asNinjaSpells } from "./syntax.ts";

/** Helper files must not grow with the number of targets. */
const MOST_LINKS = 20;

/** The targets for which a habit of Ninja shows after all. */
export interface Habits {
  makesFolder: string[];
  deletesPrecious: string[];
  cleansSource: string[];
}

export interface NamingSetting {
  helpers: Helpers;
  disk: Files;
  /** The Ninja file itself. Without one there are no helper files. */
  ninjaFile: string | undefined;
}

/** Another path to the same file, which Ninja takes for a node of its own. */
export function twinOf(file: string, folder: string): string {
  return `/..${paths.resolve(folder, file)}`;
}

export class Naming {
  readonly habits: Habits = { makesFolder: [], deletesPrecious: [], cleansSource: [] };
  private readonly plan: Plan;
  private readonly setting: NamingSetting;

  constructor(plan: Plan, setting: NamingSetting) {
    this.plan = plan;
    this.setting = setting;
    const { steps, lacking } = plan;
    const files: Step[] = [];
    for (const step of steps.all) {
      for (const node of step.outputs) this.nameOutput(node, step);
      for (const node of step.allNeeds) if (!node.step && node.hasOddName) this.standIn(node);
      if (step.hasRecipe && !step.output.isPhony) files.push(step);
    }
    for (const node of lacking.keys()) this.standIn(node);
    const own = setting.ninjaFile === undefined ? undefined : steps.fileAt(setting.ninjaFile);
    if (own) own.path = twinOf(own.file, setting.disk.resolve("."));
    this.linkFiles(files);
    this.linkFolders(files);
  }

  /** Whether typing its name gives this node, if need be through an alias. */
  answersToName({ name, file, isPhony, hasOddName }: Node): boolean {
    if (hasOddName || file === this.setting.ninjaFile) return false;
    return asNinjaSpells(name) === file && !(isPhony && this.plan.steps.fileAt(file));
  }

  private nameOutput(node: Node, step: Step): void {
    const keepsName = node.isPhony ? !step.hasRecipe && this.answersToName(node) : !node.hasOddName;
    if (!keepsName) this.standIn(node);
  }

  private standIn(node: Node): void {
    const isPlain = node.isPhony && /^\w[\w.-]{0,80}$/.test(node.file);
    const name = isPlain
      ? node.file
      : `${labelOf(node.file)}+${fingerprint(`${node.isPhony} ${node.file}`).slice(0, 8)}`;
    node.path = `${this.setting.helpers.own}/tasks/${name}`;
  }

  private link(file: string): string {
    const { helpers, disk } = this.setting;
    return helpers.add(`links/${labelOf(file)}-${fingerprint(file).slice(0, 8)}`, { link: disk.path(file) });
  }

  private get mostLinks(): number {
    return this.setting.ninjaFile === undefined ? 0 : MOST_LINKS;
  }

  /** Ninja sees the file's time through its link, and deletes only the link. */
  private linkFiles(steps: Step[]): void {
    const precious = steps.filter(({ rule }) => rule.precious);
    const sources = steps.filter((step) => !step.rule.precious && this.mayBeSource(step));
    const named = precious.filter(({ rule }) => !rule.stem);
    const byPattern = precious.filter(({ rule }) => rule.stem);
    const linked = new Set([...named, ...sources, ...byPattern].slice(0, this.mostLinks));
    for (const node of [...linked].flatMap(({ outputs }) => outputs))
      if (node.path === node.file) node.path = this.link(node.file);
    const namesLeft = (all: Step[]): string[] => all.filter((step) => !linked.has(step)).map(({ rule }) => rule.name);
    this.habits.deletesPrecious = namesLeft(precious);
    this.habits.cleansSource = namesLeft(sources);
  }

  private mayBeSource(step: Step): boolean {
    const { roles } = this.plan;
    if (roles.isTask(step) || !onlyTouchesTarget(step)) return false;
    return roles.of(step) === "message" || !!statOf(this.setting.disk.path(step.output.file));
  }

  /** Ninja takes a link to a missing folder for a folder that it need not make. */
  private linkFolders(steps: Step[]): void {
    const byFolder = new Map<string, Node[]>();
    for (const step of steps) {
      for (const node of step.outputs) {
        if (node.path !== node.file || !node.file.includes("/")) continue;
        const folder = paths.dirname(node.file);
        if (this.mayNoticeFolder(step, folder)) byFolder.getOrInsert(folder, []).push(node);
      }
    }
    // A look at the disk is an input, so a folder that goes away later gets its link then.
    const all = [...byFolder.keys()];
    const folders = all.length > this.mostLinks ? all.filter((folder) => !this.setting.disk.stat(folder)) : all;
    for (const [index, folder] of folders.entries()) {
      const link = index < this.mostLinks ? this.link(folder) : undefined;
      for (const node of byFolder.get(folder) ?? []) {
        if (link) node.path = `${link}/${paths.basename(node.file)}`;
        else this.habits.makesFolder.push(node.name);
      }
    }
  }

  /** A recipe that only writes its target would fail without the folder, and may as well succeed. */
  private mayNoticeFolder(step: Step, folder: string): boolean {
    if (this.plan.roles.of(step) === "product" || /^(\/|[./]*\.\.)$/.test(folder)) return false;
    const needsFolder = step.allNeeds.some(({ file, isPhony }) => !isPhony && isInside(folder, file));
    return !needsFolder && !startsByMakingFolder(step);
  }
}
