# --list, as text or as JSON.

# Prints a line for each task, with its section, name and description. In those, a tab is $_tabbed and a newline is
# $_record. Where no target looks like a task, all count.
_list_tasks() {
  _gather_targets
  _any_listed=''
  for _w in $_all_targets; do
    ! _is_task "${_w%%/*}" "${_w#*/}" || _list_target "$_w"
  done
  [ -z "$_any_listed" ] || return 0
  for _w in $_all_targets; do _list_target "$_w"; done
}

# KEY NAME
_is_task() {
  case $2 in *[./]*) ;; *) return 0 ;; esac
  _describe_target "$1"
  eval "[ -n \"\$_PHONY_$1\$_description\" ]"
}

# WORD
_list_target() {
  case ${1#*/} in .*) return 0 ;; esac
  _any_listed=1
  _describe_target "${1%%/*}"
  _show_blanks "${1#*/}"
  _subst_short "$_tab" "$_tabbed" "${_title:-Tasks}$_field$_n$_field$_description"
  _subst_short "$_nl" "$_record" "$it"
  _subst_short "$_field" "$_tab" "$it"
  printf '%s\n' "$it"
}

# KEY: sets $_description, and $_title to the section of the rule that has it, or else of the first rule.
_describe_target() {
  eval "_rest=\$_rules$1"
  _description='' _title=''
  IFS=$_record
  for _one in ${_rest%?}; do
    _count=${_one%%"$_field"*}
    eval "_text=\$_about$_count"
    if [ -n "$_text" ] || [ -z "$_title" ]; then eval "_title=\$_section$_count"; fi
    _description=${_text:-$_description}
  done
  IFS=$_blank
}

# Sets $_listed_variables to the names that a caller may want to set.
_gather_variables() {
  _listed_variables=$(printf '%s\n' $_inputs $_defaulted | grep -Ev '^(MAKE|SHELL$|\.)' | LC_ALL=C command sort -u)
}

_print_list() {
  _list_tasks | awk -F '\t' '
    {
      section[NR] = $1
      name[NR] = $2
      about[NR] = $3
      gsub(/\002/, "\t", about[NR])
      gsub(/\004/, "\n", about[NR])
      if (length($2) > width && length($2) <= 32) width = length($2)
    }
    END {
      for (i = 1; i <= NR; i++) {
        if (shown[section[i]]++) continue
        print section[i] ":"
        for (j = i; j <= NR; j++) {
          if (section[j] != section[i]) continue
          if (about[j] == "") print "  " name[j]
          else printf "  %-" width "s  %s\n", name[j], about[j]
        }
      }
    }'
  _gather_variables
  [ -z "$_listed_variables" ] || echo Variables:
  for _name in $_listed_variables; do
    _find "$_name"
    # A value may have come from a file of secrets.
    [ -z "$_reads_data" ] || _meta=''
    case $_meta in *f*) ;; 2*) _name="$_name${_text:+ = $_text}" ;; esac
    printf '  %s\n' "$_name"
  done
}

_print_json() {
  _gather_variables
  _list_tasks | _names=$_listed_variables LC_ALL=C awk -F '\t' '
    function quoted(text, done, at, mark) {
      for (at = 1; at <= length(text); at++) {
        mark = substr(text, at, 1)
        done = done (mark in escaped ? escaped[mark] : mark)
      }
      return "\"" done "\""
    }
    BEGIN {
      for (code = 1; code < 32; code++) escaped[sprintf("%c", code)] = sprintf("\\u%04x", code)
      escaped["\002"] = "\\t"
      escaped["\004"] = "\\n"
      escaped["\""] = "\\\""
      escaped["\\"] = "\\\\"
      printf "{\"tasks\":["
    }
    { printf "%s{\"name\":%s,\"about\":%s}", (NR > 1 ? "," : ""), quoted($2), quoted($3) }
    END {
      printf "],\"variables\":["
      count = split(ENVIRON["_names"], names, "\n")
      for (i = 1; i <= count; i++) printf "%s%s", (i > 1 ? "," : ""), quoted(names[i])
      print "]}"
    }'
}
