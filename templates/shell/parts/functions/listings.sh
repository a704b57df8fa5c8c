# Like make, a run reads a folder once, and a pattern does not see what commands add to it or remove from it later.

# FOLDER: it is empty or ends in a slash. Sets $_entries to the paths in it, with $_record between them.
_list_folder() {
  case $1 in *..*) _path=$1 ;; *) _absolute "${1:-.}" ;; esac
  _key "$_path"
  eval "_entries=\${_listing$_k-/}"
  [ "$_entries" = / ] || return 0
  _entries=''
  if [ -d "${1:-.}" ]; then
    _entries=.$_record..
    set +f
    _add_entries "$1"*
    _add_entries "$1".*
    set -f
  fi
  eval "_listing$_k=\$_entries"
}

# PATH...: or a pattern that matched nothing.
_add_entries() {
  [ -e "$1" ] || [ -h "$1" ] || return 0
  IFS=$_record
  _entries="$_entries$_record$*"
  IFS=$_blank
}

# PATTERN: sets $_matched to the files that match it, in the order of their bytes.
_match_listed() {
  # The caller may be gathering a list of its own.
  set -- "$1" "$_whole" "$_piece" # PATTERN WHOLE PIECE
  _whole='' _piece='' _steps_left=$1 _matched=$_field
  while [ -n "$_steps_left" ]; do
    _this_step=${_steps_left%%/*} _slash=''
    case $_steps_left in */*) _slash=/ ;; esac
    _steps_left=${_steps_left#"$_this_step$_slash"}
    for _start in $_matched; do _take_step "${_start#"$_field"}"; done
    _emitted
    _matched=$it
  done
  _sort $_matched
  _emitted
  _matched=$it _whole=$2 _piece=$3
}

# FOLDER: emits the paths that $_this_step leads to. A last step that comes from no listing must be there.
_take_step() {
  case $_this_step in
    *[*?[]*) _emit_entries "$1" ;;
    *) _emit_step "$1$_this_step$_slash" ;;
  esac
}

# PATH
_emit_step() {
  _show_blanks "$1"
  if [ -n "$_steps_left" ] || [ -e "$_n" ] || [ -h "$_n" ]; then _emit "$1"; fi
}

# FOLDER
_emit_entries() {
  _show_blanks "$1"
  _list_folder "$_n"
  _show_blanks "$_this_step"
  _wanted_entry=$_n
  IFS=$_record
  for _entry_name in $_entries; do
    _entry_name=${_entry_name##*/}
    case $_entry_name in .*) case $_wanted_entry in .*) ;; *) continue ;; esac ;; esac
    # shellcheck disable=SC2254
    case $_entry_name in
      $_wanted_entry) ;;
      *[!\ -~]*) _fits_by_characters || continue ;;
      *) continue ;;
    esac
    _hide_blanks "$_entry_name"
    if [ -n "$_slash" ]; then _emit_step "$1$it/"; else _emit "$1$it"; fi
  done
  IFS=$_blank
}

# In a UTF-8 locale, a ? also matches a character of several bytes. So $_entry_name is tried with one byte for each.
_fits_by_characters() {
  case $_wanted_entry in *[!\ -~]*) return 1 ;; *[?[]*) ;; *) return 1 ;; esac
  case ${_locale:-${LC_CTYPE:-$LANG}} in *[Uu][Tt][Ff]*8*) ;; *) return 1 ;; esac
  # shellcheck disable=SC2254
  case $(printf %s "$_entry_name" | LC_ALL=C tr -d '\200-\277') in $_wanted_entry) return 0 ;; esac
  return 1
}
