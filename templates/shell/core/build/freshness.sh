# Whether a target is up to date.

# WORD: sets $_n to the file's name where it is.
_file_of() {
  _n=${1#*/}
  [ -z "$_searching" ] || eval "_n=\${_elsewhere${1%%/*}:-\$_n}"
  case $_n in *[$_space$_tabbed]*) _show_blanks "$_n" ;; esac
}

# WORD: a short way for most files of a large tree, which are newer than sources and finished files. It may miss some.
_is_current() {
  case $_always$_assumed_new$_phony$_members:$1$_needs in *[$_space$_tabbed]* | [!:]*) return 1 ;; esac
  case ${1%%/*} in *_b[0-9]*) return 1 ;; esac
  _time=${1#*/}
  case $_converted_names in *" ${_time##*/} "*) return 1 ;; esac
  set -- $_needs
  if [ $# -eq 0 ]; then
    [ -e "$_time" ] || return 1
    return 0
  fi
  # The first one is seldom shared, so its state is not kept: each variable makes dash slower.
  _is_finished "$1" || return 1
  [ "$_time" -nt "$_n" ] || return 1
  shift
  [ $# -gt 0 ] || return 0
  [ "$*" = "$_compared" ] || _find_newest "$@" || return 1
  [ -z "$_newest" ] || [ "$_time" -nt "$_newest" ]
}

# WORD...: sets $_newest if all are finished. Targets in a row often share them, so the answer is kept.
_find_newest() {
  _compared='' _newest=''
  for _need; do
    _is_finished "${_need#\|}" || return 1
    if [ -z "$_old" ]; then
      _w=${_need#\|}
      eval "_state${_w%%/*}=d"
    fi
    case $_need in '|'*) continue ;; esac
    if [ -z "$_newest" ] || ! [ "$_newest" -nt "$_n" ]; then _newest=$_n; fi
  done
  _compared=$*
}

# WORD: whether a prerequisite is a file that needs no more work. Sets $_n to its name, and $_old to its state.
_is_finished() {
  case $1 in [\|+.]*) return 1 ;; esac
  _n=${1#*/} _k=${1%%/*}
  [ -z "$_searching" ] || eval "_n=\${_elsewhere$_k:-\$_n}"
  eval "_old=\$_state$_k"
  case $_old in
    d) ;;
    '') _is_source "$_k" "$_n" "${1#*/}" ;;
    *) return 1 ;;
  esac
}

# KEY PATH NAME: whether a file is there, and nothing can make it.
_is_source() {
  eval "[ -z \"\$_rules$1\$_PHONY_$1\" ]" || return 1
  [ -e "$2" ] || return 1
  case $_converted_names in *" ${2##*/} "*) return 1 ;; esac
  if _may_have_pattern "$3"; then return 1; fi
  _n=$2 _old=''
}

# WORD NEEDS: sets $_why, which is empty if the target is up to date, $_kept to its state if nothing is run, and
# $_failed if a prerequisite has failed.
_why_outdated() {
  _file_of "$1"
  _time=$_n _why='' _kept=d _failed='' _coarse=''
  [ -z "$_kept_times" ] || eval "_time=\${_time_of${1%%/*}:-\$_time}"
  [ -z "$_special_LOW_RESOLUTION_TIME" ] || ! _is_named_by LOW_RESOLUTION_TIME "$1" || _coarse=1
  if _is_converted "$_n"; then
    _kept=m
    [ -e "$_n" ] || _time=$_runner_of
  fi
  if _is_phony "$1"; then
    _why='it is a task' _kept=n _time=''
  elif [ -n "$_assumed_new" ] && _is_assumed_new "$1"; then
    _why=${_maker:+${_always:+-B was given}} _kept=n _time=$_future
  elif [ ! -e "$_time" ]; then
    _why='it does not exist' _kept=n _time=''
  elif [ -n "$_always" ]; then
    _why='-B was given' _time=''
  fi
  case ${1%%/*}:$2 in
    *_b[0-9]*:*[!\ ]*) ;;
    *_b[0-9]*:*) _why=${_why:-it has no prerequisites} ;;
  esac
  for _need in $2; do
    [ "$_need" != . ] || continue
    _w=${_need#[|+]}
    eval "_old=\$_state${_w%%/*}"
    [ "$_old" != f ] || _failed=1
    case $_old:$_why:$_need in ?::[!\|]*) ;; *) continue ;; esac
    ! _outdates "$_w" || _why="'$_n' is newer"
  done
}

# WORD: whether a prerequisite in the state $_old is newer than the file $_time. Sets $_n to its name.
_outdates() {
  _file_of "$1"
  case $_old in
    o) return 1 ;;
    [nf]) _is_missing_or_new "$1" && return 0 ;;
  esac
  if [ "$_old" = m ] && _is_converted "$_n" && _newer "$_runner_of" "$_time"; then return 0; fi
  if [ "$_time" -nt "$_n" ] || [ "$_time" = "$_future" ]; then return 1; fi
  if [ -n "$_coarse" ] && _is_same_second "$_n" "$_time"; then return 1; fi
  eval "_newer \"\${_time_of${1%%/*}:-\$_n}\" \"\$_time\""
}

# WORD: whether the prerequisite $_n, which is new or has failed, outdates $_time whatever its file's time is.
_is_missing_or_new() {
  if [ "$_old" = n ] && [ "$_time" != "$_future" ]; then return 0; fi
  [ ! -e "$_n" ] || _is_phony "$1"
}
