# What the scripts of a Ninja file call, in place of the command line.

# FUNCTION: runs it with nothing around it but the environment's variables.
run_alone() {
  _initialise
  _self=mk2ts _flags=s _no_built_ins=1
  _import_environment
  "$1"
}

# FUNCTION TARGET STEM INPUTS ORDER_ONLY: runs one recipe, which Ninja has found to be needed.
run_edge() {
  run_alone declarations
  _hide_blanks "$2"
  _emit_words "$it"
  _emitted
  _edge=$it _silent=@
  _time=${_edge#*/}
  [ -e "$_time" ] || _time=''
  _split_needs "$4|$5"
  _need_words
  _enter_target "$_edge" "$it" "$3" ''
  _expand_recipe "$1"
  _exports=:${_exports#"export MAKELEVEL=$((_level + 1))"}
  eval "$_commands :"
  _status=$?
  _clean_up
  exit "$_status"
}
