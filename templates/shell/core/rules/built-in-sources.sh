# make's own rules apply to few files. This tells cheaply which those can be, so that no other is searched.
# $_made_suffixes lists the suffixes of the files that some rule of the tasks may make.

# NAME: whether a built-in rule may make the file. Sets $_base and $_to to its name before and from the suffix on,
# and $_starts to the suffixes of the files that a chain of such rules could start from. A % stands for no suffix.
_may_be_built_in() {
  [ -z "$_no_built_in_rules" ] || return 1
  _to=.${1##*.}
  case $_specific_suffixes in
    *" $_to "*) _base=${1%.*} ;;
    *) _base=$1 _to='' ;;
  esac
  case $1 in */*) _folder=${1%/*}/ ;; *) _folder='' ;; esac
  [ "$_folder." = "$_plain_folder" ] || _look_for_archives
  _built_in_sources "$_to"
  _starts=''
  for _from in $_sources; do
    if [ ! -e "$_base${_from#%}" ]; then
      case $_searching$_archived$_made_suffixes in 1* | *" $_from "*) ;; *) continue ;; esac
    fi
    ! _may_start_from "$_base${_from#%}" || _starts="$_starts $_from"
  done
  [ -z "$_starts" ] || return 0
  [ -n "$_archived" ] && _is_archived "$1"
}

# NAME: whether the file, whose suffix is $_from, is there or may come to be.
_may_start_from() {
  case $_source_suffixes in *" $_from "*) ;; *) return 1 ;; esac
  # make would not have found the script, which can look like the source of a target "tasks".
  [ ! "$1" -ef "$_script" ] || return 1
  [ ! -e "$1" ] || return 0
  _key "$1"
  eval "[ -z \"\$_rules$_k\" ]" || return 0
  if [ -n "$_patterns" ] && _may_fit "$1"; then return 0; fi
  if [ -n "$_searching" ] && _search_path "$1"; then return 0; fi
  [ -n "$_archived" ] && _is_archived "$1"
}

# Sets $_archived if $_folder may hold files of RCS or SCCS. Like make, it lists a folder once.
_look_for_archives() {
  _key "$_folder"
  eval "_archived=\${_archives_in$_k-unknown}"
  if [ "$_archived" = unknown ]; then
    _archived=''
    set +f
    for _archive in "$_folder"RCS "$_folder"SCCS "$_folder"*,v "$_folder"s.*; do
      [ ! -e "$_archive" ] || _archived=1
    done
    set -f
    eval "_archives_in$_k=\$_archived"
  fi
  _plain_folder=''
  [ -n "$_archived" ] || _plain_folder=$_folder.
}

# NAME: whether RCS or SCCS has the file, which is in $_folder. Sets $_archive to the file that has it.
_is_archived() {
  _leaf=${1##*/}
  for _archive in "$_leaf,v" "RCS/$_leaf,v" "RCS/$_leaf" "s.$_leaf" "SCCS/s.$_leaf"; do
    _archive=$_folder$_archive
    [ ! -e "$_archive" ] || return 0
  done
  return 1
}

# Settles which suffixes count, once all rules are known.
_settle_suffixes() {
  # An -r that the tasks add leaves make's suffixes, and their rules, if they also name .SUFFIXES.
  if _flag r; then
    [ -n "$_special_SUFFIXES" ] || _suffixes=''
    [ -n "$_suffixes" ] || _no_built_in_rules=1
  fi
  _built_in_pattern_suffixes
  _specific_suffixes=" $_suffixes $_to "
  _source_suffixes=" $_suffixes $_from "
  _made_suffixes="$_made_suffixes % "
  for _from in $_suffixes; do
    # Most suffixes start no target's name. Only the names that start with a dot are known.
    case $_from:$_dotted_targets in [!.]* | *" $_from"*) _find_suffix_rules "$_from" ;; esac
  done
}

# SUFFIX: declares the suffix rules that start from it as patterns.
_find_suffix_rules() {
  for _to in '' $_suffixes; do
    _key "$1$_to"
    eval "[ -n \"\$_rules$_k\" ]" || continue
    _suffix_rule=$_k/$1$_to
    _load "$_suffix_rule"
    if [ -z "$_maker" ] || [ "$1" = "$_to" ]; then continue; fi
    [ -z "$_extra_needs" ] || _add_extra_prerequisites "$_suffix_rule"
    case $_to:$_needs in ?*:*/*)
      [ -z "$_special_POSIX" ] || continue
      warning 'warning: ignoring prerequisites on suffix rule definition'
      ;;
    esac
    _require patterns "'$1$_to' is a suffix rule"
    _add_suffix_rule "$1" "$_to" "$_maker"
  done
}
