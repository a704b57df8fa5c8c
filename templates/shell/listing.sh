# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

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
  while [ $((_batch += 1)) -le "${_batches:-0}" ]; do eval "_all_targets=\$_all_targets\$_targets$_batch"; done
  for _w in $_all_targets $_some_targets; do
    eval "_rest=\$_rules${_w%%/*} _old=\$_PHONY_${_w%%/*}"
    _text='' _part=''
    IFS=$_record
    for _one in ${_rest%?}; do
      _count=${_one%%"$_field"*}
      eval "[ -z \"\$_about$_count\" ] && [ -n \"\$_part\" ] || _part=\$_section$_count; _text=\${_about$_count:-\$_text}"
    done
    IFS=$_blank
    _show_blanks "${_w#*/}"
    case $_old$_text:$_n in *:.* | :*[./]*) ;; *) printf '%s\t%s\t%s\n' "${_part:-Tasks}" "$_n" "$_text" ;; esac
  done
}

_print_list() {
  _list_tasks | awk -F '\t' '
    { section[NR] = $1; name[NR] = $2; about[NR] = $3; if (length($2) > width && length($2) <= 32) width = length($2) }
    END {
      for (i = 1; i <= NR; i++) if (!shown[section[i]]++) {
        print section[i] ":"
        for (j = i; j <= NR; j++) if (section[j] == section[i]) print (about[j] == "" ? "  " name[j] : sprintf("  %-" width "s  %s", name[j], about[j]))
      }
    }'
  [ -z "$_inputs" ] || echo Variables:
  for _name in $_inputs; do
    _find "$_name"
    uses includes && _meta=''
    case $_meta in *f*) ;; 2*) _name="$_name${_text:+ = $_text}" ;; esac
    printf '  %s\n' "$_name"
  done
}

_suggest() {
  it=$(_list_tasks | _goal=$1 awk -F '\t' '
    function least(a, b) { return a < b ? a : b }
    BEGIN { goal = ENVIRON["_goal"]; best = least(2, length(goal) / 2) + 0.5 }
    {
      for (j = 0; j <= length($2); j++) row[0, j] = j
      for (i = 1; i <= length(goal); i++) for (j = 0; j <= length($2); j++)
        row[i, j] = j ? least(least(row[i - 1, j], row[i, j - 1]) + 1, row[i - 1, j - 1] + (substr(goal, i, 1) != substr($2, j, 1))) : i
      if (row[length(goal), length($2)] < best) { best = row[length(goal), length($2)]; name = $2 }
    }
    END { print (name == "" ? "--list shows the tasks." : "Did you mean \047" name "\047?") }')
  _say "'$1' is unknown. $it" >&2
}
