# Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept.

# NAME TEXT: the lines of a makefile that some command reads.
kept_lines() {
  [ ! -e "$1" ] || return 0
  _scratch
  _key "$1"
  _kept_names="$_kept_names $1"
  _kept_copy=$_tmp/kept/$_k/${1##*/}
  _quote "$_kept_copy"
  _kept_copies="$_kept_copies $_q"
  mkdir -p "${_kept_copy%/*}"
  printf '%s\n' "$2" >"$_kept_copy"
}

# COMMAND: sets $it to the command that reads the copies.
_with_kept_lines() {
  it=$1 _renames=''
  case " $1" in *make*\ -f* | *[!A-Za-z]git\ * | *[!A-Za-z]cd\ *) return 0 ;; esac
  for _name in $_kept_names; do
    [ ! -e "$_name" ] || continue
    _key "$_name"
    for _w in "$_name" "./$_name" "$_home/$_name"; do
      _point_at_copy "$_w" "$_tmp/kept/$_k/${_name##*/}"
    done
  done
  [ -n "$_renames" ] || return 0
  case $_shell_text in *[/\ adkz]sh\ * | sh\ *) ;; *) return 0 ;; esac
  # These programs print the names of their files, which must be the ones that were written.
  for _w in grep egrep fgrep wc cksum md5sum shasum sha1sum sha256sum awk gawk; do
    case $_w:$1 in *awk:*FILENAME*) ;; *awk:*) continue ;; esac
    case $1 in *"$_w "*) _rename_in_output "$_w" ;; esac
  done
}

# PROGRAM: puts a function before the command in $it, which stands for the program and applies $_renames.
_rename_in_output() {
  _code="_o=\$(command $1 \"\$@\"); set -- \$?"
  _code="$_code; [ -z \"\$_o\" ] || printf '%s\\n' \"\$_o\" | LC_ALL=C sed '$_renames'"
  it="$1() { $_code; return \"\$1\"; }; $it"
}

# NAME COPY: changes the command in $it, and adds to $_renames the sed command that takes it back.
_point_at_copy() {
  _ahead="$it " _behind=''
  while :; do
    case $_ahead in *"$1"*) ;; *) break ;; esac
    _behind=$_behind${_ahead%%"$1"*}
    _ahead=${_ahead#*"$1"}
    if _is_read_here; then
      _behind=$_behind$2
      case $1 in *[!A-Za-z0-9_./-]*) ;; *) _renames="${_renames}s|$2|$1|g;" ;; esac
    else
      _behind=$_behind$1
    fi
  done
  it=$_behind${_ahead% }
}

# Whether the name between $_behind and $_ahead is a word of its own, for a program that may read the file.
_is_read_here() {
  case $_behind$_field$_ahead in
    *'>'"$_field"* | *'> '"$_field"*) return 1 ;;
    *[\ \<\"\'"$_tab"]"$_field"[\ \"\'\;\|\)\&"$_tab"]*) ;;
    *) return 1 ;;
  esac
  _part=${_behind##*[\;\|\&\(]}
  case $_part in
    *make\ *f\  | *make\ *file\ ) return 1 ;;
    *\'*\'*\'*) return 0 ;;
    echo\ * | \ echo\ * | *dirname\ * | *basename\ *) return 1 ;;
  esac
}
