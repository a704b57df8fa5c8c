# A shell has one set of function names, in which a later definition silently replaces an earlier one.

# Stops if the owner's code defines one of $_function_names.
_reject_taken_names() {
  _reject_names_taken_in "$_script"
}

# FILE
_reject_names_taken_in() {
  _taken=$(_print_taken_name <"$1")
  [ -n "$_taken" ] || return 0
  _stop "${1##*/}:${_taken% *}: the support code has a function '${_taken#* }'. Give yours another name"
}

# Prints the line and the name of the first such definition that is not inside a quoted text or a here-document.
_print_taken_name() {
  LC_ALL=C awk -v taken=" $_function_names " '
    function follow_quotes(line, at, mark) {
      if (ending != "") {
        if (line ~ "^\t*" ending "$") ending = ""
        return
      }
      for (at = 1; at <= length(line); at++) {
        mark = substr(line, at, 1)
        if (mark == "\\" && quote != "\047") at++
        else if (quote != "") quote = mark == quote ? "" : quote
        else if (mark == "\047" || mark == "\"") quote = mark
        else if (mark == "#" && substr(" " line, at, 1) ~ /[ \t;]/) return
        else if (substr(line, at) ~ /^<<-? *["\047]?[A-Za-z]/ && match(substr(line, at), /[A-Za-z][A-Za-z0-9_]*/))
          ending = substr(line, at + RSTART - 1, RLENGTH)
      }
    }
    /^[ \t]*# ---- Support code/ { exit }
    { lines[NR] = $0 }
    /^[ \t]*[a-z_]+ *\(\)/ {
      name = $1
      sub(/\(.*/, "", name)
      if (!index(taken, " " name " ")) next
      while (followed < NR - 1) follow_quotes(lines[++followed])
      if (quote ending != "") next
      print NR, name
      exit
    }'
}
