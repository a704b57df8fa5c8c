#!/usr/bin/env node
// The mk2ts command: it only starts src/cli/main.ts, as bundled.
import { loadCached } from "./load-cached.ts";

loadCached(`${import.meta.dirname}/main.cjs`, `${import.meta.dirname}/cache`, true);
