# A shell has one set of function names, in which a later definition silently replaces an earlier one.

# Stops if the owner's code defines one of $_function_names.
_reject_taken_names() {
  _taken=$(_print_taken_name <"$_script")
  [ -z "$_taken" ] || _stop "$_self:${_taken% *}: the support code has a function '${_taken#* }'. Give yours another name"
}

# Prints the line and the name of the first such definition that is not inside a quoted text.
_print_taken_name() {
  LC_ALL=C awk -v taken=" $_function_names " '
    function follow_quotes(line, at, mark) {
      for (at = 1; at <= length(line); at++) {
        mark = substr(line, at, 1)
        if (mark == "\\" && quote != "\047") at++
        else if (quote != "") quote = mark == quote ? "" : quote
        else if (mark == "\047" || mark == "\"") quote = mark
        else if (mark == "#" && substr(" " line, at, 1) ~ /[ \t;]/) return
      }
    }
    /^[ \t]*# ---- Support code/ { exit }
    { lines[NR] = $0 }
    /^[ \t]*[a-z_]+ *\(\)/ {
      name = $1
      sub(/\(.*/, "", name)
      if (!index(taken, " " name " ")) next
      while (followed < NR - 1) follow_quotes(lines[++followed])
      if (quote != "") next
      print NR, name
      exit
    }'
}
