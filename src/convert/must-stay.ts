// The converted makefiles that cannot be deleted.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { stillIncluded } from "./still-included.ts";

const GENERATED = /^#.*\b(generated (file|by|automatically|from)|(auto(matically)?[- ]?)generated)\b/im;

/** The comment that the file starts with. */
function headingOf(path: string): string {
  try {
    return /^(\s*#.*\n)*/.exec(fs.readFileSync(path, "utf8").slice(0, 300))?.[0] ?? "";
  } catch {
    return "";
  }
}

/** Why converted makefiles must stay. Each group is a runner's makefile and then its includes, by full path. */
export function reasonsToStay(groups: string[][], folder: string, { asksGit = true } = {}): Map<string, string> {
  const all = [...new Set(groups.flat())];
  const includers = asksGit && all.length > 1 ? stillIncluded(all, folder) : new Map<string, string>();
  const generated = new Set(all.filter((path) => GENERATED.test(headingOf(path))));
  for (const [makefile = "", ...includes] of groups)
    if (generated.has(makefile)) for (const path of includes) includers.set(path, makefile);
  const reasons = new Map<string, string>();
  for (const path of all) {
    const includer = includers.get(path);
    if (includer) reasons.set(path, `${paths.relative(".", includer)} includes it`);
    else if (generated.has(path)) reasons.set(path, "it is generated, and its generator may look for it");
  }
  return reasons;
}
