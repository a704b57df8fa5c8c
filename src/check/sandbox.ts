// Builds under bubblewrap. The copy shows at the project's own path, and all the user's other files are read-only.
import { entriesOf, statOf } from "../../templates/typescript/host/node-host.ts";
import { childProcess, fs, paths } from "../../templates/typescript/host/system.ts";
import { RAW_BYTE } from "../../templates/typescript/text/bytes.ts";
import { packagePath } from "../emit/package-files.ts";
import { isInside } from "../paths.ts";
import { cacheFolders, packageStores, type PackageStore } from "./caches.ts";
import type { Copies } from "./copies.ts";
import { destination, homeFolder, linkText, mayWrite, nearestFolder, walk } from "./places.ts";
import type { Status } from "./processes.ts";
import type { Survey } from "./survey.ts";
import { buildEnvironment, spelledFolder, type Job, type Workplace } from "./workplace.ts";

const BASE = ["--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--unshare-pid", "--die-with-parent"];
const OFFLINE = ["--unshare-net"];

/** Each entry that a throwaway folder shows is a mount, and many are slow. */
const MOST_ENTRIES = 400;

/** A container engine mounts by path, so it would hand a build the real project. */
function containerSockets(): string[] {
  const chosen = [process.env.DOCKER_HOST, process.env.CONTAINER_HOST].map((host) => host?.replace(/^unix:\/\//, ""));
  const runtime = process.env.XDG_RUNTIME_DIR ?? "/run";
  const usual = ["/run", runtime].flatMap((folder) => [`${folder}/docker.sock`, `${folder}/podman/podman.sock`]);
  const desktop = [`${homeFolder()}/.docker/desktop/docker.sock`, `${homeFolder()}/.docker/run/docker.sock`];
  const sockets = [...chosen, ...usual, ...desktop].filter((path) => path && statOf(path)?.isSocket());
  return [...new Set(sockets.map((path) => destination(path ?? "")))];
}

export function sandboxWorks(flags: string[] = []): boolean {
  return childProcess().spawnSync("bwrap", [...BASE, ...flags, "true"], { stdio: "ignore" }).status === 0;
}

/** Whether these commands or scripts need what a sandbox hides. */
export function startContainers(texts: string[]): boolean {
  return containerSockets().length > 0 && texts.some((text) => /\b(docker|podman)\b/.test(text));
}

export class Sandbox implements Workplace {
  private readonly folder: string;
  private readonly survey: Survey;
  private readonly copies: Copies;
  /** The folders whose new entries are thrown away, each with the real entries that it shows, read-only. */
  private readonly throwaway = new Map<string, Set<string>>();
  private readonly stores: PackageStore[];
  private offlineFlags: string[] | undefined;

  constructor(folder: string, survey: Survey, copies: Copies) {
    this.folder = folder;
    this.survey = survey;
    this.copies = copies;
    const needed = this.neededPaths();
    for (const cache of cacheFolders()) this.open(cache, (entry) => needed.some((path) => isInside(entry, path)));
    this.stores = packageStores().filter((store) => this.isUsed(store));
    for (const { path, written } of this.stores) this.open(path, (entry) => !written.test(paths.basename(entry)));
    this.open(homeFolder());
    for (const part of survey.parts) this.open(paths.dirname(part));
  }

  place(path: string): string {
    return path;
  }

  original(seen: string): string | undefined {
    return this.survey.holds(seen) ? seen : undefined;
  }

  redirect(text: string): string {
    return text;
  }

  /** What must stay in sight, even in a folder that starts empty. */
  private neededPaths(): string[] {
    const programFolders = (process.env.PATH ?? "").split(":").filter((folder) => paths.isAbsolute(folder));
    const inCache = programFolders.filter((folder) => cacheFolders().some((cache) => isInside(cache, folder)));
    const programs = inCache.flatMap((folder) => entriesOf(folder).map((name) => paths.join(folder, name)));
    const own = [process.execPath, packagePath(), packagePath("node_modules")];
    const spelled = [...this.survey.named, ...this.survey.parts, ...programs, ...own];
    return [...new Set([...spelled, ...spelled.map((path) => destination(path))])];
  }

  private isUsed({ marker, tool }: PackageStore): boolean {
    return this.survey.texts.mention(tool) || this.survey.files.some((path) => paths.basename(path) === marker);
  }

  /** Lets a build add to a folder, or create it. */
  private open(folder: string, shows: (entry: string) => boolean = () => true): void {
    if (!statOf(folder)?.isDirectory()) return this.open(nearestFolder(folder));
    if (folder === "/" || this.throwaway.has(folder) || this.survey.holds(folder) || !mayWrite(folder)) return;
    const entries = entriesOf(folder).map((name) => paths.join(folder, name));
    const shown = entries.filter((entry) => shows(entry) && !RAW_BYTE.test(entry) && entry !== this.copies.scratch);
    if (shown.length <= MOST_ENTRIES) this.throwaway.set(folder, new Set(shown));
  }

  /** Where builds find the real files of a package store. */
  private lent(store: PackageStore): string {
    return paths.join(this.copies.tools, `store-${store.marker}`);
  }

  async prepare(copy: string): Promise<void> {
    for (const [folder, shown] of this.throwaway) {
      fs.mkdirSync(this.copies.stored(copy, folder), { recursive: true });
      for (const entry of shown) {
        const link = linkText(entry);
        if (link !== undefined) fs.symlinkSync(link, this.copies.stored(copy, entry));
      }
    }
    for (const store of this.stores) if (this.throwaway.has(store.path)) this.linkDownloads(store, copy);
  }

  /** Folders of links let a tool find what it has downloaded, and add more. */
  private linkDownloads(store: PackageStore, copy: string): void {
    fs.mkdirSync(this.lent(store), { recursive: true });
    const entries = store.downloads.flatMap((folder) => [...walk(paths.join(store.path, folder))]);
    for (const { path, stats } of entries) {
      const stored = this.copies.stored(copy, path);
      if (stats.isDirectory()) fs.mkdirSync(stored, { recursive: true });
      else if (!/\.lock$|\/@v\/list$|\/FETCH_HEAD$/.test(path))
        fs.symlinkSync(paths.join(this.lent(store), paths.relative(store.path, path)), stored);
    }
  }

  /** bubblewrap's arguments. A mount must come after those above it. */
  private mounts(copy: string): string[] {
    const mounts = new Map<string, string[]>();
    const writable = (path: string): void => {
      mounts.set(path, ["--bind", this.copies.stored(copy, path), path]);
    };
    const readOnly = (path: string, source = path): void => {
      mounts.set(path, ["--ro-bind-try", source, path]);
    };
    for (const entry of [...this.throwaway.values()].flatMap((shown) => [...shown]))
      if (linkText(entry) === undefined && !this.survey.holds(entry)) readOnly(entry);
    for (const folder of this.throwaway.keys()) writable(folder);
    // A part in a throwaway folder is there already, and a build may remove it like any other entry.
    for (const part of this.survey.parts) if (!this.throwaway.has(paths.dirname(part)) && statOf(part)) writable(part);
    readOnly(this.copies.tools);
    for (const store of this.stores) if (this.throwaway.has(store.path)) readOnly(this.lent(store), store.path);
    for (const socket of containerSockets()) readOnly(socket, "/dev/null");
    const order = [...mounts.keys()].sort((one, other) => one.length - other.length);
    return order.flatMap((path) => mounts.get(path) ?? []);
  }

  /** Some containers allow a sandbox, but no network of its own. */
  private withoutNetwork(): string[] {
    this.offlineFlags ??= sandboxWorks(OFFLINE) ? OFFLINE : [];
    return this.offlineFlags;
  }

  run({ copy, argv, outputs, isOffline }: Job): Promise<Status> {
    const network = isOffline ? this.withoutNetwork() : [];
    // A server that is already running would write to the real project, so sccache must start one of its own.
    const env = { ...buildEnvironment(this.folder), SCCACHE_SERVER_PORT: "14226" };
    const bwrap = ["bwrap", ...BASE, ...network, ...this.mounts(copy), "--chdir", spelledFolder(this.folder), "--"];
    return this.copies.processes.run({ argv: [...bwrap, ...argv], env, outputs });
  }
}
