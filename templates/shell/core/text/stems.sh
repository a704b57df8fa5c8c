# Patterns, in which a % stands for a stem.

# PATTERN: sets $_pre and $_post to the text around its %, and $_wild if it has one.
_pattern() {
  _pre='' _post=$1 _wild=''
  while :; do
    case $_post in *%*) ;; *) break ;; esac
    _lead=${_post%%%*} _halved=''
    _post=${_post#*%}
    # Before a %, two backslashes stand for one, and a last single one escapes it.
    while :; do
      case $_lead in *\\\\) _lead=${_lead%??} _halved=$_halved\\ ;; *) break ;; esac
    done
    case $_lead in
      *\\) _pre=$_pre${_lead%?}$_halved% ;;
      *)
        _pre=$_pre$_lead$_halved _wild=1
        return 0
        ;;
    esac
  done
  _pre=$_pre$_post _post=''
}

# PATTERNS FOLDER STEM: each pattern with the stem for its %, in the folder.
_with_stem() {
  for _w in $1; do
    case $_w in *%*)
      _pattern "$_w"
      _w=${_wild:+$2}$_pre${_wild:+$3}$_post
      ;;
    esac
    _emit "$_w"
  done
  _emitted
}

# PATTERN REPLACEMENT TEXT
patsubst() {
  _remembering _patsubst "$@"
}

# PATTERN REPLACEMENT TEXT
_patsubst() {
  _pattern "$2"
  _new_pre=$_pre _new_post=$_post _new_wild=$_wild
  _pattern "$1"
  if [ -z "$_wild" ]; then
    _replace_word "$_pre" "$_new_pre${_new_wild:+%}$_new_post" "$3"
    return 0
  fi
  _as_list "$3"
  for _w in $_list; do
    case $_new_wild:$_w in
      1:"$_pre"*"$_post")
        _w=${_w#"$_pre"}
        _emit "$_new_pre${_w%"$_post"}$_new_post"
        ;;
      :"$_pre"*"$_post") [ -z "$_new_pre" ] || _emit "$_new_pre" ;;
      *) _emit "$_w" ;;
    esac
  done
  _emitted
}

# WORD REPLACEMENT TEXT: keeps the blanks of the text.
_replace_word() {
  _rest=$3 it=''
  while :; do
    _w=${_rest%%[$_white]*}
    _rest=${_rest#"$_w"}
    if [ "$_w" = "$1" ] && { [ -n "$_w" ] || [ -z "$_rest" ]; }; then
      it=$it$2
    else
      it=$it$_w
    fi
    [ -n "$_rest" ] || return 0
    it=$it${_rest%"${_rest#?}"}
    _rest=${_rest#?}
  done
}

# TEXT FROM TO: a substitution reference. FROM is an ending unless it holds a %.
substitute() {
  _pattern "$2"
  if [ -n "$_wild" ]; then
    patsubst "$2" "$3" "$1"
  else
    patsubst "%$_pre" "%$3" "$1"
  fi
}
