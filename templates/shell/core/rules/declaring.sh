# A WORD is a file in a list of targets or prerequisites: "KEY/NAME". Before it, "|" makes it order-only, and "+" keeps
# it out of the inputs. A lone "." is .WAIT.
# $_rules<KEY> holds a target's declarations: each has a rule's number, a stem and prerequisites.

# RECIPE KIND TARGETS OPTION...: the recipe is code, or empty. The kind is rule or task.
_declare_rule() {
  [ "$2" != task ] || _declare_rule '' rule .PHONY needs "$3"
  _rule_count=$((_rule_count + 1))
  _outputs=$3 _with_recipe=${1:+1}
  [ -z "$1" ] || eval "_recipe$_rule_count=\$1"
  shift 3
  _read_rule_options "$@"
  case "$_outputs $_wanted " in
    *[!\\][:\;]* | *[!\ ]\(*\)\ *) refuse "'$_outputs: $_wanted' holds more than file names" ;;
  esac
  case $_special_SECONDEXPANSION:$_wanted in 1:*\$*) refuse "'$_wanted' needs a second expansion" ;; esac
  _open_rule=$_rule_count _open_outputs=''
  _split_needs "$_wanted"
  _names "$_outputs"
  _outputs=$it
  case $_outputs in *%*)
    _require patterns "'$_outputs' is a pattern"
    ! _add_pattern || return 0
    ;;
  esac
  [ -n "$_with_recipe" ] || _open_outputs=$_outputs
  _declare_targets
}

# TEXT: sets $_normal and $_after to the prerequisites before and after its "|".
_split_needs() {
  _after=''
  case $1 in *\|*)
    # Taking a long start off a text costs the square of its length, and splitting does not.
    IFS='|'
    set -- $1
    _part=$1
    shift
    set -- "$_part" "$*"
    IFS=$_blank
    _names "$2"
    _after=$it
    ;;
  esac
  _names "$1"
  _normal=$it
}

# Sets $it to the words for $_normal and $_after.
_need_words() {
  _emit_words "$_normal"
  _emit_words "$_after" '|'
  _emitted
}

# NAMES [PREFIX]: emits their words.
_emit_words() {
  for _w in $1; do
    case $_w in
      .WAIT)
        _emit .
        continue
        ;;
      -l?*) _library=$_w ;;
    esac
    _key "$_w"
    [ -z "$_notes_mentions" ] || eval ": \${_rules$_k=}"
    _emit "$2$_k/$_w"
  done
}

# Adds the rule that was just read to each of $_outputs.
_declare_targets() {
  set -- $_outputs
  [ $# -gt 0 ] || return 0
  if [ -n "$_double" ]; then
    _require special-rules "'$1' has a double-colon rule"
    _double_colons=1
  fi
  if [ -n "$_grouped" ]; then
    _emit_words "$_outputs"
    _emitted
    eval "_group$_rule_count=\$it"
    _groups_exist=1
  fi
  [ -z "$_heading" ] || eval "_section$_rule_count=\$_heading"
  if [ -n "$_static" ]; then _prepare_static; else _need_words; fi
  _shared=$it _stem=''
  for _output; do
    [ -z "$_static" ] || _match_static "$_output"
    _declare_target "$_output"
  done
  if [ ${#_some_targets} -ge 1000 ]; then
    eval "_targets$((_batches += 1))=\$_some_targets"
    _some_targets=''
  fi
  is_set .DEFAULT_GOAL || _choose_default_goal "$@"
}

# NAME: gives it the rule, with $_stem and the prerequisites $_shared.
_declare_target() {
  case $1 in .*/*) ;; .*) _declare_dotted "$1" ;; esac
  case $1 in *.*)
    case $_made_suffixes in *" .${1##*.} "*) ;; *) _note_suffix ".${1##*.}" ;; esac
    ;;
  esac
  _key "$1"
  eval "_old=\$_rules$_k"
  eval "_rules$_k=\$_old\$_rule_count\$_field\$_stem\$_field\$_shared\$_record"
  if [ -z "$_old" ]; then
    _some_targets="$_some_targets $_k/$1"
    return 0
  fi
  [ -z "$_double_colons" ] || _check_colons "$1"
  [ -z "$_with_recipe" ] || _check_override "$1" "$_rule_count"
}

# SUFFIX: adds it to $_made_suffixes, unless it is too long for a built-in rule to start from.
_note_suffix() {
  case $1 in */* | ?????????*) ;; *) _made_suffixes="$_made_suffixes $1 " ;; esac
}

# NAME...
_choose_default_goal() {
  for _output; do
    case $_output in */* | [!.]*)
      _set_global .DEFAULT_GOAL "$_output" 2
      return 0
      ;;
    esac
  done
}

# NAME RULE: warns if the rule's recipe replaces one of the declarations in $_old.
_check_override() {
  eval "[ -z \"\$_double$2\" ]" || return 0
  _overridden=''
  IFS=$_record
  for _one in ${_old%?}; do
    _one=${_one%%"$_field"*}
    [ "$_one" = "$2" ] || eval "_overridden=\$_overridden\$_recipe$_one"
  done
  IFS=$_blank
  [ -n "$_overridden" ] || return 0
  _say "warning: overriding recipe for target '$1'" >&2
  _say "warning: ignoring old recipe for target '$1'" >&2
}

# KEY: whether one of its rules has a recipe, or it is a goal for which one was found.
_has_recipe() {
  eval "[ -z \"\$_found_maker$1\" ]" || return 0
  eval "_rest=\$_rules$1"
  _recipes=''
  IFS=$_record
  for _one in ${_rest%?}; do eval "_recipes=\$_recipes\$_recipe${_one%%"$_field"*}"; done
  IFS=$_blank
  [ -n "$_recipes" ]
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
    if [ -n "$_expands_again" ] && eval "[ -n \"\$_later$_count\" ]"; then
      eval "_late_stem$_count=\${_one%%\"\$_field\"*}"
      _one=$_field@$_count _late=1
    fi
    _one=${_one#*"$_field"}
    eval "_code=\$_recipe$_count"
    if [ -z "$_code" ]; then
      _needs="$_needs $_one"
    else
      # The rule with the recipe gives the first prerequisites, and the last recipe wins.
      _needs="$_one $_needs" _maker=$_count
    fi
  done
  IFS=$_blank
  [ -z "$_late" ] || _expand_again "$1" "$_stem" "$_maker"
}
