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
  if [ ! -f "$1" ] || [ "$_script" -nt "$1" ]; then return 0; fi
  _digest "$1"
  [ "$it" = "$2" ] || refuse "'$1' has changed since it was converted"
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

# PATH
_is_converted() {
  case $_converted_names in *" ${1##*/} "*) ;; *) return 1 ;; esac
  _absolute "$1"
  case "$_converted " in *" $_path "*) return 0 ;; esac
  _make_relative "$_home"
  case "$_converted " in *" $_path "*) return 0 ;; esac
  return 1
}

# PATH
_exists() {
  [ -e "$1" ] || _is_converted "$1"
}
