# make's own variables. Each is defined when it is first looked for, so that a run pays only for those that it reads.

# NAME: like _find, for a name whose key is $_k and that no scope has.
_find_built_in() {
  _describe_built_in "$1" || return 0
  if [ -n "$_no_built_ins" ] || eval "[ -n \"\$_gm$_k\$_undefined$_k\" ]"; then
    _meta='' _text=''
    return 0
  fi
  eval "_gs$_k=\$_text"
  case $1:$_text in
    MAKE_HOST:*) _meta=0f _text=make_host ;;
    .VARIABLES:*) _meta=0f _text=_all_variable_names ;;
    CHECKOUT,v:*) _meta=0rf _text=_check_out ;;
    *\$*)
      _quote "$_text"
      _meta=0rf _text="reexpand $_q"
      ;;
  esac
  eval "_gm$_k=\$_meta _gv$_k=\$_text"
  _in=_g _outer=''
}

# NAME: sets $_meta and $_text to what make has for it, or fails.
_describe_built_in() {
  if _own_variable "$1"; then
    _meta=0
    case $1 in
      SUFFIXES) ! _flag r || _text='' ;;
      .INCLUDE_DIRS) _add_include_dirs ;;
    esac
  elif _rule_variable "$1" && ! _flag R; then
    _meta=0r
    _rule_variable_keys="$_rule_variable_keys $_k"
  else
    _text=''
    return 1
  fi
}

# Puts those of -I that are there before $_text.
_add_include_dirs() {
  _present=''
  for _include_dir in $_include_dirs; do
    _show_blanks "$_include_dir"
    [ ! -d "$_n" ] || _present="$_present${_n%/} "
  done
  _text=$_present$_text
}

# For a -R that comes after they were read.
_drop_rule_variables() {
  for _k in $_rule_variable_keys; do
    eval "_old=\$_gm$_k"
    case $_old in 0*) unset "_gm$_k" "_gv$_k" ;; esac
  done
}

_all_variable_names() {
  _require reflection "The tasks read .VARIABLES"
  _variable_names
}

# The one built-in value that calls functions.
_check_out() {
  if [ -e "$target" ]; then
    it=+
  else
    reexpand '+$(CO) $(COFLAGS) $< $@'
  fi
}

# The kind of machine, as make names it.
make_host() {
  case $(uname -sm) in
    Darwin*arm64) it=aarch64-apple-darwin ;;
    Darwin*) it=x86_64-apple-darwin ;;
    *) it=$(uname -m)-pc-linux-gnu ;;
  esac
}
