# Rules as an owner writes them, with placeholders and with the recipe as a here-document.

# TARGETS [--about TEXT] [--needs NAME...] [--after NAME...] [--pattern P] [--needs-later FUNCTION] [--grouped]
# [--double-colon] [--with VALUE]... [--recipe FUNCTION]: declares how to make files; a % makes it a pattern.
rule() {
  [ $# -gt 0 ] || _stop "a rule needs a target"
  _declare_written_rule rule "$@"
}

# TARGETS OPTION...: declares a task, a name that is not a file and so is always out of date. See rule.
task() {
  [ $# -gt 0 ] || _stop "a task needs a name"
  _declare_written_rule task "$@"
}

# TITLE: the heading under which --list shows the tasks that follow.
section() {
  _heading=$1
  [ -z "$_help_line" ] || _described=$_described$1$_nl
}

# KIND TARGETS OPTION...
_declare_written_rule() {
  [ -z "$target" ] || _stop "prerequisites cannot be defined in recipes"
  if [ -n "$_verbatim$_first_format" ]; then
    _verbatim=''
    _declare_rule '' "$@"
    return 0
  fi
  _read_recipe
  set -- "$it" "$@" # RECIPE KIND TARGETS OPTION...
  case $* in *"{{"*) ;; *)
    _declare_rule "$@"
    return 0
    ;;
  esac
  set -- "$@" "$_record"
  while [ "$1" != "$_record" ]; do
    case $1:$2 in
      --about:[!$_record]* | --help-name:[!$_record]*)
        set -- "$@" "$1" "$2"
        shift 2
        ;;
      *)
        _render "$1"
        shift
        set -- "$@" "$it"
        ;;
    esac
  done
  shift
  _declare_rule "$@"
}

# Sets $it to the code that runs the statement's here-document, if it has one.
# Only while the tasks are declared is standard input empty for a statement that has none.
_read_recipe() {
  it='' _block=''
  [ -z "$_declaring" ] || _read_block
  [ -n "$_block" ] || return 0
  _keep_shell_values "$_block"
  _block_count=$((_block_count + 1))
  eval "_block$_block_count=\$it"
  it="_run_block $_block_count"
}

# OPTION...: the first format had them without dashes, and with one word for each.
_read_rule_options() {
  _wanted='' _wanted_after='' _static='' _grouped='' _double='' _captured='' _description='' _help_name='' _listing=''
  while [ $# -gt 0 ]; do
    case $_listing:$1 in
      *:--grouped | :grouped) _grouped=1 _listing='' ;;
      *:--double-colon | :double_colon) _double=1 _listing='' ;;
      :* | *:--*)
        [ $# -gt 1 ] || _stop "'$1' in the rule for '$_outputs' has no value"
        case $1 in --needs | --after) _listing=${1#--} ;; *) _listing='' ;; esac
        _read_rule_option "${1#--}" "$2"
        shift
        ;;
      *) _read_rule_option "$_listing" "$1" ;;
    esac
    shift
  done
  _wanted=$_wanted${_wanted_after:+${_wanted:+ }|}$_wanted_after
  [ -z "$_double" ] || eval "_double$_rule_count=1"
  [ -n "$_description" ] || return 0
  eval "_about$_rule_count=\$_description"
  [ -z "$_help_line" ] || _described=$_described${_help_name:-$_outputs}$_field$_wanted$_field$_description$_nl
}

# OPTION VALUE
_read_rule_option() {
  case $1 in
    needs) _wanted=${_wanted:+$_wanted }$2 ;;
    after) _wanted_after="$_wanted_after $2" ;;
    about) _description=$2 ;;
    help-name) _help_name=$2 ;;
    recipe)
      [ -z "$_with_recipe" ] || _stop "The rule for '$_outputs' has two recipes"
      eval "_recipe$_rule_count=\$2\$_captured"
      _with_recipe=1
      ;;
    with)
      _quote "$2"
      _captured="$_captured $_q"
      ;;
    pattern)
      _require patterns "The rule for '$_outputs' has the pattern '$2'"
      _static=" $2"
      ;;
    needs-later | needs_later)
      _require special-rules "The rule for '$_outputs' has a second expansion"
      eval "_later$_rule_count=\$2\$_captured"
      _expands_again=1
      ;;
    *) _stop "'$1' in the rule for '$_outputs' is no option" ;;
  esac
}
