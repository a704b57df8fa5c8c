# ---- --cache-shell. A command is repeated only if the signature of a program or a path that it names has changed.
# src/emit/ninja/shell-cache.ts writes the same signatures.
# shellcheck shell=sh disable=SC2034,SC2154

# Sets _found to the places on the PATH where each of _programs was looked for, up to the one that has it.
find_programs() {
  _found=''
  _places=$(keep_environment && printf %s "${PATH-}")
  set -f
  for _program in $_programs; do
    IFS=:
    for _folder in $_places; do
      case $_folder in /*) ;; *) _folder=$_real/$_folder ;; esac
      _found=$_found$_folder/$_program$_newline
      if [ -f "$_folder/$_program" ] && [ -x "$_folder/$_program" ]; then break; fi
    done
    unset IFS
  done
  set +f
}

watch_programs() {
  find_programs
  _stamped=$_stamped$_newline$_found
}

# A folder's signature is its entries, and a file's is its stamp.
print_signatures() (
  find_programs
  IFS=$_newline
  set -f
  set --
  for _path in $_named $_found; do
    if [ -d "$_path" ]; then
      entries "$_path/." && printf '%s\n' "$_path/./."
    elif [ -e "$_path" ]; then
      set -- "$@" "$_path"
    fi
  done
  [ $# -eq 0 ] || exec_stat "$@"
)

# Adds to _changed each path whose signature differs, and its last part, which may be a program's name.
note_changes_for_cache() {
  [ "$_changed" != all ] || return 0
  _signatures=$(print_signatures 2>/dev/null) || _signatures=''
  [ -n "$_changed" ] || _first_signatures=$_signatures
  if [ -z "$_signatures" ] || [ ! -s "$_stage/signatures" ]; then
    _changed=all
    return
  fi
  _differences=$(printf '%s\n' "$_signatures" | stage=$_stage LC_ALL=C awk -f "$_helpers/differences")
  _changed=$_changed$_newline$_differences$_newline
}

# The first ones count: a command that changes what it names is repeated on the next run too.
keep_signatures() {
  printf '%s\n' "$_first_signatures" >"$_stage/signatures"
}

# NAME...
has_changed() {
  [ "$_changed" != all ] || return 0
  for _path; do
    case $_changed in *"$_newline$_path$_newline"*) return 0 ;; esac
  done
  return 1
}

# Takes the arguments of "repeats". The command may have changed what a later one names.
repeats_for_cache() {
  repeats "$@" || return 1
  [ -z "$_changed" ] || note_changes_for_cache
}
