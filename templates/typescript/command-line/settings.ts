/** What the converter found out about the makefile. */
export interface Settings {
  /** The runner's own path, where it shares a runtime. */
  runner?: string;
  makefile: string;
  /** The folder to work in, from the runner's own. */
  folder?: string;
  /** Flags and `NAME=value`, as if typed on each run. */
  args?: string[];
  /** The variables that `--list` shows, besides those with a default. */
  inputs?: string;
  /** Digests of the includes that became code, and of those that must be generated the same. */
  inlined?: Record<string, string>;
  generated?: Record<string, string>;
  /** The converted makefiles that could not be deleted. */
  mustStay?: string;
  /** Those of other runners that the tasks look for, and where those that were links led. */
  otherMakefiles?: string;
  realPlaces?: Record<string, string>;
  /** The lines of makefiles that a help target reads. */
  keptLines?: Record<string, string[]>;
  /** The form of the line that a described task has among those, and the tasks and sections that have none. */
  helpLine?: string;
  notInHelp?: string[];
  includeDirs?: string[];
  /** Parts of the support code that the tasks need, though their text does not show it. */
  parts?: string[];
  /** Functions call themselves, maybe deeper than Node's usual stack allows. */
  deepCalls?: boolean;
  /** There are so many targets that it pays to keep shells running. */
  longBuilds?: boolean;
  frozen?: {
    assignments?: string[];
    environment?: Record<string, string | null>;
    onlyGoals?: string[];
    otherGoals?: string[];
    hadPatterns?: boolean;
  };
}
