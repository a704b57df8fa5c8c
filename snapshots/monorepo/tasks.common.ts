// Converted from common.mk by mk2ts, and yours to edit. Runners share it.
// mk2ts-digest:b0e3f887bd69211b shared

import type { Make } from "../tasks.runtime.ts";

function common(make: Make<CommonVariable>): void {
  const { lazy, lines, task, v } = make;

  // What every package can do. It sets NAME first.
  lazy("ARCHIVE", () => `../${v.NAME}.tar`);

  task("test", {
    about: "Run the tests",
    run: () => lines`node --test`,
  });

  task("pack", {
    about: "Put the package into an archive",
    needs: ["test"],
    run: () => lines`
      tar -cf ${v.ARCHIVE} .
      @echo "Packed ${v.NAME}"
    `,
  });
}

export { common };

export type CommonModule = { common: typeof common };

export type CommonVariable = "ARCHIVE" | "NAME";
