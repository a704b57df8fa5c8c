# Finding the pattern that makes a file. A CANDIDATE is "ORDER/RULE/FOLDER<field>STEM". Its order is the stem's length,
# the rule's rank and the target's place in the rule, with a + if it may apply where a more specific pattern fits.

# WORD: gives a target without a recipe the one that a pattern has for it, or fails.
_adopt_pattern() {
  set -- "$1" "$_needs" "$_stem" # WORD NEEDS STEM
  _chain='' _filled=''
  eval "_choice=\$_link${1%%/*}"
  if [ -z "$_choice" ] && ! _search "$1" "$2"; then
    _needs=$2 _stem=$3 _maker=''
    return 1
  fi
  for _w in $_chain; do
    eval "_link${_w%%/*}=\${_w#*\"\$_record\"}"
    _skips_intermediates=1
    [ -z "$_limited_NOTINTERMEDIATE" ] || _spare_by_pattern "${_w%%"$_record"*}" "${_w#*"$_record"}"
  done
  [ "$_filled" = "$1" ] || _fill "$_choice" "$1" "$2"
  _maker=$_count
  _need_words
  _needs="$it $2"
  eval "[ -z \"\$_double$_maker\" ]" || _mark_terminal "$it"
  [ -z "$_extra_needs" ] || _add_extras_of_pattern "$1" "$it" "$2"
  _adopt_outputs
  return 0
}

# WORD CANDIDATE: a link of a chain is no intermediate file if .NOTINTERMEDIATE names its pattern.
_spare_by_pattern() {
  _unpack_candidate "$2"
  eval "_rest=\$_pattern_outputs$_count"
  for _halves in $_rest; do
    _pre=${_halves%"$_field"*} _post=${_halves#*"$_field"}
    _key "$_pre%$_post"
    case $1 in *"$_pre"*"$_post") ! _marked NOTINTERMEDIATE "$_k" || eval "_NOTINTERMEDIATE_${1%%/*}=1" ;; esac
  done
  _filled=''
}

# WORDS: no pattern is looked for to make the prerequisites of a terminal one.
_mark_terminal() {
  for _w in $1; do
    _w=${_w#\|}
    case $_w in */*) eval "_terminal${_w%%/*}=1" ;; esac
  done
}

# The targets of the pattern $_maker form a group. Each is precious if its own pattern is.
_adopt_outputs() {
  eval "_rest=\$_pattern_outputs$_maker"
  case $_special_PRECIOUS$_rest in 1* | ' '*' '*) ;; *) return 0 ;; esac
  _pattern_members=''
  for _halves in $_rest; do
    _pre=${_halves%"$_field"*} _post=${_halves#*"$_field"}
    case $_halves in
      */*) _name=$_pre$_stem$_post ;;
      *) _name=$_target_folder$_pre${_stem#"$_target_folder"}$_post ;;
    esac
    _key "$_pre%$_post"
    eval "_old=\$_PRECIOUS_$_k"
    _key "$_name"
    [ -z "$_old" ] || eval "_PRECIOUS_$_k=1"
    [ -z "$_notes_mentions" ] || eval ": \${_rules$_k=}"
    _pattern_members="$_pattern_members $_k/$_name"
  done
  case $_pattern_members in ' '*' '*) _members=${_pattern_members# } ;; esac
}

# WORD NEEDS [chained]: sets $_choice to the candidate that makes a target, and adds the links of a chain to $_chain.
_search() {
  _candidates "${1#*/}" "$_patterns" "$3"
  set -- "$1" "$2" "$3" "$it" # WORD NEEDS CHAINED CANDIDATES
  # Most often a rule of the tasks applies that comes before all of make's own, which need not be looked at then.
  for _choice in $4; do
    _precedes_built_ins "$_choice" "${1#*/}" || break
    _applies "$_choice" "$1" "$2" && return 0
  done
  _find_built_in_rules "${1#*/}"
  if [ -n "$_built_ins" ]; then
    _candidates "${1#*/}" "$_patterns $_built_ins" "$3"
    set -- "$1" "$2" "$3" "$it"
  fi
  for _choice in $4; do
    ! _precedes_built_ins "$_choice" "${1#*/}" || continue
    _applies "$_choice" "$1" "$2" && return 0
  done
  for _choice in $4; do
    _can_chain "$_choice" "$1" "$2" && return 0
  done
  return 1
}

