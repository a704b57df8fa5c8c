#!/usr/bin/env node
// The mk2ts command: it only starts src/cli/main.ts, as bundled.
import { loadCached } from "./load-cached.ts";

const OLDEST_NODE = 26;

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  loadCached(`${import.meta.dirname}/main.cjs`, `${import.meta.dirname}/cache`, true);
} else {
  console.error(
    `mk2ts: error: mk2ts needs Node ${OLDEST_NODE} or later, and ${process.execPath} is ${process.version}`,
  );
  process.exitCode = 2;
}
