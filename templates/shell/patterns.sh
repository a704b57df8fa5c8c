# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# $_patterns lists the numbers of pattern rules in the order in which they are tried.

_default_suffixes() {
  _flag r || _suffixes='.out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el'
}

# HEADING FUNCTION: one of make's own rules, by its suffixes or its whole heading.
built_in_rule() {
  _key "$1"
  eval "_built_in$_k=\$2"
  case $1 in *:*) _built_in_patterns="$_built_in_patterns$1$_field" ;; esac
}

# Declares rule $_rule_count as a pattern, if that is what $_outputs make it. With $1, an earlier one of its shape stays.
_add_pattern() {
  _code='' _plain=''
  for _w in $_outputs; do
    _pattern "$_w"
    if [ -n "$_wild" ]; then _code="$_code $_pre$_field$_post"; else _plain="$_plain $_pre"; fi
    [ -z "$_plain" ] || [ -z "$_code" ] || [ -z "$_wild" ] || break
    [ -z "$_plain" ] || [ -z "$_code" ] || _stop "mixed implicit and normal rules"
  done
  if [ -n "$_plain" ]; then
    if [ -n "$_code" ]; then warning "*** mixed implicit and normal rules: deprecated syntax"; else _outputs=$_plain; fi
    return 1
  fi
  [ -z "$_static" ] || _stop "mixed implicit and static pattern rules"
  eval "_pattern_outputs$_rule_count=\$_code _pattern_normal$_rule_count=\$_normal _pattern_after$_rule_count=\$_after"
  eval "strip \"\$_outputs : \$_normal \$_after \${_later$_rule_count:+$_rule_count}\""
  _key "$it"
  eval "_old=\$_shape$_k"
  if [ -n "$_old" ]; then
    [ -z "$1" ] || return 0
    _patterns="$_patterns "
    _patterns="${_patterns%" $_old "*} ${_patterns#*" $_old "}"
  fi
  eval "_shape$_k=$_rule_count"
  _patterns="$_patterns $_rule_count"
}

# Adds suffix rules and built-in rules after the makefile's own patterns.
_add_suffix_rules() {
  _static='' _after=''
  for _from in $_suffixes; do
    for _to in '' $_suffixes; do
      _key "$_from$_to"
      eval "_code=\$_built_in$_k _old=\$_rules$_k"
      ! _flag r || _code=''
      [ -z "$_old" ] || { set -- "$_code" && _load "$_k/$_from$_to" && eval "_code=\${_recipe${_maker:-0}:-\$1}"; }
      [ -z "$_code" ] || [ "$_from" = "$_to" ] || _add_built_pattern "%$_to" "%$_from" "$_code"
    done
  done
  _flag r && return
  IFS=$_field
  set -- ${_built_in_patterns%?}
  IFS=$_blank
  for _heading_text; do
    _key "$_heading_text"
    eval "_add_built_pattern \"\${_heading_text%%:*}\" \"\${_heading_text##*:}\" \"\$_built_in$_k\""
    case $_heading_text in *::*) eval "_double$_rule_count=1" ;; esac
  done
}

_add_built_pattern() {
  _rule_count=$((_rule_count + 1)) _outputs=$1 _normal=$2
  eval "_recipe$_rule_count=\$3"
  _add_pattern keep
}

# Defines _may_fit NAME, which fails at once for most names that no pattern fits.
_index_patterns() {
  _code="''" _test="''" _old=false
  for _count in $_patterns; do
    eval "_rest=\${_recipe$_count:+\$_pattern_outputs$_count} _wild=\$_double$_count"
    for _w in $_rest; do
      [ "$_w$_wild" != "$_field" ] || { _old=: && continue; }
      _quote "${_w%"$_field"*}"
      _code="$_code|*$_q*"
      _quote "${_w#*"$_field"}"
      _code=$_code$_q
    done
  done
  uses suffixes && for _w in $_suffixes; do _quote "$_w" && _test="$_test|*?$_q"; done
  eval "_may_fit() { case \$1 in $_code) ;; $_test) false ;; *) $_old ;; esac; }"
}