# CANDIDATE NAME: a built-in rule's stem is at least the name without its suffix.
_precedes_built_ins() {
  case ${1#*.} in 1*) ;; *) return 1 ;; esac
  _part=${2%.*}
  [ "${1%%.*}" -le $((100000 + ${#_part})) ]
}

# CANDIDATE WORD NEEDS: whether all that it needs is there, or ought to be.
_applies() {
  _fill "$@"
  for _name in $_normal $_after; do
    _available "$_name" || return 1
  done
  _filled=$2
}

# NAME RULES CHAINED: sets $it to the candidates among the rules, in order.
_candidates() {
  _found='' _specific=$3
  _parent=${1%/}
  case $_parent in */*) _parent=${_parent%/*}/ ;; *) _parent='' ;; esac
  for _count in $2; do
    case "$_in_use " in *" $_count "*) continue ;; esac
    eval "_rest=\$_pattern_outputs$_count"
    _place_in_rule=100
    for _halves in $_rest; do
      _place_in_rule=$((_place_in_rule + 1))
      # In a pattern itself, bash lets an expansion that comes to nothing match nothing.
      _post=${_halves#*"$_field"}
      case $1 in *"$_post") _match_output "$1" ;; esac
    done
  done
  it=''
  [ -n "$_found" ] || return 0
  _sort $_found
  _emitted
  # A rule that matches anything gives way to any other, and to a known suffix, unless it is terminal.
  case " $it" in *[0-9]/[0-9]*) ;; *) return 0 ;; esac
  for _w in $_suffixes; do
    case $1 in *?"$_w") _specific=1 ;; esac
  done
  [ -n "$_specific" ] || return 0
  for _w in $it; do
    case ${_w%%/*} in *+) _emit "$_w" ;; esac
  done
  _emitted
}

# NAME: adds a candidate to $_found if the name fits $_halves, a target of the rule $_count.
_match_output() {
  case $_halves in */*) _part='' ;; *) _part=$_parent ;; esac
  _pre=$_part${_halves%"$_field"*} _post=${_halves#*"$_field"}
  case $1 in "$_pre"*"$_post") ;; *) return 0 ;; esac
  _stem=${1#"$_pre"}
  _stem=${_stem%"$_post"}
  [ -n "$_part$_stem" ] || return 0
  eval "_code=\$_recipe$_count _rank=\$_rank$_count _stands=\${_double$_count:++}"
  # Without a recipe, a rule with prerequisites only cancels another.
  [ -n "$_code" ] || eval "[ -z \"\$_pattern_normal$_count\$_pattern_after$_count\" ]" || return 0
  [ "$_halves" = "$_field" ] || _specific=1 _stands=+
  [ -n "$_code" ] || return 0
  _order=$((100000 + ${#_part} + ${#_stem})).$_rank.$_place_in_rule$_stands
  _found="$_found $_order/$_count/$_part$_field$_stem"
}

# CANDIDATE WORD NEEDS: sets $_count, $_stem, $_target_folder, $_normal and $_after to what it gives this target.
_fill() {
  _unpack_candidate "$1"
  eval "_normal=\$_pattern_normal$_count _after=\$_pattern_after$_count"
  _with_stem "$_normal" "$_target_folder" "${_stem#"$_target_folder"}"
  case $_normal in *[*?[]*) _names "$it" ;; esac
  _normal=$it
  if [ -n "$_after" ]; then
    _with_stem "$_after" "$_target_folder" "${_stem#"$_target_folder"}"
    _after=$it
  fi
  if [ -n "$_expands_again" ] && eval "[ -n \"\$_later$_count\" ]"; then
    _late_needs "$2" "$3" "$_stem" "$_count"
    _unpack_candidate "$1"
  fi
}

# CANDIDATE: sets $_count, $_target_folder and $_stem, which starts with that folder.
_unpack_candidate() {
  _part=${1#*/}
  _count=${_part%%/*}
  _part=${_part#*/}
  _target_folder=${_part%"$_field"*}
  _stem=$_target_folder${_part#*"$_field"}
}

# NAME: whether the file is there, or the tasks mention it.
_available() {
  _show_blanks "$1"
  if _exists "$_n" || [ -h "$_n" ]; then return 0; fi
  _key "$1"
  _is_mentioned "$_k" && return 0
  [ -n "$_searching" ] && _search_path "$1"
}

# CANDIDATE WORD NEEDS: whether other patterns can make what it lacks.
_can_chain() {
  _fill "$@"
  eval "[ -z \"\$_double$_count\" ]" || return 1
  set -- "$1" "$_in_use" "$_chain" # CANDIDATE IN_USE_BEFORE CHAIN_BEFORE
  _in_use="$_in_use $_count"
  for _name in $_normal $_after; do
    _available "$_name" && continue
    _key "$_name"
    _can_link "$_k/$_name" && continue
    _in_use=$2 _chain=$3
    return 1
  done
  _in_use=$2 _choice=$1
}

# WORD
_can_link() {
  eval "[ -z \"\$_impossible${1%%/*}\" ]" || return 1
  if ! _search "$1" '' chained; then
    eval "_impossible${1%%/*}=1"
    return 1
  fi
  _chain="$_chain $1$_record$_choice"
}

# The stem without the target's folder.
matched_stem() {
  it=${stem#"$_target_folder"}
}

# NAMES: puts prerequisites that were written with a % into the target's folder.
in_target_folder() {
  for _w in $1; do _emit "$_target_folder$_w"; done
  _emitted
}
