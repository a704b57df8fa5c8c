# --help, --version and --completion.

_print_help() {
  _print "Usage: sh $_self [FLAG...] [NAME=value...] [GOAL...]"
  _print_flags
}

_print_version() {
  _print "GNU Make 4.3${_nl}This is $_self, which mk2ts wrote to do what that make does."
}

# Two spaces end a flag.
_print_flags() {
  cat <<'END'
  --list              show tasks and variables
  --json              show them as JSON
  --why               say why each target is made
  --time              end with the time that each task took
  --completion SHELL  print a script that completes for bash, zsh or fish
  -j [N]              run N jobs at once
  -O[TYPE]            keep each job's output together: target, line, recurse or none
  -n                  print commands, run none
  -s                  do not print commands
  -k                  keep going after a failure
  -i                  ignore failures
  -B                  make everything
  -t                  touch instead of making
  -q                  exit with 1 if out of date
  -w                  print the folder
  -C DIR              use the script in another folder
  -f FILE             use another script
  -o FILE             take a file for old, and do not make it
  -W FILE             take a file for new
  -I DIR              look there for included files
  --eval TEXT         read assignments or prerequisites first
  --trace             print each command, and why it runs
  --help              show this
END
}

# SHELL
_print_completion() {
  _completion_functions "$1"
  # fish reads a backslash between single quotes too.
  _quoted_self=$(printf '%s\n' "$_self" | sed "s/['\\\\]/'\\\\&'/g")
  _print "_mk2ts_add sh '$_quoted_self'"
}

# What a completion script asks for: a word and its description on each line.
_print_words() {
  _list_tasks | awk -F '\t' '{ gsub(/\002/, " "); gsub(/\004/, " "); print $2 "\t" $3 }'
  _gather_variables
  for _name in $_listed_variables; do printf '%s=\t\n' "$_name"; done
  _print_flags | sed "s/^  \([-A-Za-z]*\).*  /\1$_tab/"
}