# NAME CHAINED: sets $it to the patterns that fit a name, shortest stem first, as "length/rule/folder<field>stem".
_candidates() {
  _found='' _specific=$2
  case ${1%/} in */*) _parent=${1%/}; _parent=${_parent%/*}/ ;; *) _parent='' ;; esac
  for _count in $_patterns; do
    uses chains && case "$_in_use " in *" $_count "*) continue ;; esac
    eval "_rest=\$_pattern_outputs$_count"
    for _w in $_rest; do
      case $_w in */*) _part='' ;; *) _part=$_parent ;; esac
      _pre=$_part${_w%"$_field"*} _post=${_w#*"$_field"}
      case $1 in "$_pre"*"$_post") _stem=${1#"$_pre"}; _stem=${_stem%"$_post"} ;; *) continue ;; esac
      eval "_code=\$_recipe$_count _old=\$_pattern_normal$_count\$_pattern_after$_count _wild=\$_double$_count"
      if [ -z "$_part$_stem" ] || { [ -z "$_code" ] && [ -n "$_old" ]; }; then continue; fi
      # A rule that matches anything gives way to any other, unless it is terminal.
      if [ "$_w" != "$_field" ]; then _specific=1 _wild=1; fi
      _old=$((100000 + ${#_part} + ${#_stem})).$((100000 + ${#_found}))
      [ -z "$_code" ] || _found="$_found $_old${_wild:++}/$_count/$_part$_field$_stem"
    done
  done
  it=''
  [ -n "$_found" ] || return 0
  if uses suffixes; then
    for _w in $_suffixes; do
      case $1 in *?"$_w") _specific=1 && break ;; esac
    done
  fi
  _sort $_found
  _emitted
  [ -z "$_specific" ] && return
  for _w in $it; do
    case ${_w%%/*} in *+) _emit "$_w" ;; esac
  done
  _emitted
}

# CANDIDATE WORD NEEDS: sets $_count, $_stem, $_normal and $_after to what the pattern gives this target.
_fill() {
  set -- "${1#*/}" "$2" "$3"
  set -- "${1%%/*}" "$2" "$3" "${1#*/}"
  set -- "$1" "$2" "$3" "${4%"$_field"*}" "${4#*"$_field"}"
  eval "_normal=\$_pattern_normal$1 _after=\$_pattern_after$1"
  _with_stem "$_normal" "$4" "$5"
  uses globs && case $_normal in *[*?[]*) _names "$it" ;; esac
  _normal=$it
  _with_stem "$_after" "$4" "$5"
  _after=$it
  if uses secondExpansion; then
    _target_folder=$4
    eval "[ -z \"\$_later$1\" ]" || _late_needs "$2" "$3" "$4$5" "$1"
  fi
  _count=$1 _stem=$4$5 _part=$4
}

_with_stem() {
  for _w in $1; do
    case $_w in *%*) _pattern "$_w" && _w=${_wild:+$2}$_pre${_wild:+$3}$_post ;; esac
    _emit "$_w"
  done
  _emitted
}

# The stem without the target's folder.
matched_stem() {
  it=${stem#"$_target_folder"}
}

# Puts prerequisites that were written with a % into the target's folder.
in_target_folder() {
  addprefix "$_target_folder" "$1"
}

_available() {
  _show_blanks "$1"
  { _exists "$_n" || [ -h "$_n" ]; } && return
  _key "$1"
  eval "[ -n \"\${_rules$_k+known}\" ]" && return
  uses vpath && _search_path "$1" && return
  return 1
}

# WORD NEEDS [CHAINED]: finds the pattern that makes a target, as $_choice, and adds the links of a chain to $_links.
_search() {
  _candidates "${1#*/}" "$3"
  set -- "$1" "$2" "$it"
  for _choice in $3; do
    _fill "$_choice" "$1" "$2"
    for _name in $_normal $_after; do
      _available "$_name" || continue 2
    done
    _filled=$1
    return 0
  done
  if uses chains; then
    for _choice in $3; do
      _can_chain "$_choice" "$1" "$2" && return
    done
  fi
  return 1
}

_can_chain() {
  _fill "$@"
  eval "[ -z \"\$_double$_count\" ]" || return
  set -- "$1" "$_in_use" "$_links" "$_normal $_after"
  _in_use="$_in_use $_count"
  for _name in $4; do
    _available "$_name" && continue
    _key "$_name"
    _can_link "$_k/$_name" || { _in_use=$2 _links=$3 && return 1; }
  done
  _in_use=$2 _choice=$1
}

_can_link() {
  eval "[ -z \"\$_impossible${1%%/*}\" ]" || return
  _search "$1" '' chained || { eval "_impossible${1%%/*}=1" && return 1; }
  _links="$_links $1$_record$_choice"
}

# WORD: gives a target without a recipe the one that a pattern has for it.
_adopt_pattern() {
  set -- "$1" "$_needs" "$_stem"
  _links='' _filled=''
  eval "_choice=\$_link${1%%/*}"
  if [ -z "$_choice" ] && ! _search "$1" "$2"; then
    _needs=$2 _stem=$3 _maker=''
    return 1
  fi
  for _w in $_links; do
    eval "_link${_w%%/*}=\${_w#*\"\$_record\"}"
  done
  [ "$_filled" = "$1" ] || _fill "$_choice" "$1" "$2"
  set -- "$1" "$2" "$_count" "$_stem" "$_part"
  _need_words
  _needs="$it $2" _maker=$3 _stem=$4
  if uses doubleColon; then
    eval "[ -z \"\$_double$3\" ]" || for _w in $it; do _w=${_w#\|} && eval "_terminal${_w%%/*}=1"; done
  fi
  eval "_rest=\$_pattern_outputs$3"
  for _w in $_rest; do
    uses precious && _key "${_w%"$_field"*}%${_w#*"$_field"}" && eval "_PRECIOUS_${1%%/*}=\$_PRECIOUS_${1%%/*}\$_PRECIOUS_$_k"
    case $_w in */*) _w=${_w%"$_field"*}$4${_w#*"$_field"} ;; *) _w=$5${_w%"$_field"*}${4#"$5"}${_w#*"$_field"} ;; esac
    uses groups && _emit_words "$_w"
  done
  uses groups && _emitted && case $it in *' '*) _members=$it ;; esac
  return 0
}

# Only the built-in rules that could apply at conversion are here; another one must not be missed in silence.
_check_built_in_rules() {
  case $1 in
    *.h) return ;;
    *.c) set -- "${1%.c}" .c .y .l .w ;;
    *.o) set -- "${1%.o}" .o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .y .l ;;
    *) set -- "$1" '' .o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh ;;
  esac
  _stem_text=$1 _to=$2
  shift 2
  for _from; do
    [ -e "$_stem_text$_from" ] || continue
    _flag r && return
    uses suffixes && case " $_suffixes " in *" $_from "*) ;; *) continue ;; esac
    uses patterns && _key "%$_to : %$_from" && eval "[ -n \"\$_shape$_k\" ]" && continue
    refuse "make would make '$_stem_text$_to' from '$_stem_text$_from' with a built-in rule"
  done
}
