# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# In a command that mentions make, "make" is this script.
_prepare_own_make() {
  case $_own_make:$1$_exports in :*[Mm]ake* | :*MAKE[!FL]*) ;; *) return 0 ;; esac
  _scratch
  _own_make=$_tmp/mk2ts-make
  _quote "$_script"
  mkdir "$_own_make" && printf '#!/bin/sh\nexec %s %s --as-make "$@"\n' /bin/sh "$_q" >"$_own_make/make" && chmod +x "$_own_make/make"
}

_with_own_make() {
  case $_own_make:$1$_exports in ?*:*make* | ?*:*MAKE[!FL]*) _quote "$_own_make" ;; *) return 1 ;; esac
}

# Runs another makefile's script, which stands beside it as tasks.sh or tasks.release.sh, or make if it has none.
_hand_over() {
  _part=${_file:-Makefile}
  _part=${_part##*/}
  _part=${_part%.mk}
  case $_part in GNUmakefile | [Mm]akefile) _part='' ;; esac
  case $_file in */*) _absolute "${_file%/*}" ;; *) _path=$PWD ;; esac
  _path=$_path/${_self%%.*}${_part:+.$_part}.${_self##*.}
  cd "$_first_folder" || exit 2
  if [ "$_file_count" -lt 2 ] && [ "$_path" != "$_script" ] && [ -f "$_path" ]; then
    set -- /bin/sh "$_path" "$@"
  else
    [ "$1" != --as-make ] || shift
    set -- make "$@"
    while :; do
      case :$PATH in *:*/mk2ts-make:*) _part=${PATH%%/mk2ts-make:*}; PATH=${_part%"${_part##*:}"}${PATH#*/mk2ts-make:} ;; *) break ;; esac
    done
    [ "$_jobs" -eq 1 ] || ! _open_inherited_server || { _choose_address && _pass_slots_on; }
  fi
  eval "unset LC_ALL; $_restore${_nl}exec \"\$@\" $_ends"
}

# Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept.
_with_kept_lines() {
  it=$1 _renames=''
  case " $1" in *make*\ -f* | *[!A-Za-z]git\ * | *[!A-Za-z]cd\ *) return 0 ;; esac
  for _name in $_kept_names; do
    [ -e "$_name" ] && continue
    _key "$_name"
    for _w in "$_name" "./$_name" "$_home/$_name"; do _point_at_copy "$it " "$_w" "$_tmp/kept/$_k/${_name##*/}"; done
  done
  case ${_renames:+in}$_shell_text in in*[/\ adkz]sh\ * | insh\ *) ;; *) return 0 ;; esac
  # These programs print the names of their files, which must be the ones that were written.
  for _w in grep egrep fgrep wc cksum md5sum shasum sha1sum sha256sum awk gawk; do
    case $_w:$1 in *awk:*FILENAME*) ;; *awk:*) continue ;; esac
    case $1 in *"$_w "*)
      it="$_w() { _o=\$(command $_w \"\$@\"); set -- \$?; [ -z \"\$_o\" ] || printf '%s\\n' \"\$_o\" | LC_ALL=C sed '$_renames'; return \"\$1\"; }; $it"
      ;;
    esac
  done
}

_point_at_copy() {
  set -- "$1" "$2" "$3" ''
  while :; do
    case $1 in *"$2"*) set -- "${1#*"$2"}" "$2" "$3" "$4${1%%"$2"*}" ;; *) it=$4${1% } && return ;; esac
    _part=${4##*[\;\|\&\(]}
    case $4$_field$1 in
      *'>'"$_field"* | *'> '"$_field"*) _part=$2 ;;
      *[\ \<\"\'"$_tab"]"$_field"[\ \"\'\;\|\)\&"$_tab"]*)
        case $_part in *\'*\'* | [!\']*) case $_part in *\'*\'*\'*) ;; echo\ * | \ echo\ * | *dirname\ * | *basename\ *) _part=$_field ;; esac ;; esac
        case $_part in *make\ *f\  | *make\ *file\ ) _part=$_field ;; esac
        if [ "$_part" = "$_field" ]; then _part=$2; else _part=$3; fi
        case $_part$2 in "$2$2" | "$3"*[!A-Za-z0-9_./-]*) ;; *) _renames="${_renames}s|$3|$2|g;" ;; esac
        ;;
      *) _part=$2 ;;
    esac
    set -- "$1" "$2" "$3" "$4$_part"
  done
}

# NAME TEXT: the lines of a makefile that some command reads.
kept_lines() {
  [ -e "$1" ] && return
  _scratch
  _key "$1"
  _kept_names="$_kept_names $1"
  mkdir -p "$_tmp/kept/$_k" && printf '%s\n' "$2" >"$_tmp/kept/$_k/${1##*/}"
}
