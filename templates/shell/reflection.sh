# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

origin() {
  _find "$1"
  case $_meta in
    0*) it=default ;;
    1*) it=environment ;;
    2*) it='file' ;;
    3*) it='environment override' ;;
    4*) it='command line' ;;
    5*) it=override ;;
    6*) it=automatic ;;
    *) it=undefined ;;
  esac
}

flavor() {
  _find "$1"
  case $_meta in '') it=undefined ;; *r*) it=recursive ;; *) it=simple ;; esac
}

# A variable's text as the makefile had it.
value() {
  _find "$1"
  case $_meta in *f*) ;; *) it=$_text && return ;; esac
  if [ -n "$_scopes" ]; then eval "it=\$${_in}s$_k"; else eval "it=\$_gs$_k"; fi
  case $it in *"$_record"*) refuse "The text of '$1' was not kept" ;; esac
}

_variable_names() {
  for _w in $_all_names; do
    _find "$_w"
    [ -z "$_meta" ] || _emit "$_w"
  done
  _emitted
}

# A variable whose name is worked out, and may end in ":from=to".
look_up() {
  uses builtInGuard && _check_built_in_variable "${1%%:*}"
  case $1 in *:*=*) ;; *) get "$1" && return ;; esac
  set -- "${1%%:*}" "${1#*:}"
  get "$1"
  substitute "$it" "${2%%=*}" "${2#*=}"
}

_check_built_in_variable() {
  case $1 in
    CO | [FP]C | F77 | GET | LINT | M2C | OBJC | TEX | TEXI2DVI | TANGLE | WEAVE | CTANGLE | CWEAVE | MAKEINFO | OUTPUT_OPTION) ;;
    MAKE_COMMAND | MAKE_HOST | MAKE_VERSION | COMPILE.* | LINK.* | LINT.* | LEX.* | YACC.* | PREPROCESS.*) ;;
    *) return 0 ;;
  esac
  _find "$1"
  [ -n "$_meta" ] || _flag R || refuse "make's own variable '$1' is not in this file"
}

# Expands a variable with arguments, which it reads as $arg1, $arg2 and so on.
call() {
  trim "$1"
  shift
  _name=$it
  if uses computedNames; then
    case $it in
      abspath | realpath | addprefix | addsuffix | and | basename | call | dir | notdir | error | eval | file | filter | filter-out | findstring | \
        word | firstword | lastword | flavor | foreach | if | info | join | or | origin | subst | patsubst | shell | sort | strip | suffix | \
        value | warning | wildcard | wordlist | words)
        _name="function $it"
        is_set "$_name" || refuse "'$it' is called by name"
        ;;
    esac
  fi
  _find "$_name"
  set -- "$_name" "$@"
  _count=0 _code="_argc=$_argc" _depth=$((_depth + 1))
  while [ $_count -lt $# ] || [ $_count -le "$_argc" ]; do
    eval "_saved${_depth}_$_count=\$arg$_count arg$_count=\${$((_count + 1))}"
    _code="$_code arg$_count=\$_saved${_depth}_$_count" _count=$((_count + 1))
  done
  _argc=$((_count - 1))
  set -- "$1" "$_code"
  _expand "$1"
  eval "$2"
  _depth=$((_depth - 1))
}

# Between hold and release, bind makes a loop's word a variable that other variables can read.
hold() {
  for _w in $1; do
    _variable_key "$_w"
    _held=$((_held + 1))
    eval "_held_meta$_held=\$_lm$_k _held_text$_held=\$_lv$_k _held_key$_held=$_k"
  done
}

bind() {
  _variable_key "$1"
  eval "_lm$_k=6 _lv$_k=\$2"
}

release() {
  for _w in $1; do
    eval "_k=\$_held_key$_held"
    eval "_lm$_k=\$_held_meta$_held _lv$_k=\$_held_text$_held"
    _held=$((_held - 1))
  done
}

# Gives each name one word of the list, and the last name the rest.
bind_words() {
  trim_start "$2"
  set -- $1
  while [ $# -gt 1 ]; do
    bind "$1" "${it%%[$_blank]*}"
    trim_start "${it#"${it%%[$_blank]*}"}"
    shift
  done
  [ $# -eq 0 ] || bind "$1" "$it"
}

# Expands the references in a text from the command line, the environment or a data file. It calls no functions.
reexpand() {
  set -- "$1" ''
  while :; do
    case $1 in *\$*) set -- "${1#*\$}" "$2${1%%\$*}" ;; *) it=$2$1 && return ;; esac
    case $1 in
      '' | \$*) set -- "${1#?}" "$2\$" && continue ;;
      \(*\)*) _name=${1%%\)*}; _name=${_name#?} && set -- "${1#*\)}" "$2" ;;
      \{*\}*) _name=${1%%\}*}; _name=${_name#?} && set -- "${1#*\}}" "$2" ;;
      *) _name=${1%"${1#?}"} && set -- "${1#?}" "$2" ;;
    esac
    case $_name in
      *[\$\(\{]* | [a-z]*[$_blank]*) false ;;
      A[RS] | ARFLAGS | C[CO] | CPP | CXX | [FP]C | LD | LEX | RM | YACC | MAKE | MAKE_* | OUTPUT_OPTION | COMPILE.* | LINK.*) _find "$_name" && [ -n "$_meta" ] ;;
    esac || refuse "'\$($_name)' in a value needs more of make than this file has"
    look_up "$_name"
    set -- "$1" "$2$it"
  done
}

# NAME OPERATOR TEXT, where the text may hold references.
assign_text() {
  case $3 in
    *\$*) with_text "$3" _declare "$2" "$1" from reexpand "$3" ;;
    *) _declare "$2" "$1" "$3" ;;
  esac
}

# The kind of machine, as make names it.
make_host() {
  case $(uname -sm) in
    Darwin*arm64) it=aarch64-apple-darwin ;;
    Darwin*) it=x86_64-apple-darwin ;;
    *) it=$(uname -m)-pc-linux-gnu ;;
  esac
}
