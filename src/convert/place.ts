/** Runs `work` in another folder and environment. The evaluator takes both from the process, as make does. */
export async function inPlace<T>(
  folder: string,
  changes: Record<string, string | null>,
  work: () => Promise<T>,
): Promise<T> {
  const [start, before] = [process.cwd(), { ...process.env }];
  const apply = (values: Record<string, string | null | undefined>): void => {
    for (const [name, value] of Object.entries(values)) {
      if (typeof value === "string") process.env[name] = value;
      else delete process.env[name];
    }
  };
  const all = { ...(folder === start ? {} : { PWD: folder }), ...changes };
  process.chdir(folder);
  apply(all);
  try {
    return await work();
  } finally {
    process.chdir(start);
    apply(Object.fromEntries(Object.keys(all).map((name) => [name, before[name]])));
  }
}
