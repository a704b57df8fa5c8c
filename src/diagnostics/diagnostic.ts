import type { Position } from "../syntax/position.ts";

/** A step on the way to a line: an include, a call or an eval. */
export interface Note {
  message: string;
  at?: Position;
  source?: string;
}

export interface Diagnostic {
  severity: "error" | "refusal" | "warning";
  /** What a refusal refuses to do, if that is not to convert. */
  action?: "check";
  message: string;
  at?: Position;
  /** A lint's stable name. */
  id?: string;
  /** The source line, and the part of it to point at. */
  source?: string;
  mark?: string;
  notes?: Note[];
  /** The likely cause, and the mend. */
  hint?: string;
}

/** An error in a makefile or a call (status 2), or a refusal (status 3). */
export class Mk2tsError extends Error {
  readonly diagnostic: Diagnostic;
  readonly status: 2 | 3;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.name = "Mk2tsError";
    this.diagnostic = diagnostic;
    this.status = diagnostic.severity === "refusal" ? 3 : 2;
  }
}

export function usageError(message: string, hint?: string): Mk2tsError {
  return new Mk2tsError({ severity: "error", message, hint });
}

export function refusal(message: string, at?: Position, hint?: string): Mk2tsError {
  return new Mk2tsError({ severity: "refusal", message, at, hint });
}
