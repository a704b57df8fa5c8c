# make's functions that look at the disk.

# PATTERNS...: a folder is listed once, so the answer for a pattern is kept.
wildcard() {
  _as_list "$*"
  _unescape "$_list"
  _matches=''
  for _name in $it; do
    _key "$_name"
    _cache=_wild_$_k
    eval "it=\${$_cache-/}"
    if [ "$it" = / ]; then
      _glob "$_name"
      case $_name in *[*?[]*) eval "$_cache=\$it" ;; esac
    fi
    _matches=$_matches${it:+ $it}
  done
  _show_blanks "${_matches# }"
  it=$_n
}

# PATTERN: sets $it to the files that match it.
_glob() {
  _in_home "$1"
  # Not every shell takes ^ for "not".
  case $it in *\[^*) _subst_short '[^' '[!' "$it" ;; esac
  case $it in *\\?*) _spell_out_escapes "$it" ;; esac
  _glob_pattern=$it
  _show_blanks "$it"
  _gone_matching "$_n"
  _show_blanks "$_glob_pattern"
  case $_n in
    *[*?[]*) _match_listed "$_glob_pattern" ;;
    *) if [ -e "$_n" ] || [ -h "$_n" ]; then _matched=$_glob_pattern; else _matched=''; fi ;;
  esac
  _join_matches $_matched $_gone
}

# PATTERN: sets $it to one that means the same without backslashes, which shells read in different ways.
_spell_out_escapes() {
  it='' _unread=$1
  while :; do
    case $_unread in *\\?*) ;; *) break ;; esac
    it=$it${_unread%%\\*}
    _unread=${_unread#*\\}
    _character=${_unread%"${_unread#?}"}
    _unread=${_unread#?}
    case $_character in
      [*?[]) it="${it}[$_character]" ;;
      \\) it="${it}[\\\\]" ;;
      *) it=$it$_character ;;
    esac
  done
  it=$it$_unread
}

# PATTERN: sets $_name to the files that match it, or to itself if none does.
_match_or_keep() {
  _glob "$1"
  _name=${it:-$1}
}

# FILE...: make sorts matches as the C library does in the user's locale, and sort is the way to ask that.
_join_matches() {
  case $#:${_gone:+unsorted}${_locale:-${LC_COLLATE:-${LANG:-C}}} in [01]:* | *:C | *:C.* | *:POSIX) ;; *)
    if it=$(printf '%s\n' "$@" | env LC_ALL="$_locale" sort); then
      IFS=$_nl
      set -- $it
      IFS=$_blank
    fi
    ;;
  esac
  it=$*
}

# NAMES
abspath() {
  _as_list "$1"
  for _w in $_list; do
    _absolute "$_w"
    _emit "$_path"
  done
  _emitted
}

# NAMES
realpath() {
  _as_list "$1"
  for _w in $_list; do
    if _part=$(_print_real_place "$_w" 2>/dev/null); then _emit "$_part"; fi
  done
  _emitted
}

# OPERATION [TEXT]: ">name" writes, ">>name" appends and "<name" reads.
file() {
  case $1 in
    '>>'*) trim_start "${1#??}" ;;
    [\<\>]*) trim_start "${1#?}" ;;
    *) _stop "file: invalid file operation: $1" ;;
  esac
  _name=$it
  it=''
  [ -n "$_name" ] || _stop "file: missing filename"
  case $#:$1 in
    1:\<*) [ ! -e "$_name" ] || _read_file "$_name" ;;
    *:\<*) _stop "file: too many arguments" ;;
    1:*) _write_file "$1" "$_name" '' ;;
    *) _write_file "$1" "$_name" "${2%"$_nl"}$_nl" ;;
  esac
}

# NAME: its text, without the last line's end.
_read_file() {
  it=$(cat -- "$1" && echo .) || _stop "cannot read $1"
  it=${it%.}
  case $it in
    *"$_cr$_nl") it=${it%??} ;;
    *"$_nl") it=${it%?} ;;
  esac
}

# OPERATION NAME TEXT
_write_file() {
  case $1 in
    '>>'*) { printf '%s' "$3" >>"$2"; } 2>/dev/null && return 0 ;;
    *) { printf '%s' "$3" >|"$2"; } 2>/dev/null && return 0 ;;
  esac
  case $2 in */*) [ -d "${2%/*}/" ] || _stop "open: $2: No such file or directory" ;; esac
  [ ! -d "$2" ] || _stop "open: $2: Is a directory"
  _stop "open: $2: Permission denied"
}
