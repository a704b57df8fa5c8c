# Hints for a mistyped goal or variable. $_doubted lists the typed variables that nothing is known to read.

# WORD: prints the line of its input that is fewest edits away, if one is near. With "any_case", case is no edit.
_print_closest() {
  _word=$1 LC_ALL=C awk -v any_case="$2" '
    function least(a, b) { return a < b ? a : b }
    function distance(a, b, i, j, changed) {
      if (any_case != "" && toupper(a) == toupper(b)) return 0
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
      word = ENVIRON["_word"]
      best = least(2, int(length(word) / 2)) + 1
    }
    (edits = distance(word, $0)) < best {
      best = edits
      name = $0
    }
    END { print name }'
}

# GOAL
_suggest() {
  it=$(_list_tasks | cut -f 2 | _print_closest "$1")
  [ -z "$it" ] || it="Did you mean '$it'?"
  _say "'$1' is unknown. ${it:---list shows the tasks.}" >&2
}

# ASSIGNMENT
_doubt() {
  trim "${1%%[:+?=]*}"
  case $it in '' | .* | *[!-A-Za-z0-9_.]* | MAKE* | MFLAGS | GNUMAKEFLAGS | SHELL | CURDIR | [GV]PATH) return 0 ;; esac
  _is_read_by_make "$it" && return 0
  case "$_doubted " in *" $it "*) ;; *) _doubted="$_doubted $it" ;; esac
}

# NAME: it is read after all.
_note_look_up() {
  case "$_doubted " in *" $1 "*)
    _doubted="$_doubted "
    _doubted="${_doubted%%" $1 "*} ${_doubted#*" $1 "}"
    _doubted=${_doubted% }
    ;;
  esac
}

# Gives the hints now, unless a name may yet be computed. Then _leave does.
_settle_doubts() {
  _known_names="$_inputs $_defaulted ${_declared_names#"$_names_before_tasks"}"
  _mentioned=$(_print_mentions)
  for _name in $_mentioned; do
    case $_name in \?*) ;; *) _known_names="$_known_names $_name" ;; esac
  done
  for _name in $_known_names; do _note_look_up "$_name"; done
  case " $_mentioned " in *' ?set '*) _doubted='' ;; esac
  case " $_mentioned $_arguments" in *' ?value '* | *\$*) _hints_due=1 ;; *) _print_hints ;; esac
}

# Prints each doubted name that is a word of the owner's code or of a data file. Adds "?value" if the code looks up
# computed names, and "?set" if it asks about them in a way that leaves no trace.
_print_mentions() {
  IFS=$_nl
  set -- "$_script" $_module_files
  IFS=$_blank
  for _inclusion in $_included; do
    _show_blanks "${_inclusion#?}"
    case $_n in /*) ;; *) _n=./$_n ;; esac
    [ ! -f "$_n" ] || set -- "$@" "$_n"
  done
  # Each file comes as input, since awk takes a name with "=" for an assignment.
  for _path; do
    LC_ALL=C awk -v doubted="$_doubted" '
      function has_word(text, word, at) {
        for (text = " " text " "; (at = index(substr(text, 2), word)) > 0; text = substr(text, at + 1))
          if ((substr(text, at, 1) substr(text, at + 1 + length(word), 1)) !~ /[A-Za-z0-9_]/) return 1
        return 0
      }
      BEGIN { count = split(doubted, names, " ") }
      /^[ \t]*# ---- Support code/ { exit }
      has_word($0, "look_up") || has_word($0, "reexpand") || has_word($0, "evaluate") { printf "?value " }
      /(^|if |[!&|;{])[ \t]*(get|is_set|call|origin|flavor|value) +"[^" ]*[$]/ { printf "?set " }
      /expanded is_set |[|] (origin|flavor|value)[ }]|[{][{]call "[^" ]*[{][{]/ { printf "?set " }
      { for (i = 1; i <= count; i++) if (has_word($0, names[i])) printf "%s ", names[i] }' <"$_path"
  done
}

_print_hints() {
  for _name in $_doubted; do
    it=$(printf '%s\n' $_known_names | _print_closest "$_name" any_case)
    [ -z "$it" ] || _say "nothing here reads '$_name'. Did you mean '$it'?" >&2
  done
  _doubted=''
}
