import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { parseCase } from "./case-file.js";
import { judge } from "./differential.js";
import { ROOT } from "./tools.js";

/** Declares a test for each case in the folders of test/cases that applies to the format. */
export function testCases(format, folders, label = format, options = {}) {
  for (const folder of folders) {
    for (const name of fs.readdirSync(path.join(ROOT, "test/cases", folder))) {
      const testCase = parseCase(fs.readFileSync(path.join(ROOT, "test/cases", folder, name), "latin1"));
      if (!testCase.formats.includes(format === "js" ? "ts" : format)) continue;
      test(`${label}: ${folder}/${name}`, async (t) => {
        const { verdict, detail } = await judge(testCase, format, options);
        t.is(verdict, "same", detail);
      });
    }
  }
}
