# A special target is kept as $_special_<NAME>, and each file that it names as $_<NAME>_<KEY>.

# NAME: a target that may be special, or a suffix rule. Its prerequisites are $_shared, and by name $_normal.
_declare_dotted() {
  case $1 in
    .PHONY | .PRECIOUS | .IGNORE | .SILENT | .DELETE_ON_ERROR | .NOTPARALLEL | .NOTINTERMEDIATE | .SECONDEXPANSION) ;;
    .EXPORT_ALL_VARIABLES) export_all ;;
    .POSIX) _set_posix_variables ;;
    .SUFFIXES) _suffixes=${_normal:+$_suffixes $_normal} ;;
    .INTERMEDIATE | .SECONDARY)
      _require patterns "The tasks declare $1"
      _skips_intermediates=1
      ;;
    .DEFAULT | .ONESHELL | .LOW_RESOLUTION_TIME) _require special-rules "The tasks declare $1" ;;
    *)
      _dotted_targets="$_dotted_targets $1"
      return 0
      ;;
  esac
  # A bare .DEFAULT takes back the recipe of an earlier one.
  if [ "$1$_with_recipe$_shared" = .DEFAULT ]; then
    _key "$1"
    unset "_rules$_k"
  fi
  eval "_special_${1#.}=1"
  for _w in $_shared; do
    _w=${_w#\|}
    [ "$_w" = . ] || eval "_${1#.}_${_w%%/*}=1 _limited_${1#.}=1"
  done
}

# SPECIAL KEY: whether a special target such as .SILENT names this target, or names none and so covers all.
_marked() {
  eval "[ -n \"\$_$1_$2\" ] || [ \"\$_special_$1:\$_limited_$1\" = 1: ]"
}

# WORD
_is_phony() {
  eval "[ -n \"\$_PHONY_${1%%/*}\" ]"
}

# SPECIAL WORD: whether it names this target, or the one whose double-colon rule this is.
_is_named_by() {
  _k=${2%%/*}
  eval "[ -n \"\$_$1_${_k%_b[0-9]*}\" ]"
}
