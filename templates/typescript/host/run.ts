import { onlyAnswers, type Options } from "../text/options.ts";
import type { Environment, HeldOutput, Host, Launch, Status } from "./host.ts";
import { reason } from "./system.ts";

export interface Start {
  host: Host;
  /** What messages start with. */
  name: string;
  /** An absolute path without links. */
  folder: string;
  environment: Environment;
  options: Options;
}

/** What one run of make was started with, and its voice. */
export class Run {
  readonly host: Host;
  readonly folder: string;
  readonly environment: Environment;
  readonly options: Options;
  /** How many makes are above it. */
  readonly level: number;
  /** Where its output goes for now, under -O. */
  held: HeldOutput | undefined;
  private readonly speaker: string;

  constructor({ host, name, folder, environment, options }: Start) {
    this.host = host;
    this.folder = folder;
    this.environment = environment;
    this.options = options;
    const givenLevel = options.assignments.findLast((assignment) => assignment.startsWith("MAKELEVEL="));
    this.level = Number(givenLevel?.slice("MAKELEVEL=".length) ?? environment["MAKELEVEL"]) || 0;
    this.speaker = this.level ? `${name}[${this.level}]` : name;
  }

  print(line: string): void {
    (this.held ?? this.host).print(line, onlyAnswers(this.options) ? 2 : 1);
  }

  printError(line: string): void {
    (this.held ?? this.host).print(line, 2);
  }

  /** Runs `work`, and puts what that prints into `held`. */
  into<T>(held: HeldOutput | undefined, work: () => T): T {
    const outer = this.held;
    this.held = held;
    try {
      return work();
    } finally {
      this.held = outer;
    }
  }

  /** A message of make's own, on standard output. */
  tell(message: string): void {
    this.print(`${this.speaker}: ${message}`);
  }

  tellFolder(verb: "Entering" | "Leaving"): void {
    this.tell(`${verb} directory '${this.folder}'`);
  }

  complain(message: string): void {
    this.printError(`${this.speaker}: ${message}`);
  }

  /** A complaint about the makefile itself. */
  warn(message: string, at?: string): void {
    if (this.held) this.complain(message);
    else this.host.warn({ speaker: this.speaker, message, at });
  }

  /** Says why a program did not start, and gives the status for that. */
  cannotStart({ argv }: Launch, failure: unknown): number {
    this.complain(`${argv[0]}: ${reason(failure)}`);
    return 127;
  }

  execute(launch: Launch): Promise<Status> {
    return this.host.start(launch).catch((failure) => this.cannotStart(launch, failure));
  }
}
