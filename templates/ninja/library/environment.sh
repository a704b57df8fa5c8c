# ---- Tests of the environment. A stage's script and its records use these.
# shellcheck shell=sh disable=SC2154

# NAME...: the shell may have such a variable of its own.
exports_none_of() {
  awk 'BEGIN { for (i = 1; i < ARGC; i++) if (ARGV[i] in ENVIRON) exit 1 }' "$@"
}

# IGNORED NAME...: the first is a regular expression.
exports_exactly() {
  awk 'BEGIN {
    for (i = 2; i < ARGC; i++) if (!(ARGV[i] in ENVIRON)) exit 1
    for (name in ENVIRON) if (name !~ ARGV[1] && name ~ /^[A-Za-z_][A-Za-z0-9_]*$/) count++
    exit (count != ARGC - 2)
  }' "$@"
}

# A setting that came after the conversion would be exported if the environment had its name. See settings.awk.
lacks_new_settings() {
  # shellcheck source=/dev/null
  [ ! -s "$_stage/new-settings" ] || . "$_stage/new-settings"
}

# RECORD: prints a checksum of the environment that sub-makes would get, as far as any stage has read it.
sum_of_environment() {
  {
    awk '
      $0 in ENVIRON && !seen[$0]++ { print $0, length(ENVIRON[$0]), ENVIRON[$0] }
      $0 == ".VARIABLES" { for (name in ENVIRON) print name }
    ' "$_helpers/variables" || export -p
    print_shell_exports "${1%-calls}"
  } | cksum
}
