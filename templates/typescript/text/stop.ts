/** The end of a run, for a fault of the tasks or of their inputs. With no message, all is said already. */
export class Stop extends Error {
  readonly status: number;

  constructor(message: string, status = 2) {
    super(message);
    this.status = status;
  }
}

/** The end of a run where going on could differ from make. */
export class Refusal extends Stop {}

/** The end of a run, for a fault in the owner's code that make could not have had. */
export class Mistake extends Stop {}

export function mistake(message: string, status = 2): never {
  throw new Mistake(message, status);
}

export function stop(message: string, status = 2): never {
  throw new Stop(message, status);
}

export function refuse(message: string): never {
  throw new Refusal(message, 3);
}

/** Stops at a use of a part of the support code that is not there. */
export function lacksPart(part: string, use: string): never {
  mistake(`${use}, and this runner lacks the support code for that. Run \`mk2ts upgrade --with ${part}\``, 3);
}
