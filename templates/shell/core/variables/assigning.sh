# Giving variables their values. A VALUE is one text, or "from FUNCTION [ARGUMENT...]" for code that sets $it.

# NAME OPERATOR TEXT: the text may hold references.
assign_text() {
  case $3 in
    *\$*) with_text "$3" _declare "$2" "$1" from reexpand "$3" ;;
    *) _declare "$2" "$1" "$3" ;;
  esac
}

# NAME VALUE: a default for make's rules, which -R takes away.
built_in() {
  _flag R || as_default _declare '=' "$@"
}

# ASSIGNMENT...: anything else overrides it.
as_default() {
  _origin=0
  "$@"
}

# ASSIGNMENT...: it overrides the command line.
overriding() {
  _origin=5
  "$@"
}

# ASSIGNMENT...
exported() {
  _modifiers=${_modifiers}x
  "$@"
}

# TEXT ASSIGNMENT...: keeps the text for $(value).
with_text() {
  _source=$1
  shift
  "$@"
}

# NAME
undefine() {
  _strength=$_origin
  _origin=2
  [ -n "$1" ] || _stop "empty variable name"
  _variable_key "$1"
  eval "_old=\$_gm$_k"
  case $_strength$_old in
    2[345]*) return 0 ;;
    21*) ! _flag e || return 0 ;;
  esac
  unset "_gm$_k" "_gv$_k" "_gs$_k"
  eval "_undefined$_k=1"
  _may_export "$1"
}

# OPERATOR NAME VALUE: carries out an assignment, with the modifiers that came before it.
_declare() {
  _how=$_origin$_modifiers
  _origin=2 _modifiers=''
  _operator=$1 _variable=$2
  [ -n "$_variable" ] || _stop "empty variable name"
  if [ $# -eq 3 ]; then
    _form='' _code=$3
  elif [ "$3" = from ]; then
    shift 3
    _form=f
    _quote_all "$@"
  else
    _stop "the value of '$2' must be one word, or 'from FUNCTION'"
  fi
  if [ -n "$_owners" ]; then
    _assign_for_targets "$_variable" "$_operator" "$_form" "$_code" "$_how"
  else
    _assign "$_variable" "$_operator" "$_form" "$_code" "$_how" _g
  fi
}

# NAME TEXT ORIGIN: sets one of the variables that the script keeps up itself.
_set_global() {
  _assign "$1" := '' "$2" "$3" _g
}

# NAME OPERATOR FORM VALUE HOW SCOPE: FORM is f for code and empty for text. HOW is an origin and marks.
# The value's code may assign too, so the arguments get their names only once it has run.
_assign() {
  _find_previous "$1" "$2" "$6"
  case $3$2:$_meta in
    f:=:* | f+=:[0-9] | f+=:[0-9][!r]*)
      eval "$4"
      [ $? -ne 127 ] || _stop "The value of '$1' calls a function that is not there"
      _form='' _given=$it
      _find_previous "$1" "$2" "$6"
      ;;
    *) _form=$3 _given=$4 ;;
  esac
  _variable=$1 _operator=$2 _how=$5 _scope=$6
  _store
}

# NAME OPERATOR SCOPE: finds the variable that an assignment builds on.
_find_previous() {
  case $2$3 in
    +=_g | '?='*) _find "$1" ;;
    *)
      _variable_key "$1"
      eval "_meta=\$$3m$_k _text=\$$3v$_k"
      ;;
  esac
}

# Stores the assignment that _assign has named. A stronger origin, such as the command line, keeps its value.
_store() {
  eval "_old=\$${_scope}m$_k"
  case $_old in 1*) ! _flag e || _old=3${_old#?} ;; esac
  _strength=${_how%"${_how#?}"}
  _wins=1
  case $_operator:$_meta in '?=':?*) _wins='' ;; esac
  [ -z "$_old" ] || [ "$_strength" -ge "${_old%"${_old#?}"}" ] || _wins=''
  case $_how$_old in *t*) _guard_template ;; esac
  case $_operator:$_meta:$_given in +=:?*:) _wins='' ;; esac
  if [ -n "$_wins" ]; then
    _combine
    _marks=${_old#"${_old%%[xnpt]*}"}${_how#?}
    eval "${_scope}m$_k=\$_strength\$_kind\$_marks ${_scope}v$_k=\$_text"
    [ -z "$_keeps_sources" ] || _keep_source
  elif [ -n "$_old" ]; then
    eval "${_scope}m$_k=\$_old\${_how#?}"
  fi
  _source=''
  [ -n "$_old" ] || _note_name
  [ "$_strength" != 1 ] || return 0
  eval "_old=\$_gm$_k\$_how"
  case $_old in *x* | *4*) _may_export "$_variable" ;; esac
}

# For _store: keeps a lazy value's text as <scope>s<KEY>. $_record stands for text that is not known.
_keep_source() {
  case $_kind in *f*) ;; *) return 0 ;; esac
  case $_form:$_source in
    :*) _source=$_given ;;
    f:) _source=$_record ;;
  esac
  case $_operator:$_meta in
    +=:*f*) eval "_source=\"\$${_scope}s$_k \$_source\"" ;;
    +=:?*) _source=${_text_before:+$_text_before }$_source ;;
  esac
  eval "${_scope}s$_k=\$_source"
}

# Adds the variable to $_declared_names, and only once for all targets.
_note_name() {
  if [ "$_scope" != _g ]; then
    eval "[ -z \"\$_noted$_k\" ]" || return 0
    eval "_noted$_k=1"
  fi
  _hide_blanks "$_variable"
  _declared_names="$_declared_names $it"
}

# Sets $_kind and $_text to those of the variable after the assignment.
_combine() {
  case $_operator:$_meta in
    :=:*) _kind='' _text=$_given ;;
    +=:?*) _extend ;;
    +=:)
      _kind=r$_form _text=$_given
      [ "$_scope" = _g ] || _kind=${_kind}i
      ;;
    *) _kind=r$_form _text=$_given ;;
  esac
}

_extend() {
  _text_before=$_text
  _kind=''
  case $_meta in *r*) _kind=r ;; esac
  case ${_text:+$_meta}$_form in
    *f*)
      _kind=${_kind}f
      _extend_code
      ;;
    *) _text=${_text:+$_text }$_given ;;
  esac
  case $_scope$_meta in _g*) ;; *i*) _kind=${_kind}i ;; esac
}

_extend_code() {
  if [ -z "$_text" ]; then
    _text=$_given
    return 0
  fi
  _as_code "$_meta" "$_text"
  case $_code in
    '_joined '*) _text=$_code ;;
    *)
      _quote "$_code"
      _text="_joined $_q"
      ;;
  esac
  _as_code "$_form" "$_given"
  _quote "$_code"
  _text="$_text $_q"
}

# FORM VALUE: sets $_code to code for the value.
_as_code() {
  _code=$2
  case $1 in *f*) return 0 ;; esac
  _quote "$2"
  _code="it=$_q"
}

# CODE...: joins their results.
_joined() {
  eval "$1"
  shift
  while [ $# -gt 0 ]; do
    set -- "$it" "$@" # SO_FAR CODE...
    eval "$2"
    it="$1 $it"
    shift 2
  done
}
