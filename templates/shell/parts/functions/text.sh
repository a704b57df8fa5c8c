# make's functions for text.

# FROM TO TEXT: a list with single spaces is done word by word, which is quicker if it is long.
subst() {
  if [ -z "$1" ]; then
    it=$3$2
    return 0
  fi
  if ! _is_wordwise "$1" "$3"; then
    _subst_short "$1" "$2" "$3"
    return 0
  fi
  for _w in $3; do
    _subst_short "$1" "$2" "$_w"
    _emit "$it"
  done
  _emitted
}

# FROM TEXT
_is_wordwise() {
  case $1 in *[$_blank]*) return 1 ;; esac
  case " $2 " in *"  "* | *[$_tab$_nl]*) return 1 ;; esac
}

# WANTED TEXT
findstring() {
  case $2 in
    *"$1"*) it=$1 ;;
    *) it='' ;;
  esac
}

# PATTERNS TEXT
filter() {
  _remembering _filter_in "$1" "$2"
}

# PATTERNS TEXT
filter_out() {
  _remembering _filter_out "$1" "$2"
}

# PATTERNS TEXT
_filter_in() {
  _as_case_patterns "$1"
  _as_list "$2"
  eval "for _w in \$_list; do case \$_w in $it) _emit \"\$_w\" ;; esac; done"
  _emitted
}

# PATTERNS TEXT
_filter_out() {
  _as_case_patterns "$1"
  _as_list "$2"
  eval "for _w in \$_list; do case \$_w in $it) ;; *) _emit \"\$_w\" ;; esac; done"
  _emitted
}

# PATTERNS: as the alternatives of a case.
_as_case_patterns() {
  _emit "''"
  _as_list "$1"
  for _w in $_list; do
    _pattern "$_w"
    _quote "$_pre"
    _quoted_pre=$_q
    _quote "$_post"
    _emit "|$_quoted_pre${_wild:+*$_q}"
  done
  _emitted
}

# TEXT
sort() {
  _remembering _sort_text "$1"
}

# TEXT: make takes a word's first byte as signed, so those beyond ASCII come first.
_sort_text() {
  _as_list "$1"
  _sort $_list
  _emitted
  case $it in *[!\ -~]*) ;; *) return 0 ;; esac
  _low='' _high=''
  for _w in $it; do
    if test "$_w" \< '~' || [ "${_w#\~}" != "$_w" ]; then
      _high="$_high $_w"
    else
      _low="$_low $_w"
    fi
  done
  strip "$_low$_high"
}

# OTHER TEXT: the text, or the other one if it is empty.
or_else() {
  it=${2:-$1}
}

# YES NO TEXT: the first if the text is not empty, and else the second.
choose() {
  if [ -n "$3" ]; then it=$1; else it=$2; fi
}
