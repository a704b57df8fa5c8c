# make's own rules. Each is declared when a file first has a source for it.

# HEADING FUNCTION: gives one of them another recipe. The heading is its suffixes, or its whole first line.
built_in_rule() {
  _built_in_recipe "$1" || _stop "make has no built-in rule '$1'"
  _key "$1"
  eval "_recipe_for$_k=\$2"
}

# NAME: sets $_built_ins to the numbers of the rules that are worth trying for the file.
_find_built_in_rules() {
  _built_ins=''
  _may_be_built_in "$1" || return 0
  _suffix=$_to
  for _source_suffix in $_sources; do
    _leads_to_start "$_source_suffix" || continue
    case " $_suffixes " in *" $_source_suffix "*) ;; *) continue ;; esac
    case " $_suffixes  " in *" $_suffix "*) _offer_built_in "$_source_suffix$_suffix" ;; esac
  done
  _flag r || _offer_built_in_patterns
}

# SUFFIX: whether it is among $_starts, or built-in rules lead to it from one of them.
_leads_to_start() {
  _built_in_sources "$1"
  for _w in "$1" $_sources; do
    case "$_starts " in *" $_w "*) return 0 ;; esac
  done
  return 1
}

# HEADING: adds the rule to $_built_ins, if make has it and no rule of the tasks has taken its place.
_offer_built_in() {
  _built_in_recipe "$1" || return 0
  _key "$1"
  set -- "$1" "$_k" # HEADING KEY
  if eval "[ -z \"\${_number_of$2+declared}\" ]"; then
    _quote "$_text"
    eval "_code=\${_recipe_for$2:-\"_run_built_in \$_q\"}"
    _declare_built_in "$1" "$_code"
    eval "_number_of$2=\$_number"
  fi
  eval "_built_ins=\$_built_ins\${_number_of$2:+ }\$_number_of$2"
}

# HEADING CODE: sets $_number to the new rule's, or empties it.
_declare_built_in() {
  case $1 in
    *:*) _declare_implied "${1%%:*}" "${1##*:}" "$2" $((3000000 + _built_in_position)) ;;
    .*.*)
      _rank_of_suffix "${1%.*}"
      _declare_implied "%.${1##*.}" "%${1%.*}" "$2" "$_rank"
      ;;
    *)
      _rank_of_suffix "$1"
      _declare_implied % "%$1" "$2" "$_rank"
      ;;
  esac
  case $1 in *::*) eval "_double$_rule_count=1" ;; esac
}

# HEADING...: those that are patterns, in their order.
_offer_in_order() {
  _built_in_position=0
  for _built_in_heading; do
    _built_in_position=$((_built_in_position + 1))
    case $_archived:$_built_in_heading in :*::*) ;; *) _offer_built_in "$_built_in_heading" ;; esac
  done
}

# RECIPE: its lines hold references.
_run_built_in() {
  set -- "$1$_nl"
  while [ -n "$1" ]; do
    reexpand "${1%%"$_nl"*}"
    run "$it"
    set -- "${1#*"$_nl"}"
  done
}
