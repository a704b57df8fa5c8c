# --help, --list, and the hint for a mistyped goal.

_print_help() {
  cat <<EOF
Usage: sh $_self [FLAG...] [NAME=value...] [GOAL...]
  --list  show tasks and variables    --why  say why each target is made     -j [N]  run N jobs at once
  -n  print commands, run none        -k  keep going after a failure         -i  ignore failures
  -s  do not print commands           -B  make everything                    -t  touch instead of making
  -q  exit with 1 if out of date      -C DIR, -f FILE  use another script    -w  print the folder
EOF
}

# Prints a line for each phony or described target, with its section, name and description.
_list_tasks() {
  _gather_targets
  for _w in $_all_targets; do
    _describe_target "${_w%%/*}"
    _show_blanks "${_w#*/}"
    eval "_phony=\$_PHONY_${_w%%/*}"
    case $_phony$_description:$_n in *:.* | :*[./]*) continue ;; esac
    printf '%s\t%s\t%s\n' "${_title:-Tasks}" "$_n" "$_description"
  done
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

_print_list() {
  _list_tasks | awk -F '\t' '
    {
      section[NR] = $1
      name[NR] = $2
      about[NR] = $3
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
  [ -z "$_inputs" ] || echo Variables:
  for _name in $_inputs; do
    _find "$_name"
    # A value may have come from a file of secrets.
    [ -z "$_reads_data" ] || _meta=''
    case $_meta in *f*) ;; 2*) _name="$_name${_text:+ = $_text}" ;; esac
    printf '  %s\n' "$_name"
  done
}

# GOAL: names the task that is fewest edits away from it.
_suggest() {
  it=$(_list_tasks | _goal=$1 awk -F '\t' '
    function least(a, b) { return a < b ? a : b }
    function distance(a, b, i, j, changed) {
      for (j = 0; j <= length(b); j++) row[0, j] = j
      for (i = 1; i <= length(a); i++) {
        row[i, 0] = i
        for (j = 1; j <= length(b); j++) {
          changed = row[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1))
          row[i, j] = least(least(row[i - 1, j], row[i, j - 1]) + 1, changed)
        }
      }
      return row[length(a), length(b)]
    }
    BEGIN {
      goal = ENVIRON["_goal"]
      best = least(2, length(goal) / 2) + 0.5
    }
    (edits = distance(goal, $2)) < best {
      best = edits
      name = $2
    }
    END { print (name == "" ? "--list shows the tasks." : "Did you mean \047" name "\047?") }')
  _say "'$1' is unknown. $it" >&2
}
