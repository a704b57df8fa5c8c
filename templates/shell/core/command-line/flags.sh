# What each flag sets.

# OPTION VALUE: for a letter that takes no value, that is more letters.
_apply_option() {
  case $_inherited:$1:$2 in
    ?*:[CfoW]:* | ?*:completion:* | ?*:json:* | ?*:time:* | ?*:watch:* | ?*:graph:* | ?*:explain:*) return 0 ;;
    *:[CEfIoW]:)
      _reject_option "option '${_argument%%=*}' requires an argument"
      return 0
      ;;
  esac
  case $1 in
    j) case $_argument in *=) _set_jobs '' ;; *) _set_jobs "${2:-9999}" ;; esac ;;
    l) _set_load "$2" ;;
    C) _add_directory "$2" ;;
    f) _file=${_file:-$2} _file_count=$((_file_count + 1)) ;;
    E) _add_evaluation "$2" ;;
    I) _add_include_folder "$2" ;;
    o)
      _typed_name "$2"
      _old_files="$_old_files $it"
      ;;
    W)
      _typed_name "$2"
      _new_files="$_new_files $it"
      ;;
    O) _set_sync "$2" ;;
    completion) _set_completion "$2" ;;
    watch | graph | explain) _stop "Only the TypeScript runner has --$1" ;;
    jobserver-auth | jobserver-fds | sync-mutex) ;;
    debug) case $2 in *[nN]) ;; *) refuse "unrecognized option '$_argument'" ;; esac ;;
    *)
      _apply_switch "$1"
      _more_options=$2
      ;;
  esac
}

# OPTION: one that takes no value.
_apply_switch() {
  case $1 in
    b | m) ;;
    S) _drop_flag k ;;
    R) if [ -n "$_tasks_are_read" ]; then _flags="$_flags R"; else _flags="$_flags R r"; fi ;;
    no-silent) _drop_flag s ;;
    [nksqiBtwerh] | no-print-directory | warn-undefined-variables | trace | list | why | json | time | as-make)
      _flags="$_flags $1"
      ;;
    [dL]) refuse "unrecognized option '$_argument'" ;;
    p)
      # A command's own "make -p" is left to the real make.
      if [ -n "$_inherited" ] || ! _flag as-make; then refuse "unrecognized option '$_argument'"; fi
      _flags="$_flags p"
      ;;
    v) [ -n "$_inherited" ] || _flags="$_flags v" ;;
    *) _reject_option "unrecognized option '$_argument'" ;;
  esac
}

# [NUMBER]
_set_load() {
  _load_limit=${1:+$(printf %g "$1" 2>/dev/null)}
  _load_limit=${_load_limit##-*}
}

# TEXT: make takes none that the tasks add to MAKEFLAGS.
_add_evaluation() {
  [ -z "$_tasks_are_read" ] || return 0
  _quote "$1"
  _evaluations="$_evaluations $_q"
  _escape_for_makeflags "$1"
  _passed_evaluations="$_passed_evaluations --eval=$it"
}

# FOLDER: $_include_dirs starts as those of the conversion, which count as typed. Those of MAKEFLAGS come before them.
_add_include_folder() {
  _typed_name "$1"
  case " $_converted_include_dirs " in *" $it "*) return 0 ;; esac
  if [ -n "$_inherited" ] && [ -z "$_tasks_are_read" ]; then
    _inherited_include_dirs="$_inherited_include_dirs $it"
  else
    _include_dirs="$_include_dirs $it"
  fi
}

# COUNT
_set_jobs() {
  _count=${1#"${1%%[!0]*}"}
  case $_count in '' | *[!0-9]*)
    _reject_option "-j requires a positive integer argument"
    return 0
    ;;
  esac
  _jobs=$_count _jobs_are_named=1
  [ -n "$_inherited" ] || _own_limit=1
}

# TYPE: only the last one has to be valid.
_set_sync() {
  [ "$_argument" != --output-sync= ] || _stop "the '-O' option requires a non-empty string argument"
  _sync=${1:-target}
}

# SHELL: the scripts themselves ask for "words".
_set_completion() {
  [ -n "$1" ] || _stop "option '--completion' requires an argument"
  case $1 in bash | zsh | fish | words) ;; *) _stop "--completion takes bash, zsh or fish, not '$1'" ;; esac
  _completion=$1
}

# FOLDER
_add_directory() {
  case $1 in
    /*) _directory=$1 ;;
    *) _directory=${_directory:-.}/$1 ;;
  esac
}
