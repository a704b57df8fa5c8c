# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# In a list, a file name has $_space and $_tabbed for its blanks.

_hide_blanks() {
  case $1 in *[\ $_tab]*) ;; *) it=$1 && return ;; esac
  _subst_short ' ' "$_space" "$1"
  _subst_short "$_tab" "$_tabbed" "$it"
}

# Sets $_n to the real name of a word from such a list.
_show_blanks() {
  _n=$1
  case $1 in *[$_space$_tabbed]*) ;; *) return ;; esac
  set -- "$1" "$it"
  _subst_short "$_space" ' ' "$1"
  _subst_short "$_tabbed" "$_tab" "$it"
  _n=$it it=$2
}

_unescape() {
  it=$1
  case $1 in *\\*) ;; *) return ;; esac
  for _mark in " $_space" "$_tab$_tabbed" :: ';;'; do
    _subst_short "\\${_mark%?}" "$_field" "$it"
    # Backslashes before an escaped mark stand in pairs.
    while :; do
      case $it in *"\\\\$_field"*) _subst_short "\\\\$_field" "$_field$_record" "$it" ;; *) break ;; esac
    done
    while :; do
      case $it in *"$_field$_record"*) _subst_short "$_field$_record" "\\$_field" "$it" ;; *) break ;; esac
    done
    _subst_short "$_field" "${_mark#?}" "$it"
  done
}

# Emits the files that match a pattern.
_glob() {
  case $1 in \~ | \~/*) set -- "$HOME${1#?}" ;; esac
  _show_blanks "$1"
  set -- "$_n"
  set +f
  IFS=''
  set -- "$1" $1
  IFS=$_blank
  set -f
  _pattern_text=$1
  shift
  if uses goneMakefiles; then
    _gone_matching "$_pattern_text"
    if [ -n "$_gone" ]; then
      [ -e "$1" ] || shift
      set -- "$_whole" "$_piece" "$*"
      _whole='' _piece=''
      sort "$3 $_gone"
      _whole=$1 _piece=$2
      _emit_matches $it
      return
    fi
  fi
  [ -e "$1" ] || [ -h "$1" ] || return 0
  _emit_matches "$@"
}

# make sorts matches as the C library does in the user's locale, and sort is the way to ask that.
_emit_matches() {
  case $#:${_locale:-${LC_COLLATE:-${LANG:-C}}} in 1:* | *:C | *:C.* | *:POSIX) ;; *)
    it=$(printf '%s\n' "$@" | env LC_ALL="$_locale" sort) && IFS=$_nl && set -- $it
    IFS=$_blank
    ;;
  esac
  for _w; do
    _hide_blanks "$_w"
    _emit "$it"
  done
}

# Sets $_gone to the converted makefiles that match a pattern and are deleted.
_gone_matching() {
  _gone=''
  _subst_short / '' "$1"
  set -- "$1" $((${#1} - ${#it}))
  case $1 in /*) _part=$_home/ ;; ./*) _part=./ ;; *) _part='' ;; esac
  for _w in $_converted; do
    case $_w in /*) ;; *) _w=$_part$_w ;; esac
    # shellcheck disable=SC2254
    case $_w in $1) ;; *) continue ;; esac
    _subst_short / '' "$_w"
    [ $((${#_w} - ${#it})) -ne "$2" ] || [ -e "$_w" ] || _gone="$_gone $_w"
  done
}

_is_converted() {
  case $_converted_names in *" ${1##*/} "*) ;; *) return 1 ;; esac
  _absolute "$1"
  case "$_converted " in *" $_path "* | *" ${_path#"$_home"/} "*) return 0 ;; esac
  return 1
}

_exists() {
  [ -e "$1" ] && return
  uses goneMakefiles && _is_converted "$1" && return
  return 1
}

