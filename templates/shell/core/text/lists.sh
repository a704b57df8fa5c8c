# Lists of words. In a list, a file name has $_space and $_tabbed for its blanks.

# WORD: adds it to the list that _emitted gives. Adding to a long text copies it, so the list is gathered in pieces.
_emit() {
  _piece="$_piece $1"
  [ ${#_piece} -lt 1500 ] || _whole=$_whole$_piece _piece=''
}

_emitted() {
  it=$_whole$_piece _whole='' _piece=''
  it=${it# }
}

# TEXT: sets $_list to it with spaces for the blanks at which make parts words and a shell does not. It keeps $it.
_as_list() {
  _list=$1
  case $1 in *[$_rare_blank]*) ;; *) return 0 ;; esac
  IFS=$_rare_blank
  set -- $1
  IFS=$_blank
  _list=$*
}

# TEXT
strip() {
  _as_list "$1"
  set -- $_list
  it=$*
}

# NAME: sets $it to the name as one word.
_hide_blanks() {
  it=$1
  case $1 in *[\ $_tab]*) ;; *) return 0 ;; esac
  _subst_short ' ' "$_space" "$1"
  _subst_short "$_tab" "$_tabbed" "$it"
}

# WORD: sets $_n to its real name, and keeps $it.
_show_blanks() {
  _n=$1
  case $1 in *[$_space$_tabbed]*) ;; *) return 0 ;; esac
  _it_before=$it
  _subst_short "$_space" ' ' "$1"
  _subst_short "$_tabbed" "$_tab" "$it"
  _n=$it
  it=$_it_before
}

# FUNCTION ARGUMENT...: calls a pure function. Lazy variables repeat their work, so results for long lists are kept.
_remembering() {
  _size=$((${#2} + ${#3} + ${#4}))
  if [ "$_size" -le 2000 ]; then
    "$@"
    return 0
  fi
  _memo=$1$_size
  _question=$2$_field$3$_field$4
  if eval "[ \"\$_question\" = \"\$_asked$_memo\" ]"; then
    eval "it=\$_answer$_memo"
  else
    "$@"
    eval "_asked$_memo=\$_question _answer$_memo=\$it"
  fi
}

# WORD...: emits them in order and without repeats, by quicksort.
_sort() {
  [ $# -gt 0 ] || return 0
  if _is_sorted "$@"; then
    _emit "$*"
    return 0
  fi
  _low='' _high=''
  eval "_pivot=\${$(($# / 2 + 1))}"
  for _w; do
    if test "$_w" \< "$_pivot"; then
      _low="$_low $_w"
    elif [ "$_w" != "$_pivot" ]; then
      _high="$_high $_w"
    fi
  done
  set -- "$_pivot" "$_high" # PIVOT HIGH
  _sort $_low
  _emit "$1"
  _sort $2
}

# WORD...
_is_sorted() {
  _pivot=''
  for _w; do
    test "$_pivot" \< "$_w" || return 1
    _pivot=$_w
  done
}

# NAMES: their folders, without the closing slash.
dirname() {
  _as_list "$1"
  for _w in $_list; do
    case $_w in
      */*) _emit "${_w%/*}" ;;
      *) _emit . ;;
    esac
  done
  _emitted
}

# NAMES
notdir() {
  _as_list "$1"
  for _w in $_list; do _emit "${_w##*/}"; done
  _emitted
}
