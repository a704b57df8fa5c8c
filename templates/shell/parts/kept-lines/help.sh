# Keeps a help target true. With a help_line, the kept lines take their descriptions from the tasks:
#   {{about NAME}}     a task's description. After " | " stands the one for a run that does not declare the task
#   {{tasks NAME...}}  a line of that form for each
#   {{section TITLE}}  a section's title
# The line of a task or section that is gone is left out, and a new one gets a line beside its neighbours.
# $_described has a line for each section, and one for each description: name, prerequisites and text.

# FORM [NAME...]: a task's line, with {{name}}, {{needs}} and {{about}}. The tasks that are named get none.
help_line() {
  _help_line=$1
  shift
  for _w; do _not_in_help=$_not_in_help$_field$_w$_field; done
}

# NAME [single]: a task's description, for a text of the shell in double quotes, or in single ones.
about() {
  _key "$1"
  _describe_target "$_k"
  if [ -n "$2" ]; then
    _subst_short "'" "'\\''" "$_description"
    return 0
  fi
  it=$_description
  for _mark in \\ \" \$ \`; do _subst_short "$_mark" "\\$_mark" "$it"; done
}

_write_help_lines() {
  [ -n "$_kept_copies" ] || return 0
  printf '%s' "$_described" >"$_tmp/described"
  eval "set -- $_kept_copies"
  _form=$_help_line _unlisted=$_not_in_help LC_ALL=C awk '
    function replaced(text, from, to, at) {
      at = index(text, from)
      return at ? substr(text, 1, at - 1) to substr(text, at + length(from)) : text
    }
    function line_of(key, text) {
      if (key ~ /^section /) return "##@ " substr(key, 9) "\n"
      text = replaced(ENVIRON["_form"], "{{needs}}", needs[key] == "" ? "" : " " needs[key])
      text = replaced(text, "{{name}}", substr(key, 7))
      return replaced(text, "{{about}}", about[key]) "\n"
    }
    function keep(key, text) {
      file[++count] = FILENAME
      key_of[count] = key
      line[count] = text
      if (key == "") return
      is_kept[key] = 1
      if (home == "") home = FILENAME
    }
    function keep_line(text, start, inside, names, i, total) {
      if (text ~ /^[{][{]tasks .*[}][}]$/) {
        total = split(substr(text, 9, length(text) - 10), names, " ")
        for (i = 1; i <= total; i++) keep("about " names[i], "")
      } else if (match(text, /[{][{](about|section) .*[}][}]/)) {
        inside = substr(text, RSTART + 2, RLENGTH - 4)
        start = index(inside " | ", " | ")
        keep(substr(inside, 1, start - 1), text)
        placeholder[count] = "{{" inside "}}"
        otherwise[count] = substr(inside, start + 3)
      } else keep("", text)
    }
    function place_new_lines(i, key, last, waiting, stays_apart) {
      # Right after a description that stands above its rule, a new line would part the two.
      stays_apart = index(ENVIRON["_form"], "\n")
      for (i = 1; i <= events; i++) {
        key = order[i]
        if (key in is_kept) {
          before[key] = waiting
          after[last] = following
          last = key
          waiting = following = ""
        } else if (stays_apart || key ~ /^section / || waiting != "" || last == "") waiting = waiting line_of(key)
        else following = following line_of(key)
      }
      return following waiting
    }
    function text_of(i, key) {
      key = key_of[i]
      if (key == "") return line[i] "\n"
      if (!(key in about)) return otherwise[i] == "" ? "" : replaced(line[i], placeholder[i], otherwise[i]) "\n"
      return line[i] == "" ? line_of(key) : replaced(line[i], placeholder[i], about[key]) "\n"
    }
    FILENAME != ARGV[1] {
      keep_line($0)
      next
    }
    {
      key = split($0, fields, "\003") > 1 ? "about " fields[1] : "section " $0
      if (index(ENVIRON["_unlisted"], "\003" fields[1] "\003")) next
      if (!(key in about)) order[++events] = key
      about[key] = key ~ /^section / ? $0 : fields[3]
      needs[key] = fields[2]
    }
    END {
      ending = place_new_lines()
      for (i = 1; i <= count; i++) {
        key = key_of[i]
        printf "%s", before[key] text_of(i) (key == "" ? "" : after[key]) >(file[i])
        before[key] = after[key] = ""
      }
      if (ending != "") printf "%s", ending >home
    }' "$_tmp/described" "$@"
}
