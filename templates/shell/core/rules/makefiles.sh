# The converted makefiles, which still count as files once they are deleted.

# NAME: marks where the statements of an included makefile begin.
inlined() {
  _hide_blanks "$1"
  _included="+$it $_included"
  _list_makefile "$1"
}

# NAME
_list_makefile() {
  _assign MAKEFILE_LIST '+=' '' "$1" 2 _g
}

# NAME DIGEST: a makefile that was converted. If it is still there and has changed, it would be ignored in silence.
converted_file() {
  [ "$PWD" = "$_home" ] || refuse "The includes were converted for the folder $_home"
  # A runner keeps the digest of its own makefile only if a rule remakes that.
  case " $makefile " in *" $1 "*) _remakes_makefiles=1 ;; esac
  _note_converted "$1"
  if [ "$_script" -nt "$1" ] || _is_deleted "$1"; then return 0; fi
  _digest "$1"
  [ "$it" = "$2" ] || refuse "'$1' has changed since it was converted"
}

# FILE: a shim only hands its goals to the runner.
_is_deleted() {
  [ -f "$1" ] || return 0
  read -r _first_line <"$1"
  case $_first_line in '# mk2ts shim'*) return 0 ;; esac
  return 1
}

# NAME
_note_converted() {
  case "$_converted " in *" $1 "*) return 0 ;; esac
  _converted="$_converted $1"
  case $_converted_names in *" ${1##*/} "*) ;; *) _converted_names="$_converted_names ${1##*/} " ;; esac
}

# FILE
_digest() {
  it=$(tr -d '\r' <"$1" | cksum)
  it=${it%% *}
}

# PATH: sets $_runner_of to the script whose time it takes.
_is_converted() {
  case $_converted_names in *" ${1##*/} "*) _is_own_makefile "$1" && return 0 ;; esac
  case ${1##*/} in *akefile* | *.mk | *.mak | *.make) _is_behind_runner "$1" ;; *) return 1 ;; esac
}

# PATH
_is_own_makefile() {
  _runner_of=$_script
  _absolute "$1"
  case "$_converted " in *" $_path "*) return 0 ;; esac
  _make_relative "$_home"
  case "$_converted " in *" $_path "*) return 0 ;; esac
  return 1
}

# PATH: where there is a runner, its makefile counts as there. One that must stay is there only if it really is.
_is_behind_runner() {
  [ -n "$_script" ] || return 1
  _find_script_for "$1"
  _runner_of=$_path
  [ -f "$_path" ] && _wanted=${1##*/} LC_ALL=C awk '
    /^# ---- Support code/ { exit }
    { gsub(/["\047\r]/, "") }
    $1 == "makefile=" ENVIRON["_wanted"] { found = 1 }
    $1 ~ /^folder=/ && before ~ /^makefile=/ { found = 0 }
    sub(/^ *_must_stay=/, " ") && index($0 " ", " " ENVIRON["_wanted"] " ") { found = 0 }
    { before = $1 }
    END { exit !found }' <"$_path"
}

# MAKEFILE: sets $_path to where its script would be: beside it, as tasks.sh or tasks.release.sh.
_find_script_for() {
  _part=${1##*/}
  _part=${_part%.mk}
  case $_part in GNUmakefile | [Mm]akefile) _part='' ;; esac
  case $1 in */*) _absolute "${1%/*}/" ;; *) _path=$PWD ;; esac
  _path=$_path/${_self%%.*}${_part:+.$_part}.${_self##*.}
}

# PATH
_exists() {
  [ -e "$1" ] || _is_converted "$1"
}
