# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# A file in a list of targets or prerequisites is "KEY/NAME", with "|" before it if it is order-only, and "." is .WAIT.
# $_rules<KEY> holds a target's declarations: each has a rule's number, a stem and prerequisites.

# NAMES [PREFIX]: emits the words for names.
_emit_words() {
  for _w in $1; do
    uses serial && case $_w in .WAIT) _emit . && continue ;; esac
    _key "$_w"
    uses patterns && eval ": \${_rules$_k=}"
    _emit "$2$_k/$_w"
  done
}

# TEXT: sets $_normal and $_after to the prerequisites before and after its "|".
_split_needs() {
  _names "${1%%\|*}"
  _normal=$it _after=''
  case $1 in *\|*) _names "${1#*\|}" && _after=$it ;; esac
}

_need_words() {
  _emit_words "$_normal"
  _emit_words "$_after" '|'
  _emitted
}

# TARGETS [about TEXT] [pattern P] [needs NAMES] [after NAMES] [needs_later FUNCTION] [grouped] [double_colon]
# [with VALUE]... [recipe FUNCTION]: declares how to make files; a % makes it a pattern.
rule() {
  uses lateRules && { [ -z "$target" ] || _stop "prerequisites cannot be defined in recipes"; }
  _count=$((_rule_count += 1)) _outputs=$1 _wanted='' _static='' _grouped='' _captured=''
  shift
  while [ $# -gt 0 ]; do
    case $1 in
      about) eval "_about$_count=\$2" ;;
      pattern) _static=" $2" ;;
      needs) _wanted=$2 ;;
      after) _wanted="$_wanted|$2" ;;
      with) _quote "$2" && _captured="$_captured $_q" ;;
      recipe) eval "_recipe$_count=\$2\$_captured" ;;
      needs_later) eval "_later$_count=\$2\$_captured" ;;
      grouped) _grouped=1 && shift && continue ;;
      double_colon) eval "_double$_count=1" && shift && continue ;;
    esac
    shift 2
  done
  case "$_outputs $_wanted " in *[!\\][:\;]* | *[!\ ]\(*\)\ *) refuse "'$_outputs: $_wanted' holds more than file names" ;; esac
  uses secondExpansion && case $_special_SECONDEXPANSION$_wanted in 1*\$*) refuse "'$_wanted' needs a second expansion" ;; esac
  uses steps && _open_rule=$_count _open_outputs=''
  _split_needs "$_wanted"
  _names "$_outputs"
  _outputs=$it
  case $_outputs in *%*)
    uses patterns || refuse "'$_outputs' is a pattern"
    uses patterns && _add_pattern && return
    ;;
  esac
  uses steps && eval "[ -n \"\$_recipe$_rule_count\" ] || _open_outputs=\$_outputs"
  _declare_targets
}

