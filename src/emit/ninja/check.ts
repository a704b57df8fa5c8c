// The files with which a stage tells whether it is current.
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import type { Asked, Effect } from "../../evaluate/asked.ts";
import type { FollowedDependencies } from "./dependencies.ts";
import type { Helpers } from "./helpers.ts";
import { inputsOf, type InputSetting } from "./inputs.ts";
import { repetitionsOf } from "./repetitions.ts";
import { CACHE_FILES, type Cached, type ShellCache } from "./shell-cache.ts";
import { allOf, inPieces, shellFunction } from "./shell-code.ts";
import type { Check } from "./stage-script.ts";
import { hasMetLink, Watched } from "./watched.ts";

export interface CheckSetting extends InputSetting {
  asked: Asked;
  helpers: Helpers;
  watched: Watched;
  dependencies: FollowedDependencies | undefined;
  cache: ShellCache | undefined;
  /** The stage hands its call to make, which runs the commands itself; or each run needs a conversion. */
  exception: "left to make" | "never current" | undefined;
}

function addCache(effects: Effect[], { cache, helpers, folder }: CheckSetting): Map<Effect, Cached> {
  if (!cache) return new Map();
  const { cached, answers, signatures } = cache.finish(effects);
  helpers.add(CACHE_FILES.answers, { text: answers });
  helpers.add(CACHE_FILES.signatures, { text: signatures });
  const watched = new Watched(folder);
  for (const path of namesIn(cached).paths) {
    if (statOf(path)?.isDirectory()) watched.entries(path);
    else watched.stamp(path);
  }
  addWatched("cached", watched.text({ readsEnvironment: true }), helpers);
  return cached;
}

function namesIn(cached: Map<Effect, Cached>): NonNullable<Check["cache"]> {
  const all = (list: "paths" | "programs"): string[] => [...new Set([...cached.values()].flatMap((one) => one[list]))];
  return { paths: all("paths"), programs: all("programs") };
}

/** Also returns the commands that are cached. */
export function addCheck(setting: CheckSetting): Check & { cached: Effect[] } {
  const { asked, helpers, watched, dependencies, exception } = setting;
  const sums = dependencies?.finish(watched);
  const inputs = inputsOf(asked, setting);
  const effects = exception ? [] : asked.effects;
  const cached = addCache(asked.effects, setting);
  const isCached = cached.size > 0 && !exception;
  const repetitions = repetitionsOf(effects, cached);
  const hasLinks = hasMetLink(asked);
  const tests = hasLinks ? inputs.tests : [...inputs.tests, ...inputs.linkTests];
  const functions = [
    shellFunction("snapshot", inputs.snapshot),
    allOf("tests_hold", exception === "never current" ? ["false"] : tests),
    ...(sums ? [shellFunction("dependency_sums", sums)] : []),
  ];
  helpers.add("inputs", { text: functions.join("\n") });
  helpers.add("known", { text: inputs.known });
  helpers.add("questions", { text: inputs.questions });
  if (inputs.hasSettings) {
    helpers.add("setting-names", { text: setting.settingNames.text() });
    helpers.add("new-settings", { text: "" });
  }
  if (effects.length > 0) helpers.add("commands", { text: repetitions.text });
  for (const lane of repetitions.lanes) helpers.add(lane, { text: "" });
  watched.asked(asked);
  if (!hasLinks) watched.links(asked);
  addWatched("inputs", watched.text({ readsEnvironment: false }), helpers);
  const ownLinks = [...helpers.files].filter(([, helper]) => "link" in helper).map(([path]) => path);
  return {
    effects: repetitions.effects,
    hasSettings: inputs.hasSettings,
    cache: isCached ? namesIn(cached) : undefined,
    dependencies: dependencies && { hasBuiltInRules: dependencies.hasBuiltInRules },
    linkTests: hasLinks ? inputs.linkTests : [],
    ownLinkTests: inPieces("are_links", ownLinks),
    cached: [...cached.keys()],
  };
}

/** The empty record takes the place of the one that an earlier conversion has left. */
export function addWatched(record: string, text: string | undefined, helpers: Helpers): void {
  helpers.add(`records/${record}`, { text: "" });
  if (text !== undefined) helpers.add(`watched/${record}`, { text });
}
