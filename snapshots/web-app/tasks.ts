#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:0d5ee51eee049852 make

import { tasks } from "../tasks.runtime.ts";

export default tasks<Variable>(settings, (make) => {
  const { byDefault, include, lazy, lines, rule, section, set } = make;
  const { shell, task, v, wildcard } = make;

  include(".env", { optional: true });

  // Where the image goes
  byDefault("IMAGE", "example/shop");
  byDefault("STAGE", "dev");
  lazy("VERSION", () => shell("git describe --always"));
  set("SOURCES", wildcard("src/*.js"));

  set(".DEFAULT_GOAL", "help");

  section("Everyday");

  task("help", {
    about: "Show this list",
    run: () => lines`
      @awk 'BEGIN { FS = ":.*## " } \
        /^##@/ { print substr($0, 5) } \
        /^[a-z-]+:.*## / { printf "  %-8s %s\n", $1, $2 }' ${v.MAKEFILE_LIST}
    `,
  });

  task("dev", {
    about: "Start the development server",
    needs: ["node_modules"],
    run: () => lines`npx vite --mode ${v.STAGE}`,
  });

  task("test", {
    about: "Run the tests",
    needs: ["node_modules"],
    run: () => lines`
      npx eslint src
      npx vitest run
    `,
  });

  task("build", { about: "Build the site", needs: ["dist/index.html"] });

  section("Release");

  task("image", {
    about: "Build the Docker image",
    needs: ["build"],
    run: () => lines`
      @echo "Building for ${v.STAGE}"
      docker build \
        --tag ${v.IMAGE}:${v.VERSION} \
        .
    `,
  });

  task("deploy", {
    about: "Push the image and roll it out",
    needs: ["test", "image"],
    run: () => lines`
      docker push ${v.IMAGE}:${v.VERSION}
      kubectl --context "${v.STAGE}" set image deployment/shop "shop=${v.IMAGE}:${v.VERSION}"
    `,
  });

  task("clean", {
    about: "Remove what was built",
    run: () => lines`rm -rf dist`,
  });

  rule("dist/index.html", {
    needs: [v.SOURCES, "node_modules"],
    run: () => lines`npx vite build --mode ${v.STAGE}`,
  });

  rule("node_modules", {
    needs: ["package.json"],
    run: ({ target }) => lines`
      npm install
      @touch ${target}
    `,
  });
});

/** The names of the variables. A new one goes here too. */
type Variable =
  ".DEFAULT_GOAL" | "IMAGE" | "MAKEFILE_LIST" | "SOURCES" | "STAGE" | "VERSION";

/** What the converter found out about the makefile. */
function settings() {
  return {
    runner: import.meta.filename,
    makefile: "Makefile",
    keptLines: {
      Makefile: [
        "##@ {{section Everyday}}",
        "{{tasks help dev test build}}",
        "##@ {{section Release}}",
        "{{tasks image deploy clean}}",
      ],
    },
    helpLine: "{{name}}:{{needs}} ## {{about}}",
  };
}
