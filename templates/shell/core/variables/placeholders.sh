# Texts with placeholders:
#   {{NAME}}            a variable, or one of target, input, inputs, all_inputs, newer, stem and order_only
#   {{$name}}           a variable of the shell, as it is when the statement runs
#   {{NAME | f a b}}    calls the function f with a, b and then the value. A quoted argument may hold placeholders
#   {{shell "text"}}    a call in place of the name, which _start_with_call lists
# Any other {{ is text, and {{{{ stands for {{.

# STATEMENT...: its texts hold no placeholders, and it takes no here-document.
verbatim() {
  _verbatim=1
  "$@"
  _verbatim=''
}

# COMMAND TEXT...: runs it with the placeholders filled in.
expanded() {
  set -- "$@" "$_record"
  while [ "$1" != "$_record" ]; do
    _render "$1"
    shift
    set -- "$@" "$it"
  done
  shift
  "$@"
}

# NAME TEXT: sets a variable of the shell.
remember() {
  _render "$2"
  eval "$1=\$it"
}

# TEXT TEXT
equal() {
  _render "$1"
  set -- "$it" "$2"
  _render "$2"
  [ "$1" = "$it" ]
}

# TEXT
empty() {
  equal "$1" ''
}

# TEXT: sets $it to it with the placeholders filled in.
_render() {
  it=$1
  case $1 in *"{{"*) ;; *) return 0 ;; esac
  set -- "$1" '' # UNREAD DONE
  while :; do
    _beyond=${1#*"{{"}
    _head=${_beyond%%[!\$A-Za-z0-9_-]*}
    _render_placeholder "${_beyond#"$_head"}"
    set -- "$_beyond" "$2${1%%"{{"*}$it"
    case $1 in *"{{"*) ;; *) break ;; esac
  done
  it=$2$1
}

# TEXT: it follows a {{ and the word $_head. Sets $it to the value, and $_beyond to the text after the placeholder.
_render_placeholder() {
  case ${_head:+word}$1 in
    "word}}"* | "word | "*)
      _value_of_word "$_head"
      _beyond=$1
      ;;
    "{{"*)
      it="{{" _beyond=${1#??}
      return 0
      ;;
    *) _start_with_call "$1" || return 0 ;;
  esac
  while :; do
    case $_beyond in "}}"*) break ;; esac
    _apply_filter "${_beyond#" | "}"
  done
  _beyond=${_beyond#??}
}

# TEXT: the same, up to the end of the call that $_head starts. If it starts none, the braces are text, and it fails.
_start_with_call() {
  case $_head$1 in
    "about "* | "call "* | "error "* | "get "* | "info "* | "look_up "* | "shell "* | "warning "* | "wildcard "*)
      _call_in_text "$_head$1" ''
      ;;
    "from "*) _call_in_text "$1" '' ;;
    "text "*) _call_in_text "_render_nothing$1" '' ;;
    *)
      it="{" _beyond="{$_head$1"
      return 1
      ;;
  esac
}

# TEXT: calls the function that it starts with on $it. Sets $_beyond. Most have only plain words, which is quicker.
_apply_filter() {
  _filter=${1%%[\|\}\'\"]*}
  _filter=${_filter% }
  set -- "$1" "${1#"$_filter"}" # TEXT BEYOND
  case ${_filter:+word}$2 in
    "word}}"* | "word | "*)
      $_filter "$it"
      [ $? -ne 127 ] || _stop "A placeholder calls a function that is not there: '${1%%[!a-z_]*}'"
      _beyond=$2
      ;;
    *)
      _quote "$it"
      _call_in_text "$1" "$_q"
      ;;
  esac
}

# TEXT
_render_nothing() {
  it=$1
}

# WORD
_value_of_word() {
  case $1 in
    target | input | inputs | all_inputs | newer | stem | order_only) eval "it=\$$1" ;;
    \$ | \$[0-9]* | \$*[\$-]*) _stop "{{$1}} names no variable of the shell" ;;
    \$*) eval "it=$1" ;;
    *) get "$1" ;;
  esac
}

# TEXT LAST: calls the function that the text starts with. LAST is the code for a further argument. Sets $_beyond.
_call_in_text() {
  set -- "$1" '' "$2" # UNREAD CODE LAST
  while :; do
    case $1 in
      "}}"* | " | "*) break ;;
      " "*) set -- "${1#?}" "$2" "$3" ;;
      *)
        _cut_argument "$1"
        set -- "$_beyond" "$2" "$3"
        _render "$it"
        _quote "$it"
        set -- "$1" "$2 $_q" "$3"
        ;;
    esac
  done
  eval "$2 $3"
  [ $? -ne 127 ] || _stop "A placeholder calls a function that is not there:$2"
  _beyond=$1
}

# TEXT: sets $it to its first word, without quotes, and $_beyond to the rest.
_cut_argument() {
  case $1 in
    \'*\'* | \"*\"*)
      _beyond=${1#?}
      _mark=${1%"$_beyond"}
      it=${_beyond%%"$_mark"*}
      _beyond=${_beyond#*"$_mark"}
      ;;
    [!\'\"]*"}}"* | "}}"*)
      it=${1%%"}}"*}
      it=${it%% *}
      _beyond=${1#"$it"}
      ;;
    *) _stop "A placeholder is not closed: $1" ;;
  esac
}

# TEXT: for a text that is filled in later, sets $it to one whose {{$name}} keep the values that they have now.
_keep_shell_values() {
  _unread=$1 _done=''
  while :; do
    case $_unread in *"{{\$"*) ;; *) break ;; esac
    _done=$_done${_unread%%"{{\$"*}
    _unread=${_unread#*"{{\$"}
    _braces=${_done##*[!\{]}
    _name=${_unread%%[!A-Za-z0-9_]*}
    _unread=${_unread#"$_name"}
    case $((${#_braces} % 4)):$_name:$_unread in
      [01]:[A-Za-z_]*) _keep_shell_value ;;
    esac
    _done="$_done{{\$$_name"
  done
  it=$_done$_unread
}

# Changes $_name to that of a copy, if $_unread ends its placeholder.
_keep_shell_value() {
  case $_unread in "}}"* | " | "*) ;; *) return 0 ;; esac
  _kept_values=$((_kept_values + 1))
  eval "_kept_value$_kept_values=\$$_name"
  _name=_kept_value$_kept_values
}

# Sets $_block to the statement's here-document, without the indentation of its first line.
_read_block() {
  _block='' _margin=$_nl
  while IFS='' read -r _line; do
    case $_margin$_line in "$_nl"*[!$_blank]*) _margin=${_line%%[!$_blank]*} ;; esac
    _block=$_block${_line#"$_margin"}$_nl
  done
}
