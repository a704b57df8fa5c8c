# The find that a makefile's commands get. It is the machine's own, but passes by the Ninja file and its helpers.
# The lines above set _top and _file.
# shellcheck shell=sh disable=SC2154,SC3013

# The tests go after the flags, the folders and the global options. The rest is bracketed, so it means the same.
_left=$# _place=flags _takes_value=''
while [ "$_left" -gt 0 ]; do
  case $_takes_value:$_place:$1 in
    1:*) _takes_value='' ;;
    :flags:-[Df] | :*:-maxdepth | :*:-mindepth | :*:-regextype) _takes_value=1 ;;
    :flags:-[EHLPXdsx]* | :flags:-O* | :flags:--) case $1 in -???*) break ;; esac ;;
    :*:-depth | :*:-follow | :*:-mount | :*:-noleaf | :*:-xdev | :*:-ignore_readdir_race) _place=options ;;
    :*:-?* | :*:[\(!]) break ;;
    :options:*) break ;;
    *) _place=folders ;;
  esac
  set -- "$@" "$1"
  shift
  _left=$((_left - 1))
done

set -- "$@" ! -path '*/.mk2ts' ! -path '*/.mk2ts/*' ! -path "$_top/$_file"
[ ! . -ef "$_top" ] || set -- "$@" ! -path "./$_file" ! -path "$_file"
if [ "$_left" -gt 0 ]; then
  set -- "$@" '('
  while [ "$_left" -gt 0 ]; do
    set -- "$@" "$1"
    shift
    _left=$((_left - 1))
  done
  set -- "$@" ')'
fi

set -f
IFS=:
for _folder in $PATH; do
  case $_folder in */.mk2ts/*) continue ;; esac
  if [ -f "$_folder/find" ] && [ -x "$_folder/find" ]; then exec "$_folder/find" "$@"; fi
done
echo 'find: not found' >&2
exit 127