_declare_targets() {
  set -- $_outputs
  [ $# -gt 0 ] || return 0
  if uses groups; then
    [ -z "$_grouped" ] || { _emit_words "$_outputs" && _emitted && eval "_group$_rule_count=\$it"; }
  fi
  if uses staticPatterns; then
    [ -z "$_static" ] || _prepare_static
  fi
  [ -n "$_static" ] || _need_words
  _shared=$it _stem=''
  for _output; do
    uses staticPatterns && { [ -z "$_static" ] || _match_static "$_output"; }
    case $_output in .[A-Z]*) _declare_special "$_output" ;; esac
    _key "$_output"
    eval "_old=\$_rules$_k; _rules$_k=\$_old\$_rule_count\$_field\$_stem\$_field\$_shared\$_record"
    uses doubleColon && _check_colons "$_output"
    uses sections && eval "_section$_rule_count=\$_heading"
    case $_old in '') _some_targets="$_some_targets $_k/$_output" ;; *) _check_override "$_output" "$_rule_count" ;; esac
  done
  [ ${#_some_targets} -lt 1000 ] || eval "_targets$((_batches += 1))=\$_some_targets _some_targets=''"
  is_set .DEFAULT_GOAL && return
  for _output; do
    case $_output in */* | [!.]*) _assign .DEFAULT_GOAL := '' "$_output" 2 _g && return ;; esac
  done
}

# NAME RULE: warns if the rule's recipe replaces one of the declarations in $_old.
_check_override() {
  eval "[ -n \"\$_recipe$2\" ] && [ -z \"\$_double$2\" ]" || return 0
  IFS=$_record
  for _one in ${_old%?}; do
    _one=${_one%%"$_field"*}
    [ "$_one" != "$2" ] && eval "[ -n \"\$_recipe$_one\" ]" || continue
    for _w in overriding 'ignoring old'; do _say "warning: $_w recipe for target '$1'" >&2; done
    break
  done
  IFS=$_blank
}

_check_colons() {
  [ -z "$_old" ] || eval "[ \"\$_double${_old%%"$_field"*}\" = \"\$_double$_rule_count\" ]" || _stop "target file '$1' has both : and :: entries"
}

# A special target is kept as $_special_<NAME>, and each file that it names as $_<NAME>_<KEY>.
_declare_special() {
  case ${1#.} in *[!A-Z_]*) return ;; esac
  eval "_special_${1#.}=1"
  for _w in $_shared; do
    _w=${_w#\|}
    eval "_${1#.}_${_w%%/*}=1 _limited_${1#.}=1"
  done
  uses suffixes && case $1 in .SUFFIXES) _suffixes=${_normal:+$_suffixes $_normal} ;; esac
  uses exports && case $1 in .EXPORT_ALL_VARIABLES) _export_all=1 ;; esac
  return 0
}

# SPECIAL KEY: whether a special target such as .SILENT names this target, or names none and so covers all.
_marked() {
  eval "[ -n \"\$_$1_$2\" ] || [ \"\$_special_$1:\$_limited_$1\" = 1: ]"
}

# Works out the words of the prerequisites once for all targets, with $_field where the stem and its key go.
_prepare_static() {
  _names "$_static"
  set -- $it
  [ $# -gt 0 ] || _stop "missing target pattern"
  [ $# -eq 1 ] || _stop "multiple target patterns"
  _pattern "$1"
  [ -n "$_wild" ] || _stop "target pattern contains no '%'"
  _static_pre=$_pre _static_post=$_post _static='' _bar=''
  for _w in $_normal '|' $_after; do
    case $_w in '|') _bar='|' && continue ;; *%*) _pattern "$_w" ;; *) _wild='' _pre=$_w ;; esac
    if [ -n "$_wild" ]; then
      _key "$_pre"
      _part=$_k
      _key "$_post"
      _static="$_static %$_bar$_part$_field$_k/$_pre$_field$_post"
    else
      _emit_words "$_pre" "$_bar"
      _emitted
      _static="$_static $it"
    fi
  done
  _static="$_static "
}

_match_static() {
  _shared=''
  case $1 in
    "$_static_pre"*"$_static_post") _stem=${1#"$_static_pre"}; _stem=${_stem%"$_static_post"} ;;
    *) _stem=$1 && warning "target '$1' doesn't match the target pattern" && return ;;
  esac
  _key "$_stem"
  for _w in $_static; do
    case $_w in %*)
      _rest=${_w#*"$_field"} _w=${_w%%"$_field"*}
      _w=${_w#%}$_k${_rest%"$_field"*}$_stem${_rest##*"$_field"}
      case $_w in / | '|/') continue ;; esac
      uses patterns && _rest=${_w#\|} && eval ": \${_rules${_rest%%/*}=}"
      ;;
    esac
    _shared="$_shared $_w"
  done
}

# Declares a task: a name that is not a file, and so is always out of date.
task() {
  rule .PHONY needs "$1"
  rule "$@"
}

# FUNCTION [VALUE...]: adds commands to the rule just declared.
steps() {
  _quote_all "$@"
  [ -n "$_open_rule" ] || return 0
  eval "_recipe$_open_rule=\${_recipe$_open_rule:+\$_recipe$_open_rule;}\$_code"
  for _output in $_open_outputs; do
    _key "$_output"
    eval "_old=\$_rules$_k"
    _check_override "$_output" "$_open_rule"
  done
  _open_outputs=''
}

end_rule() {
  _open_rule=''
}

in_rule() {
  [ -n "$_open_rule" ]
}

section() {
  _heading=$1
}

# WORD: merges a target's declarations into $_needs, $_stem and $_maker, the number of the rule with its recipe.
_load() {
  eval "_rest=\$_rules${1%%/*}"
  _needs='' _stem='' _maker='' _late=''
  # zsh would find an empty word after the last separator.
  IFS=$_record
  for _one in ${_rest%?}; do
    _count=${_one%%"$_field"*} _one=${_one#*"$_field"}
    case $_one in "$_field"*) ;; *) _stem=${_one%%"$_field"*} ;; esac
    _one=${_one#*"$_field"}
    uses secondExpansion && { eval "[ -z \"\$_later$_count\" ]" || _one="@$_count" _late=1; }
    eval "_code=\$_recipe$_count"
    if [ -z "$_code" ]; then
      _needs="$_needs $_one"
    else
      # The rule with the recipe gives the first prerequisites, and the last recipe wins.
      _needs="$_one $_needs" _maker=$_count
    fi
  done
  IFS=$_blank
  uses secondExpansion && { [ -z "$_late" ] || _expand_again "$1" "$_needs" "$_stem" "$_maker"; }
  return 0
}

# A second expansion sees the prerequisites that are known by then as its inputs.
_expand_again() {
  while :; do
    case " $2 " in *" @"*) set -- "$1" " $2 " "$3" "$4" ;; *) break ;; esac
    _rest=${2#* @}
    set -- "$1" "${2%% @*}" "$3" "$4" "${_rest%% *}" "${_rest#* }"
    _late_needs "$1" "$2 $6" "$3" "$5"
    _need_words
    set -- "$1" "$2 $it $6" "$3" "$4"
  done
  _needs=$2 _stem=$3 _maker=$4
}

# WORD NEEDS STEM RULE: sets $_normal and $_after.
_late_needs() {
  _enter_target "$1" "$2" "$3" ''
  eval "eval \"\$_later$4\""
  _scopes=''
  _split_needs "$it"
}
