#!/bin/sh
# depfile.sh FOLDER FROM TO OUTPUT: rewrites a compiler's dependency file with the paths that Ninja uses.
[ -f "$2" ] || set -- "$1" /dev/null "$3" "$4"
FOLDER=$1 OUTPUT=$4 awk '
  { more = sub(/\\$/, ""); rule = rule " " $0 }
  !more && rule ~ /:/ { exit }
  END {
    sub(/^[^:]*:/, "", rule)
    gsub(/\\ /, "\001", rule)
    count = split(rule, names, " ")
    output = ENVIRON["OUTPUT"]
    gsub(/ /, "\001", output)
    text = output ":"
    for (i = 1; i <= count; i++) text = text " " (names[i] ~ /^\// ? "" : ENVIRON["FOLDER"] "/") names[i]
    gsub(/\001/, "\\ ", text)
    print text
  }' "$2" >"$3"
