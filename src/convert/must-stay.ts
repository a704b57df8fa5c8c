// The converted makefiles that cannot be deleted.
import { fs, paths } from "../../templates/typescript/host.ts";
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

/** For each of `converted` that must stay, the reason. All paths are absolute. */
export function reasonsToStay(converted: string[], folder: string, { asksGit = true } = {}): Map<string, string> {
  const includers = asksGit && converted.length > 1 ? stillIncluded(converted, folder) : new Map<string, string>();
  const reasons = new Map<string, string>();
  for (const path of converted) {
    const includer = includers.get(path);
    if (includer) reasons.set(path, `${paths.relative(".", includer)} includes it`);
    else if (GENERATED.test(headingOf(path))) reasons.set(path, "it is generated, and its generator may look for it");
  }
  return reasons;
}
