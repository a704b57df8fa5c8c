#!/bin/sh
# start NINJA_PID [OWNER_PID]: Ninja runs this before anything else, as the step that remakes its own file.
#
# It converts the makefile again if something that this was converted from has changed. And where the file's graph
# cannot serve the goals that were typed, it puts a stand-in in the file's place, whose one edge runs "launch".
# OWNER_PID is there when Ninja has loaded a stand-in, and says whose that is. It is not this Ninja's.
# shellcheck disable=SC2034,SC2154,SC3013
_as_given=$PWD
cd -P . || exit
_helpers=$PWD/${0%/*}
PWD=$_as_given
# shellcheck source=/dev/null
. "$_helpers/library"

# Prints an alias of $launch for each goal. A variable lets a path hold any sign.
print_aliases() {
  printf %s "$_goals" | file=$_file awk '{
    gsub(/\/+/, "/")
    while (sub(/\/\.\//, "/") || sub(/^\.\//, "")) continue
    if (length > 1) sub(/\/$/, "")
    if (seen[$0]++ || $0 == ENVIRON["file"]) next
    gsub(/[$ ]/, "$&")
    printf "goal = %s\nbuild $goal: phony $launch\n", $0
  }'
}

# NINJA_PID
put_stand_in() {
  print_stand_in "$1" >"$_file.$$" || return
  if [ -n "$_goals" ]; then
    print_aliases >>"$_file.$$" || return
    "$_ninja" -f "$_file.$$" -t targets >/dev/null || { rm -f "$_file.$$" && stop "Ninja cannot take these goals"; }
  fi
  ln -f "$_file" "$_helpers/graph" 2>/dev/null || cp -p "$_file" "$_helpers/graph" || return
  # Ninja reads its file again only if the time has changed.
  [ "$_file.$$" -nt "$_file" ] || touch -t 200001010000 "$_file.$$" || return
  mv -f "$_file.$$" "$_file"
}

is_served() {
  fits_environment || return 1
  if asks_for_own_goals; then
    [ -z "$_is_staged" ]
    return
  fi
  case $_goals in
    *"$_newline"?*) return 1 ;;
    *^"$_newline") return 0 ;;
  esac
  grep -qxF -e "${_goals%?}" "$_helpers/goals"
}

# NINJA_PID: Ninja runs this script again after a conversion. A result that never settles must not make that a loop.
was_just_converted() {
  [ -f "$_helpers/converted" ] || return 1
  read -r _reader <"$_helpers/converted"
  rm -f "$_helpers/converted"
  [ "$_reader" = "$1" ]
}

lock top "$1"
trap unlock EXIT
if [ $# -gt 1 ]; then
  restore_graph
  touch "$_file"
  exit
fi

read_ninja_call "$1"
_stage=$_helpers
load_stage
[ -f "$_helpers/converted" ] || say_what_is_kept
if ! enter_folder || is_own_call || is_served; then
  if ! was_just_converted "$1" && ! is_current; then
    case $_flags in *--quiet*) ;; *) echo "ninja: regenerating $_file" ;; esac
    convert refresh "$_helpers/conversion" || exit
    load_stage
    if is_served; then echo "$1" >"$_helpers/converted"; fi
  fi
fi
is_served && exit

put_stand_in "$1" || exit
# The lock stays until "launch" has put the graph back.
trap - EXIT
