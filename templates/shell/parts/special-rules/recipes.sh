# .ONESHELL, .DEFAULT, and recipes that are declared in steps.

# Adds $_one_script, all the lines of a recipe, as one command. Only the first line's prefix counts.
_add_one_script() {
  get SHELL
  _shell_program=${it##*/}
  _prefix=${_one_script%%[!-@+ $_tab]*}
  _lines=${_one_script#"$_prefix"}
  _one_script='' _text=''
  while [ -n "$_lines" ]; do
    _cut_line
    case $_shell_program in sh | bash | ksh | rksh | zsh | ash | dash) _line=${_line#"${_line%%[!-@+ $_tab]*}"} ;; esac
    _text=$_text$_line$_nl
  done
  case $_text in *[!$_blank]*) _append_command "$_prefix" "${_text%?}" ;; esac
}

# WORD: a file that no rule names as a target gets the recipe of .DEFAULT.
_adopt_default_recipe() {
  eval "[ -z \"\$_rules${1%%/*}\" ]" || return 0
  _key .DEFAULT
  _load "$_k/.DEFAULT"
  _needs='' _default_maker=$_maker
}

# [FUNCTION VALUE...]: adds the commands of a function or of a here-document to the rule just declared.
steps() {
  [ -n "$_open_rule" ] || return 0
  if [ $# -gt 0 ]; then
    _quote_all "$@"
  else
    _read_recipe
    _code=${it:-:}
  fi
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