# Sets $it to file names as make reads them in a rule: with escapes and patterns, and without a leading "./".
_names() {
  case $1 in *[\\*?[~]* | *./*) ;; *) it=$1 && return ;; esac
  _unescape "$1"
  for _name in $it; do
    while :; do
      case $_name in ./*[!/]*) _name=${_name#./}; _name=${_name#"${_name%%[!/]*}"} ;; *) break ;; esac
    done
    case $_name in
      *[*?[]* | \~*)
        uses globs || refuse "The file name '$_name' is a pattern"
        if uses globs; then
          set -- "${#_whole} ${#_piece}"
          _glob "$_name"
          case $_name in \~ | \~/*) _name=$HOME${_name#?} ;; esac
          [ "$1" = "${#_whole} ${#_piece}" ] || continue
        fi
        ;;
    esac
    _emit "$_name"
  done
  _emitted
}

# Like make, which lists a folder once, it gives the same answer each time it is asked the same.
wildcard() {
  _unescape "$1"
  set -- '' $it
  shift
  _matches=''
  for _name; do
    _key "$_name"
    _cache=_wild_$_k
    eval "it=\${$_cache-/}"
    if [ "$it" = / ]; then
      _glob "$_name"
      _emitted
      case $_name in *[*?[]*) eval "$_cache=\$it" ;; esac
    fi
    _matches=$_matches${it:+ $it}
  done
  _show_blanks "${_matches# }"
  it=$_n
}

_real() {
  while [ -h "$1" ]; do
    case $1 in */*) cd -P -- "${1%/*}/" || return ;; esac
    set -- "$(ls -ld -- "${1##*/}")" "${1##*/}"
    set -- "${1#*" $2 -> "}"
  done
  [ -d "$1" ] && cd -P -- "$1" && pwd -P && return
  case $1 in */*) cd -P -- "${1%/*}/" || return ;; esac
  printf '%s\n' "${PWD%/}/${1##*/}"
}

realpath() {
  for _w in $1; do
    ! _exists "$_w" || _emit "$(CDPATH='' _real "$_w" 2>/dev/null)"
  done
  _emitted
}

_read_file() {
  it=$(cat -- "$1" && echo .) || _stop "cannot read $1"
  it=${it%.}
}

# ">name" writes, ">>name" appends and "<name" reads.
file() {
  case $1 in [\<\>]*) ;; *) _stop "file: invalid file operation: $1" ;; esac
  case $1 in '>>'*) trim_start "${1#??}" ;; *) trim_start "${1#?}" ;; esac
  _name=$it it=''
  [ -n "$_name" ] || _stop "file: missing filename"
  case $#:$1 in
    2:\<*) _stop "file: too many arguments" ;;
    1:\<*)
      [ ! -e "$_name" ] || _read_file "$_name"
      case $it in *"$_cr$_nl") it=${it%??} ;; *"$_nl") it=${it%?} ;; esac
      return
      ;;
    2:*) set -- "$1" "${2%"$_nl"}$_nl" ;;
  esac
  case $1 in
    '>>'*) { printf '%s' "$2" >>"$_name"; } 2>/dev/null ;;
    *) { printf '%s' "$2" >|"$_name"; } 2>/dev/null ;;
  esac && return
  case $_name in */*) [ -d "${_name%/*}/" ] || _stop "open: $_name: No such file or directory" ;; esac
  [ ! -d "$_name" ] || _stop "open: $_name: Is a directory"
  _stop "open: $_name: Permission denied"
}

# Whether $1 is newer than $2, also where "test -nt" sees whole seconds only.
_newer() {
  [ "$1" -nt "$2" ] && return 0
  [ "$2" -nt "$1" ] && return 1
  [ -n "$_clock" ] || _probe_clock
  case $1 in /*) ;; *) set -- "./$1" "$2" ;; esac
  case $2 in /*) ;; *) set -- "$1" "./$2" ;; esac
  case $_clock in
    shell) return 1 ;;
    find) [ -n "$(command find -L "$1" -prune -newer "$2")" ] ;;
    stat) test "$(TZ=UTC0 stat -Lc %y "$2")" \< "$(TZ=UTC0 stat -Lc %y "$1")" ;;
  esac
}

_probe_clock() {
  _scratch
  _clock=shell
  touch -d 2001-01-01T00:00:00.1 "$_tmp/early" 2>/dev/null && touch -d 2001-01-01T00:00:00.2 "$_tmp/late" || _clock='find'
  [ "$_tmp/late" -nt "$_tmp/early" ] && return 0
  _clock='find'
  [ ! -e "$_tmp/late" ] || [ -z "$(find "$_tmp/late" -newer "$_tmp/early")" ] || return 0
  ! stat -c %y . >/dev/null 2>&1 || _clock='stat'
}
