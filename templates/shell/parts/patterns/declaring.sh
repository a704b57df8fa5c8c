# $_patterns lists the numbers of the tasks' pattern rules. Among equal stems the lowest $_rank<NUMBER> is tried first:
# the tasks' own patterns, then suffix rules in the order of their suffixes, then make's own patterns.

# Declares the rule that was just read as a pattern, in the place of one of its shape. Fails if $_outputs are none.
_add_pattern() {
  _split_outputs || return 1
  [ -z "$_static" ] || _stop "mixed implicit and static pattern rules"
  _find_same_shape
  if [ -n "$_old" ]; then
    _patterns="$_patterns "
    _patterns="${_patterns%" $_old "*} ${_patterns#*" $_old "}"
  fi
  _keep_pattern $((1000000 + _rule_count))
  _patterns="$_patterns $_rule_count"
}

# Sets $_halves to $_outputs with $_field for each %. Fails for plain names, which it leaves in $_outputs.
_split_outputs() {
  _halves='' _plain=''
  for _w in $_outputs; do
    _pattern "$_w"
    if [ -z "$_wild" ]; then
      [ -z "$_halves" ] || _stop "mixed implicit and normal rules"
      _plain="$_plain $_pre"
    elif [ -z "$_plain" ]; then
      _halves="$_halves $_pre$_field$_post"
    else
      warning "*** mixed implicit and normal rules: deprecated syntax"
      return 1
    fi
  done
  [ -n "$_plain" ] || return 0
  _outputs=$_plain
  return 1
}

# Sets $_k to the key of the rule's targets and prerequisites, and $_old to an earlier rule that has the same.
_find_same_shape() {
  eval "_late=\${_later$_rule_count:+$_rule_count}"
  set -- $_outputs : $_normal $_after $_late
  _key "$*"
  eval "_old=\$_shape$_k"
}

# RANK
_keep_pattern() {
  eval "_shape$_k=$_rule_count _rank$_rule_count=$1 _pattern_outputs$_rule_count=\$_halves"
  eval "_pattern_normal$_rule_count=\$_normal _pattern_after$_rule_count=\$_after"
}

# TARGET NEEDS CODE RANK: a pattern that gives way to one of its shape. Sets $_number to the rule's, or empties it.
_declare_implied() {
  _rule_count=$((_rule_count + 1))
  _outputs=$1 _normal=$2 _after='' _number=''
  _split_outputs
  _find_same_shape
  [ -z "$_old" ] || return 0
  eval "_recipe$_rule_count=\$3"
  _keep_pattern "$4"
  _number=$_rule_count
}

# FROM TO RULE
_add_suffix_rule() {
  _rank_of_suffix "$1"
  eval "_code=\$_recipe$3"
  _declare_implied "%$2" "%$1" "$_code" "$_rank"
  _patterns=$_patterns${_number:+ $_number}
}

# SUFFIX: sets $_rank.
_rank_of_suffix() {
  _part=" $_suffixes "
  _part=${_part%%" $1 "*}
  _rank=$((2000000 + ${#_part}))
}

# Defines _may_fit NAME, which fails at once for most names that none of $_patterns fits.
_index_patterns() {
  _fitting="''" _known="''" _fits_any=false
  for _count in $_patterns; do
    eval "_rest=\${_recipe$_count:+\$_pattern_outputs$_count} _is_terminal=\$_double$_count"
    for _halves in $_rest; do _index_output "${_halves%"$_field"*}" "${_halves#*"$_field"}"; done
  done
  for _w in $_suffixes; do
    _quote "$_w"
    _known="$_known|*?$_q"
  done
  eval "_may_fit() { case \$1 in $_fitting) ;; $_known) false ;; *) $_fits_any ;; esac; }"
}

# PRE POST: the text around the % of a pattern's target.
_index_output() {
  if [ -z "$1$2$_is_terminal" ]; then
    _fits_any=:
    return 0
  fi
  _quote "$1"
  _fitting="$_fitting|*$_q*"
  _quote "$2"
  _fitting=$_fitting$_q
  for _w in $_source_suffixes; do
    case $_w in *"$2") _note_suffix "$_w" ;; esac
    case $2 in *"$_w") _note_suffix "$_w" ;; esac
  done
}
