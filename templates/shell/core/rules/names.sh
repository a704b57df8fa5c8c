# File names as a rule writes them.

# TEXT: sets $it to its names, with escapes and patterns worked out and without a leading "./".
_names() {
  it=$1
  case $1 in *[\\*?[~]* | *./*) ;; *) return 0 ;; esac
  _unescape "$1"
  for _name in $it; do
    case $_name in ./*) _drop_this_folder ;; esac
    case $_name in \~*) _in_home "$_name" && _name=$it ;; esac
    case $_name in *[*?[]*)
      _require functions "The file name '$_name' is a pattern"
      _match_or_keep "$_name"
      ;;
    esac
    _emit "$_name"
  done
  _emitted
}

# NAME: sets $it to it, with the folder that a leading ~ or ~user stands for.
_in_home() {
  it=$1
  case ${1%%/*} in
    \~) _get_aside HOME ;;
    \~*[!A-Za-z0-9_.-]*) return 0 ;;
    \~[A-Za-z_]*) eval "it=${1%%/*}" ;;
    *) return 0 ;;
  esac
  _hide_blanks "${it:-$HOME}"
  it=$it${1#"${1%%/*}"}
}

# NAME: gets a variable while a list is being put together.
_get_aside() {
  set -- "$1" "$_whole" "$_piece"
  _whole='' _piece=''
  get "$1"
  _whole=$2 _piece=$3
}

# TEXT: sets $it to it without the backslashes that escape blanks, colons and semicolons.
_unescape() {
  it=$1
  case $1 in *\\*) ;; *) return 0 ;; esac
  _unescape_mark ' ' "$_space"
  _unescape_mark "$_tab" "$_tabbed"
  _unescape_mark : :
  _unescape_mark ';' ';'
}

# MARK REPLACEMENT: changes $it. Backslashes before an escaped mark stand in pairs.
_unescape_mark() {
  _subst_short "\\$1" "$_field" "$it"
  _subst_until_gone "\\\\$_field" "$_field$_record"
  _subst_until_gone "$_field$_record" "\\$_field"
  _subst_short "$_field" "$2" "$it"
}

# FROM TO: changes $it.
_subst_until_gone() {
  while :; do
    case $it in *"$1"*) _subst_short "$1" "$2" "$it" ;; *) return 0 ;; esac
  done
}

# Takes each leading "./" off $_name.
_drop_this_folder() {
  while :; do
    case $_name in ./*[!/]*) _name=${_name#./} ;; *) return 0 ;; esac
    _name=${_name#"${_name%%[!/]*}"}
  done
}
