#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:3b720b42617c3e8e make

tasks() {

include_if_present .env

# Where the image goes
by_default IMAGE example/shop
by_default STAGE dev
lazy VERSION from shell 'git describe --always'
assign SOURCES '{{wildcard src/*.js}}'

assign .DEFAULT_GOAL help

section Everyday

task help --about 'Show this list' <<'END'
  @awk 'BEGIN { FS = ":.*## " } \
    /^##@/ { print substr($0, 5) } \
    /^[a-z-]+:.*## / { printf "  %-8s %s\n", $1, $2 }' {{MAKEFILE_LIST}}
END

task dev --needs node_modules --about 'Start the development server' <<'END'
  npx vite --mode {{STAGE}}
END

task test --needs node_modules --about 'Run the tests' <<'END'
  npx eslint src
  npx vitest run
END

task build --needs dist/index.html --about 'Build the site'

section Release

task image --needs build --about 'Build the Docker image' <<'END'
  @echo "Building for {{STAGE}}"
  docker build \
    --tag {{IMAGE}}:{{VERSION}} \
    .
END

task deploy --needs test image --about 'Push the image and roll it out' <<'END'
  docker push {{IMAGE}}:{{VERSION}}
  kubectl --context "{{STAGE}}" set image deployment/shop "shop={{IMAGE}}:{{VERSION}}"
END

task clean --about 'Remove what was built' <<'END'
  rm -rf dist
END

rule dist/index.html --needs '{{SOURCES}}' node_modules <<'END'
  npx vite build --mode {{STAGE}}
END

rule node_modules --needs package.json <<'END'
  npm install
  @touch {{target}}
END

}

settings() {
  : "${makefile=}" # ShellCheck cannot see who sets or reads these
  makefile=Makefile
}

declarations() {
  kept_lines Makefile '##@ {{section Everyday}}
{{tasks help dev test build}}
##@ {{section Release}}
{{tasks image deploy clean}}'
  help_line '{{name}}:{{needs}} ## {{about}}'
  tasks
}

set -- "$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || echo "$0")")"/../tasks.runtime.sh "$@"
[ -f "$1" ] || { echo "$0: the support code, $1, is missing. Run 'mk2ts upgrade'." >&2 && exit 2; }
# shellcheck source=/dev/null
. "$1"
shift
main "$@"
