#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:c4f281bc26735c4b make

# shellcheck disable=SC2317,SC2329,SC1003,SC2016 # functions are called by name, and quoted texts are filled in later
tasks() {

# Where the site goes
by_default HOSTS 'north south'
by_default PREFIX /srv/site
assign VERSION from shell 'cat VERSION'

rule 'site-{{VERSION}}.tar' --needs VERSION --about 'Pack the site' <<'END'
  tar cf {{target}} {{inputs}}
END

declare_ship() {
  host=$1
  plain "$host" names
  remember version '{{VERSION | plain_in names}}'
  remember prefix '{{PREFIX | plain_in command}}'
  task 'ship-{{$host}}' --needs 'site-{{$version}}.tar' <<'END'
    @echo scp {{input}} {{$host}}:{{$prefix}}
END
  rule ship --needs 'ship-{{$host}}'
}
template ship
use HOSTS
strip "$v_HOSTS"
for host2 in $it; do
  declare_ship "$host2"
done

task ship --about 'Copy it to every host'

}

settings() {
  : "${v_HOSTS=}" # ShellCheck cannot see who sets or reads these
  makefile=Makefile
}

# ---- Support code: make's behaviour. `mk2ts upgrade` replaces all that follows. ----
# mk2ts-support: format 2, parts: assumptions, digest: 297230491f008eda
#
# The variables of this code start with "_", and a function's result is $it. A shell has no local variables, so a
# function that can be entered again keeps its own in "$@". No assignment reads an earlier one of the same command,
# since the sh of FreeBSD expands them all first. What a trap can reach returns an explicit status, since there a bare
# return gives the one from before the trap.
#
# Up to the closing brace: names go through eval, lists are split on purpose while globbing is off, some text is code
# for later, and POSIX has had -nt, -ef and \< since 2024.
# shellcheck disable=SC1003,SC2012,SC2016,SC2034,SC2086,SC2119,SC2120,SC2154,SC2295,SC2317,SC2329,SC3012,SC3013
{

# == Core: text ==

# A shell has no tables, so what belongs to a name is kept in variables that end in the name's key.

# NAME: sets $_k to its key. Names in a row often share a folder, so the last folder's key is kept.
_key() {
  case $1 in
    "$_key_folder"/*) _k=$_folder_key _rest=${1#"$_key_folder"/} ;;
    *) _k='' _rest=$1 ;;
  esac
  case $_rest in
    *[!A-Za-z0-9.]* | *.*.*) ;;
    *.*)
      _k=$_k${_rest%.*}_d${_rest##*.}
      return 0
      ;;
  esac
  while :; do
    _k=$_k${_rest%%[!A-Za-z0-9]*}
    case $_rest in *[!A-Za-z0-9]*) ;; *) return 0 ;; esac
    case ${_rest#"${_rest%%[!A-Za-z0-9]*}"} in
      .*) _k=${_k}_d _rest=${_rest#*.} ;;
      /*/*) _k=${_k}_s _rest=${_rest#*/} ;;
      /*)
        _k=${_k}_s _rest=${_rest#*/}
        _folder_key=$_k _key_folder=${1%/*}
        ;;
      _*) _k=${_k}_u _rest=${_rest#*_} ;;
      -*) _k=${_k}_h _rest=${_rest#*-} ;;
      *) _key_oddity ;;
    esac
  done
}

# Adds the next odd character of $_rest to $_k, as its number among those met so far.
_key_oddity() {
  _rest=${_rest#"${_rest%%[!A-Za-z0-9]*}"}
  _oddity=${_rest%"${_rest#?}"}
  case $_oddities in *"$_oddity"*) ;; *) _oddities=$_oddities$_oddity ;; esac
  _earlier_oddities=${_oddities%%"$_oddity"*}
  _k=${_k}_x${#_earlier_oddities}x
  _rest=${_rest#?}
}

# Lists of words. In a list, a file name has $_space and $_tabbed for its blanks.

# WORD: adds it to the list that _emitted gives. Adding to a long text copies it, so the list is gathered in pieces.
_emit() {
  _piece="$_piece $1"
  [ ${#_piece} -lt 1500 ] || _whole=$_whole$_piece _piece=''
}

_emitted() {
  it=$_whole$_piece _whole='' _piece=''
  it=${it# }
}

# TEXT: sets $_list to it with spaces for the blanks at which make parts words and a shell does not. It keeps $it.
_as_list() {
  _list=$1
  case $1 in *[$_rare_blank]*) ;; *) return 0 ;; esac
  IFS=$_rare_blank
  set -- $1
  IFS=$_blank
  _list=$*
}

# TEXT
strip() {
  _as_list "$1"
  set -- $_list
  it=$*
}

# NAME: sets $it to the name as one word.
_hide_blanks() {
  it=$1
  case $1 in *[\ $_tab]*) ;; *) return 0 ;; esac
  _subst_short ' ' "$_space" "$1"
  _subst_short "$_tab" "$_tabbed" "$it"
}

# WORD: sets $_n to its real name, and keeps $it.
_show_blanks() {
  _n=$1
  case $1 in *[$_space$_tabbed]*) ;; *) return 0 ;; esac
  _it_before=$it
  _subst_short "$_space" ' ' "$1"
  _subst_short "$_tabbed" "$_tab" "$it"
  _n=$it
  it=$_it_before
}

# FUNCTION ARGUMENT...: calls a pure function. Lazy variables repeat their work, so results for long lists are kept.
_remembering() {
  _size=$((${#2} + ${#3} + ${#4}))
  if [ "$_size" -le 2000 ]; then
    "$@"
    return 0
  fi
  _memo=$1$_size
  _question=$2$_field$3$_field$4
  if eval "[ \"\$_question\" = \"\$_asked$_memo\" ]"; then
    eval "it=\$_answer$_memo"
  else
    "$@"
    eval "_asked$_memo=\$_question _answer$_memo=\$it"
  fi
}

# WORD...: emits them in order and without repeats, by quicksort.
_sort() {
  [ $# -gt 0 ] || return 0
  if _is_sorted "$@"; then
    _emit "$*"
    return 0
  fi
  _low='' _high=''
  eval "_pivot=\${$(($# / 2 + 1))}"
  for _w; do
    if test "$_w" \< "$_pivot"; then
      _low="$_low $_w"
    elif [ "$_w" != "$_pivot" ]; then
      _high="$_high $_w"
    fi
  done
  set -- "$_pivot" "$_high" # PIVOT HIGH
  _sort $_low
  _emit "$1"
  _sort $2
}

# WORD...
_is_sorted() {
  _pivot=''
  for _w; do
    test "$_pivot" \< "$_w" || return 1
    _pivot=$_w
  done
}

# NAMES: their folders, without the closing slash.
dirname() {
  _as_list "$1"
  for _w in $_list; do
    case $_w in
      */*) _emit "${_w%/*}" ;;
      *) _emit . ;;
    esac
  done
  _emitted
}

# NAMES
notdir() {
  _as_list "$1"
  for _w in $_list; do _emit "${_w##*/}"; done
  _emitted
}

# Patterns, in which a % stands for a stem.

# PATTERN: sets $_pre and $_post to the text around its %, and $_wild if it has one.
_pattern() {
  _pre='' _post=$1 _wild=''
  while :; do
    case $_post in *%*) ;; *) break ;; esac
    _lead=${_post%%%*} _halved=''
    _post=${_post#*%}
    # Before a %, two backslashes stand for one, and a last single one escapes it.
    while :; do
      case $_lead in *\\\\) _lead=${_lead%??} _halved=$_halved\\ ;; *) break ;; esac
    done
    case $_lead in
      *\\) _pre=$_pre${_lead%?}$_halved% ;;
      *)
        _pre=$_pre$_lead$_halved _wild=1
        return 0
        ;;
    esac
  done
  _pre=$_pre$_post _post=''
}

# PATTERNS FOLDER STEM: each pattern with the stem for its %, in the folder.
_with_stem() {
  for _w in $1; do
    case $_w in *%*)
      _pattern "$_w"
      _w=${_wild:+$2}$_pre${_wild:+$3}$_post
      ;;
    esac
    _emit "$_w"
  done
  _emitted
}

# PATTERN REPLACEMENT TEXT
patsubst() {
  _remembering _patsubst "$@"
}

# PATTERN REPLACEMENT TEXT
_patsubst() {
  _pattern "$2"
  _new_pre=$_pre _new_post=$_post _new_wild=$_wild
  _pattern "$1"
  if [ -z "$_wild" ]; then
    _replace_word "$_pre" "$_new_pre${_new_wild:+%}$_new_post" "$3"
    return 0
  fi
  _as_list "$3"
  for _w in $_list; do
    case $_new_wild:$_w in
      1:"$_pre"*"$_post")
        _w=${_w#"$_pre"}
        _emit "$_new_pre${_w%"$_post"}$_new_post"
        ;;
      :"$_pre"*"$_post") [ -z "$_new_pre" ] || _emit "$_new_pre" ;;
      *) _emit "$_w" ;;
    esac
  done
  _emitted
}

# WORD REPLACEMENT TEXT: keeps the blanks of the text.
_replace_word() {
  _rest=$3 it=''
  while :; do
    _w=${_rest%%[$_white]*}
    _rest=${_rest#"$_w"}
    if [ "$_w" = "$1" ] && { [ -n "$_w" ] || [ -z "$_rest" ]; }; then
      it=$it$2
    else
      it=$it$_w
    fi
    [ -n "$_rest" ] || return 0
    it=$it${_rest%"${_rest#?}"}
    _rest=${_rest#?}
  done
}

# TEXT FROM TO: a substitution reference. FROM is an ending unless it holds a %.
substitute() {
  _pattern "$2"
  if [ -n "$_wild" ]; then
    patsubst "$2" "$3" "$1"
  else
    patsubst "%$_pre" "%$3" "$1"
  fi
}

# Trimming, replacing and quoting.

# TEXT
trim_start() {
  it=${1#"${1%%[!$_white]*}"}
}

# TEXT
trim_end() {
  it=$1
  while :; do
    case $it in *[$_white]) it=${it%?} ;; *) return 0 ;; esac
  done
}

# TEXT
trim() {
  trim_start "$1"
  trim_end "$it"
}

# FROM TO TEXT: replaces each FROM. It is slow on a long text.
_subst_short() {
  it='' _unread=$3
  while :; do
    case $_unread in *"$1"*) ;; *) break ;; esac
    it=$it${_unread%%"$1"*}$2
    _unread=${_unread#*"$1"}
  done
  it=$it$_unread
}

# TEXT: sets $_q to it as one word of shell code.
_quote() {
  _q='' _unread=$1
  while :; do
    case $_unread in *\'*) ;; *) break ;; esac
    _q="$_q${_unread%%\'*}'\\''"
    _unread=${_unread#*\'}
  done
  _q="'$_q$_unread'"
}

# TEXT...: sets $_code to them as words of shell code.
_quote_all() {
  _code=''
  for _word; do
    _quote "$_word"
    _code="$_code $_q"
  done
}

# == Core: host ==

# Makes the shell fit to run the script.

_initialise() {
  _boot
  _self=${0##*/} _first_folder=$PWD _key_folder=$_field _future=$_field
  _level=${MAKELEVEL:-0}
  case $_level in *[!0-9]*) _level=0 ;; esac
  _status=0 _jobs=1 _all_slots=1 _running=0 _job_count=0 _started=0 _rule_count=0 _file_count=0
  _origin=2 _depth=0 _argc=0 _held=0 _nesting=0 _safe_nesting=32
  _reserve_variables
  _note_parts
}

# dash finds a variable the faster the earlier it was made, so the busy ones come before those of the targets.
_reserve_variables() {
  for _w in after always archived askers assumed_new base beyond blank_sub_make block busy chain choice circular \
    coarse code compared composing converted_names count deep description double_colons doubted ending expands_again \
    extra_needs failed filled filter first_format folder forgiving found from goal_words groups_exist halves head \
    heading help_line help_name holding in_use k kept kept_names kept_times late lead library limited_NOTPARALLEL \
    line lines list listing load_limit longest maker margin mark member members meta modifiers n need needs newest \
    no_built_in_rules normal notes_mentions old one order outer output own owners parent part patterns phony piece \
    place_in_rule plain_folder post pre pretending rank remaking rest scoped scopes searching shared \
    skips_intermediates source source_suffixes sources special_DEFAULT special_LOW_RESOLUTION_TIME special_ONESHELL \
    special_PRECIOUS special_SECONDEXPANSION specific specific_suffixes stands starts stem target_folder text time \
    timed_askers timed_since to tracing unread verbatim whole why wild; do
    eval "_$_w=''"
  done
}

# Takes what could disturb the script out of the environment. $_environment has all of it, and $_restore puts it back.
_boot() {
  set -f +aCeu
  _adapt_to_shell
  set -- "${LC_ALL+set}:${LC_ALL-}" # LOCALE
  eval "$(_print_boot_code "$1")"
  if [ -z "$_record" ]; then
    echo "${0##*/}: *** This script needs awk.  Stop." >&2
    exit 2
  fi
  _blank=" $_tab$_nl"
  _white=$_blank$_rare_blank
  _restore=${_restore_words:+export$_restore_words}
  _locale=${1#*:}
  IFS=$_blank
  LC_ALL=C
}

# LOCALE: it is LC_ALL as it came in, after "set:" or ":".
_print_boot_code() {
  LC_ALL=C awk -v given="$1" '
    function quoted(text, done, at) {
      for (done = ""; (at = index(text, "\047")) > 0; text = substr(text, at + 1))
        done = done substr(text, 1, at) "\\\047\047"
      return "\047" done text "\047"
    }
    BEGIN {
      if (sub(/^set:/, "", given)) ENVIRON["LC_ALL"] = given
      else delete ENVIRON["LC_ALL"]
      for (name in ENVIRON) {
        if (name == "_" || name ~ /^AWK(LIB)?PATH$/) continue
        all = all " " quoted(name) " " quoted(ENVIRON[name])
        if (name !~ /^([a-z_][A-Za-z0-9_]*|IFS|LC_ALL)$/) continue
        print "unset " name
        back = back " " name "=" quoted(ENVIRON[name])
      }
      print "_environment=" quoted(all) " _restore_words=" quoted(back)
      print "_rare_blank=\"\r\014\013\""
      # In the C locale, yash reads no further than the last of these.
      print "_space=\001 _tabbed=\002 _field=\003 _record=\004 _tab=\"\t\" _cr=\"\r\" _nl=\"\n\" _bom=\357\273\277"
    }' </dev/null
}

# yash makes a loop's variable local, zsh's functions nest only 500 deep, and its test cannot compare texts.
_adapt_to_shell() {
  if [ -n "$YASH_VERSION" ] && (eval 'set +o forlocal') 2>/dev/null; then eval 'set +o forlocal'; fi
  [ -z "$ZSH_VERSION" ] || FUNCNEST=-1
  test a \< b 2>/dev/null || eval 'test() { if [ "$#$2" = "3<" ]; then [[ $1 < $3 ]]; else [ "$@" ]; fi; }'
}

# Where functions nest too deep, a shell crashes or, worse, skips the call. So a subshell goes ahead and tries.
_require_room() {
  { [ "$(_try_depth)" = bottom ]; } 2>/dev/null || _stop "Calls or prerequisites nest too deep for this shell" 3
  _safe_nesting=$((_nesting + 8))
}

_try_depth() {
  # shellcheck disable=SC3045
  ulimit -c 0
  _descend 100
}

# DEPTH: nests as the real work does, through a loop, a case and eval.
_descend() {
  for _step in $1; do
    case $_step in
      0) echo bottom ;;
      *) eval "_descend $((_step - 1))" ;;
    esac
  done
}

# Paths, times and temporary files.

# PATH: sets $_path to it as a full path without "." and "..".
_absolute() {
  case $1 in /*) ;; *) set -- "$PWD/$1" ;; esac
  _path=''
  IFS=/
  for _step in $1; do
    case $_step in
      '' | .) ;;
      ..) _path=${_path%/*} ;;
      *) _path=$_path/$_step ;;
    esac
  done
  IFS=$_blank
  _path=${_path:-/}
}

# FOLDER: changes $_path, a full path, to one that starts from the folder.
_make_relative() {
  set -- "${1%/}" '' # COMMON_FOLDER WAY_UP
  while :; do
    case $_path in "$1"/*) break ;; esac
    set -- "${1%/*}" "$2../"
  done
  _path=$2${_path#"$1"/}
}

# PATH: prints it without links. It changes the folder, so call it in a subshell.
_print_real_path() {
  CDPATH=''
  _path=$1
  while [ -h "$_path" ]; do
    case $_path in */*) cd -P -- "${_path%/*}/" || return 1 ;; esac
    _listed=$(ls -ld -- "${_path##*/}")
    _path=${_listed#*" ${_path##*/} -> "}
  done
  if [ -d "$_path" ] && cd -P -- "$_path"; then
    pwd -P
    return 0
  fi
  case $_path in */*) cd -P -- "${_path%/*}/" || return 1 ;; esac
  printf '%s\n' "${PWD%/}/${_path##*/}"
}

# FILE OTHER: whether the file is newer than the other, also where "test -nt" sees whole seconds only.
_newer() {
  [ "$1" -nt "$2" ] && return 0
  [ "$2" -nt "$1" ] && return 1
  [ -n "$_clock" ] || _probe_clock
  case $1 in /*) ;; *) set -- "./$1" "$2" ;; esac
  case $2 in /*) ;; *) set -- "$1" "./$2" ;; esac
  case $_clock in
    shell) return 1 ;;
    find) [ -n "$(command find -L "$1" -prune -newer "$2")" ] ;;
    stat) test "$(TZ=UTC0 stat -Lc %y "$2")" \< "$(TZ=UTC0 stat -Lc %y "$1")" ;;
  esac
}

# Sets $_clock to what can tell two times of one second apart.
_probe_clock() {
  _scratch
  _clock='find'
  touch -d 2001-01-01T00:00:00.1 "$_tmp/early" 2>/dev/null || return 0
  touch -d 2001-01-01T00:00:00.2 "$_tmp/late" || return 0
  if [ "$_tmp/late" -nt "$_tmp/early" ]; then
    _clock=shell
  elif [ -z "$(find "$_tmp/late" -newer "$_tmp/early")" ] && stat -c %y . >/dev/null 2>&1; then
    _clock='stat'
  fi
}

# Makes a private folder, $_tmp, that goes away with the script.
_scratch() {
  [ -z "$_tmp" ] || return 0
  for _tmp in "${TMPDIR:-/tmp}/mk2ts.$$" "${TMPDIR:-/tmp}/mk2ts.$$.$PPID" "/tmp/mk2ts.$$.0" "$PWD/.mk2ts.$$"; do
    case $_tmp in /*) ;; *) _tmp=$PWD/$_tmp ;; esac
    mkdir -m 700 "$_tmp" 2>/dev/null && return 0
  done
  _tmp=''
  _stop "cannot make a temporary folder"
}

# $_flags lists make's flags that are on, by letter or long name.

# FLAG
_flag() {
  case " $_flags " in *" $1 "*) return 0 ;; esac
  return 1
}

# FLAG
_drop_flag() {
  while _flag "$1"; do
    _flags=" $_flags "
    _flags="${_flags%%" $1 "*} ${_flags#*" $1 "}"
  done
}

# Messages, and stopping with one.

# TEXT
_print() {
  printf '%s\n' "$1" 2>/dev/null || _print_again "$1" $?
}

# TEXT STATUS: a Node program among the jobs can leave a pipe that refuses text while it is full. Only cat says so.
_print_again() {
  # Where printf is a program of its own, a closed pipe signals only that.
  [ "$2" -le 128 ] || _end_on_closed_pipe
  while [ -z "$_signal$_ending" ]; do
    { _refusal=$(printf '%s\n' "$1" | LC_ALL=C cat 2>&1 >&6); } 6>&1
    case $_refusal in *[Tt]emporarily*) sleep 1 ;; *) break ;; esac
  done
  [ -n "$_signal$_ending" ] || [ -z "$_refusal" ] || _note_unwritten
  return 0
}

# Leaves word for _leave, also from a job's subshell, that output was lost, as on a full disk.
_note_unwritten() {
  _unwritten=1
  [ -z "$_tmp" ] || true 2>/dev/null >"$_tmp/unwritten"
}

_end_on_closed_pipe() {
  [ -z "$_signal" ] || return 0
  _ending=PIPE
  kill -s PIPE $$
}

# TEXT: prints it after the script's name.
_say() {
  _signed "$1"
  _print "$_signed_text"
}

# TEXT: sets $_signed_text to the script's name and the text.
_signed() {
  case $_level in
    0) _signed_text="$_self: $1" ;;
    *) _signed_text="${_self}[$_level]: $1" ;;
  esac
}

# MESSAGE [STATUS]
_stop() {
  [ -z "$1" ] || warning "*** $1.  Stop."
  _leave "${2:-2}"
}

# REASON: stops where going on could differ from make.
refuse() {
  _stop "$1. Edit $_self, or convert the makefile again with this in place" 3
}

# TEXT
info() {
  if [ -n "$_held_output" ]; then _print "$1" >>"$_held_output"; else _print "$1"; fi
  it=''
}

# TEXT
warning() {
  if [ -n "$_held_errors" ]; then _say "$1" >>"$_held_errors"; else _say "$1" >&2; fi
  it=''
}

# TEXT
error() {
  _stop "${1:- }"
}

# $_parts lists the parts that this file has. The core calls into one only after _require, or on state that it has set.

# PART
_has_part() {
  case " $_parts " in *" $1 "*) return 0 ;; esac
  return 1
}

# PART USE: stops unless the part is here.
_require() {
  _has_part "$1" && return 0
  _stop "$2, which needs a part that $_self lacks. Run \`mk2ts upgrade --with $1\`" 3
}

# PART FUNCTION...: a shell goes on after a command that it cannot find, so these functions of an absent part stop.
_stand_in() {
  _absent=$1
  shift
  for _name; do
    eval "$_name() { _require $_absent \"The tasks call '$_name'\"; }"
  done
}

# == Core: variables ==

# Giving variables their values. A VALUE is one text, or "from FUNCTION [ARGUMENT...]" for code that sets $it.

# NAME OPERATOR TEXT: the text may hold references.
assign_text() {
  case $3 in
    *\$*) with_text "$3" _declare "$2" "$1" from reexpand "$3" ;;
    *) _declare "$2" "$1" "$3" ;;
  esac
}

# NAME VALUE: a default for make's rules, which -R takes away.
built_in() {
  _flag R || as_default _declare '=' "$@"
}

# ASSIGNMENT...: anything else overrides it.
as_default() {
  _origin=0
  "$@"
}

# ASSIGNMENT...: it overrides the command line.
overriding() {
  _origin=5
  "$@"
}

# ASSIGNMENT...
exported() {
  _modifiers=${_modifiers}x
  "$@"
}

# TEXT ASSIGNMENT...: keeps the text for $(value).
with_text() {
  _source=$1
  shift
  "$@"
}

# NAME
undefine() {
  _strength=$_origin
  _origin=2
  [ -n "$1" ] || _stop "empty variable name"
  _variable_key "$1"
  eval "_old=\$_gm$_k"
  case $_strength$_old in
    2[345]*) return 0 ;;
    21*) ! _flag e || return 0 ;;
  esac
  unset "_gm$_k" "_gv$_k" "_gs$_k"
  eval "_undefined$_k=1"
  _may_export "$1"
}

# OPERATOR NAME VALUE: carries out an assignment, with the modifiers that came before it.
_declare() {
  _how=$_origin$_modifiers
  _origin=2 _modifiers=''
  _operator=$1 _variable=$2
  [ -n "$_variable" ] || _stop "empty variable name"
  if [ $# -eq 3 ]; then
    _form='' _code=$3
  elif [ "$3" = from ]; then
    shift 3
    _form=f
    _quote_all "$@"
  else
    _stop "the value of '$2' must be one word, or 'from FUNCTION'"
  fi
  if [ -n "$_owners" ]; then
    _assign_for_targets "$_variable" "$_operator" "$_form" "$_code" "$_how"
  else
    _assign "$_variable" "$_operator" "$_form" "$_code" "$_how" _g
  fi
}

# NAME TEXT ORIGIN: sets one of the variables that the script keeps up itself.
_set_global() {
  _assign "$1" := '' "$2" "$3" _g
}

# NAME OPERATOR FORM VALUE HOW SCOPE: FORM is f for code and empty for text. HOW is an origin and marks.
# The value's code may assign too, so the arguments get their names only once it has run.
_assign() {
  _find_previous "$1" "$2" "$6"
  case $3$2:$_meta in
    f:=:* | f+=:[0-9] | f+=:[0-9][!r]*)
      eval "$4"
      [ $? -ne 127 ] || _stop "The value of '$1' calls a function that is not there"
      _form='' _given=$it
      _find_previous "$1" "$2" "$6"
      ;;
    *) _form=$3 _given=$4 ;;
  esac
  _variable=$1 _operator=$2 _how=$5 _scope=$6
  _store
}

# NAME OPERATOR SCOPE: finds the variable that an assignment builds on.
_find_previous() {
  case $2$3 in
    +=_g | '?='*) _find "$1" ;;
    *)
      _variable_key "$1"
      eval "_meta=\$$3m$_k _text=\$$3v$_k"
      ;;
  esac
}

# Stores the assignment that _assign has named. A stronger origin, such as the command line, keeps its value.
_store() {
  eval "_old=\$${_scope}m$_k"
  case $_old in 1*) ! _flag e || _old=3${_old#?} ;; esac
  _strength=${_how%"${_how#?}"}
  _wins=1
  case $_operator:$_meta in '?=':?*) _wins='' ;; esac
  [ -z "$_old" ] || [ "$_strength" -ge "${_old%"${_old#?}"}" ] || _wins=''
  case $_how$_old in *t*) _guard_template ;; esac
  case $_operator:$_meta:$_given in +=:?*:) _wins='' ;; esac
  if [ -n "$_wins" ]; then
    _combine
    _marks=${_old#"${_old%%[xnpt]*}"}${_how#?}
    eval "${_scope}m$_k=\$_strength\$_kind\$_marks ${_scope}v$_k=\$_text"
    [ -z "$_keeps_sources" ] || _keep_source
  elif [ -n "$_old" ]; then
    eval "${_scope}m$_k=\$_old\${_how#?}"
  fi
  _source=''
  [ -n "$_old" ] || _note_name
  [ "$_strength" != 1 ] || return 0
  eval "_old=\$_gm$_k\$_how"
  case $_old in *x* | *4*) _may_export "$_variable" ;; esac
}

# For _store: keeps a lazy value's text as <scope>s<KEY>. $_record stands for text that is not known.
_keep_source() {
  case $_kind in *f*) ;; *) return 0 ;; esac
  case $_form:$_source in
    :*) _source=$_given ;;
    f:) _source=$_record ;;
  esac
  case $_operator:$_meta in
    +=:*f*) eval "_source=\"\$${_scope}s$_k \$_source\"" ;;
    +=:?*) _source=${_text_before:+$_text_before }$_source ;;
  esac
  eval "${_scope}s$_k=\$_source"
}

# Adds the variable to $_declared_names, and only once for all targets.
_note_name() {
  if [ "$_scope" != _g ]; then
    eval "[ -z \"\$_noted$_k\" ]" || return 0
    eval "_noted$_k=1"
  fi
  _hide_blanks "$_variable"
  _declared_names="$_declared_names $it"
}

# Sets $_kind and $_text to those of the variable after the assignment.
_combine() {
  case $_operator:$_meta in
    :=:*) _kind='' _text=$_given ;;
    +=:?*) _extend ;;
    +=:)
      _kind=r$_form _text=$_given
      [ "$_scope" = _g ] || _kind=${_kind}i
      ;;
    *) _kind=r$_form _text=$_given ;;
  esac
}

_extend() {
  _text_before=$_text
  _kind=''
  case $_meta in *r*) _kind=r ;; esac
  case ${_text:+$_meta}$_form in
    *f*)
      _kind=${_kind}f
      _extend_code
      ;;
    *) _text=${_text:+$_text }$_given ;;
  esac
  case $_scope$_meta in _g*) ;; *i*) _kind=${_kind}i ;; esac
}

_extend_code() {
  if [ -z "$_text" ]; then
    _text=$_given
    return 0
  fi
  _as_code "$_meta" "$_text"
  case $_code in
    '_joined '*) _text=$_code ;;
    *)
      _quote "$_code"
      _text="_joined $_q"
      ;;
  esac
  _as_code "$_form" "$_given"
  _quote "$_code"
  _text="$_text $_q"
}

# FORM VALUE: sets $_code to code for the value.
_as_code() {
  _code=$2
  case $1 in *f*) return 0 ;; esac
  _quote "$2"
  _code="it=$_q"
}

# CODE...: joins their results.
_joined() {
  eval "$1"
  shift
  while [ $# -gt 0 ]; do
    set -- "$it" "$@" # SO_FAR CODE...
    eval "$2"
    it="$1 $it"
    shift 2
  done
}

# make's own variables. Each is defined when it is first looked for, so that a run pays only for those that it reads.

# NAME: like _find, for a name whose key is $_k and that no scope has.
_find_built_in() {
  _describe_built_in "$1" || return 0
  if [ -n "$_no_built_ins" ] || eval "[ -n \"\$_gm$_k\$_undefined$_k\" ]"; then
    _meta='' _text=''
    return 0
  fi
  eval "_gs$_k=\$_text"
  case $1:$_text in
    MAKE_HOST:*) _meta=0f _text=make_host ;;
    .VARIABLES:*) _meta=0f _text=_all_variable_names ;;
    CHECKOUT,v:*) _meta=0rf _text=_check_out ;;
    *\$*)
      _quote "$_text"
      _meta=0rf _text="reexpand $_q"
      ;;
  esac
  eval "_gm$_k=\$_meta _gv$_k=\$_text"
  _in=_g _outer=''
}

# NAME: sets $_meta and $_text to what make has for it, or fails.
_describe_built_in() {
  if _own_variable "$1"; then
    _meta=0
    case $1 in
      SUFFIXES) ! _flag r || _text='' ;;
      .INCLUDE_DIRS) _add_include_dirs ;;
    esac
  elif _rule_variable "$1" && ! _flag R; then
    _meta=0r
    _rule_variable_keys="$_rule_variable_keys $_k"
  else
    _text=''
    return 1
  fi
}

# Puts those of -I that are there before $_text.
_add_include_dirs() {
  _present=''
  for _include_dir in $_include_dirs; do
    _show_blanks "$_include_dir"
    [ ! -d "$_n" ] || _present="$_present${_n%/} "
  done
  _text=$_present$_text
}

# For a -R that comes after they were read.
_drop_rule_variables() {
  for _k in $_rule_variable_keys; do
    eval "_old=\$_gm$_k"
    case $_old in 0*) unset "_gm$_k" "_gv$_k" ;; esac
  done
}

_all_variable_names() {
  _require reflection "The tasks read .VARIABLES"
  _variable_names
}

# The one built-in value that calls functions.
_check_out() {
  if [ -e "$target" ]; then
    it=+
  else
    reexpand '+$(CO) $(COFLAGS) $< $@'
  fi
}

# The kind of machine, as make names it.
make_host() {
  case $(uname -sm) in
    Darwin*arm64) it=aarch64-apple-darwin ;;
    Darwin*) it=x86_64-apple-darwin ;;
    *) it=$(uname -m)-pc-linux-gnu ;;
  esac
}

# The environment that comes in, and the one that commands get.

_import_environment() {
  ! _has_part reflection || _keeps_sources=1
  eval "set -- $_environment"
  while [ $# -gt 0 ]; do
    _import_variable "$1" "$2"
    shift 2
  done
  is_set SHELL || as_default lazy SHELL /bin/sh
  as_default assign .SHELLFLAGS -c
}

# NAME TEXT
_import_variable() {
  case $1 in
    SHELL) lazy SHELL /bin/sh ;;
    MAKE_RESTARTS | MK2TS_RESTARTED) ;;
    PWD) _gmPWD=1rx _gvPWD=${_callers_folder:-$PWD} ;;
    [!A-Za-z_]* | *[!A-Za-z0-9_]*) _import_text "$1" "$2" ;;
    *)
      case $2 in
        *\$*) _import_text "$1" "$2" ;;
        *) eval "_gm$1=1rx _gv$1=\$2" ;;
      esac
      ;;
  esac
}

# NAME TEXT
_import_text() {
  _origin=1
  exported assign_text "$1" '=' "$2"
}

# NAME: notes that a command's environment may differ in it from the script's.
_may_export() {
  _hide_blanks "$1"
  case "$_exportable " in *" $it "*) ;; *) _exportable="$_exportable $it" ;; esac
}

export_all() {
  _export_all=1
}

unexport_all() {
  _export_all=''
}

# NAMES...
export_variables() {
  _mark_variables "$*" x
}

# NAMES...
unexport_variables() {
  _mark_variables "$*" n
}

# NAMES MARK
_mark_variables() {
  for _name in $1; do
    _variable_key "$_name"
    _find_built_in "$_name"
    eval "_old=\${_gm$_k:-2}"
    _subst_short x '' "$_old"
    _subst_short n '' "$it"
    eval "_gm$_k=$it$2"
    _may_export "$_name"
  done
}

# Sets $_exports to the code that gives a recipe its environment, and $_odd_exports to what only env can set.
_prepare_exports() {
  _export_words=" MAKELEVEL=$((_level + 1))"
  _exports=export$_export_words
  _odd_exports='' _exports_seen=' MAKELEVEL '
  for _export in $_exportable ${_export_all:+$_declared_names}; do
    case $_exports_seen in *" $_export "*) continue ;; esac
    _exports_seen="$_exports_seen$_export "
    _export_one "$_export"
  done
}

# NAME: whether the variable that was just found goes into a recipe's environment.
_is_exported() {
  eval "_old=\$_gm$_k"
  case $1:$_meta:$_old in
    *:*x*:*) ;;
    *::*) return 1 ;;
    *:*:*x*) ;;
    *:*:*n*) return 1 ;;
    SHELL:*) return 1 ;;
    *:4*:*) [ -n "${_k##9*}" ] ;;
    *:[!0]*:*) [ -n "${_export_all:+${_k##9*}}" ] ;;
    *) return 1 ;;
  esac
}

# NAME: like _find, and fails unless the variable is exported.
_find_exported() {
  if [ -n "$_scopes" ]; then
    _find_exported_in_scopes "$1"
  else
    _find "$1"
    _is_exported "$1"
  fi
}

# NAME
_export_one() {
  if ! _find_exported "$1"; then
    case $1 in
      SHELL | UID | EUID | PPID) ;;
      "$_k") _exports="$_exports; unset $1" ;;
    esac
    return 0
  fi
  case $_meta in [13]*x*) return 0 ;; esac
  _value "$1"
  _quote "$1=$it"
  if _is_odd_name "$1"; then
    _odd_exports="$_odd_exports $_q"
  else
    _exports="$_exports; export $_q"
    _export_words="$_export_words $1='${_q#*=}"
  fi
}

# NAME: whether some shell cannot spell it, keeps it for itself, or acts on an assignment to it.
_is_odd_name() {
  case $1 in
    [!A-Za-z_]* | *[!A-Za-z0-9_]*) ;;
    UID | EUID | GID | EGID | USERNAME | GROUPS | PPID | PGRP | USER_ID | SHELLOPTS | BASHOPTS | BASHPID) ;;
    OPTIND | ARGC | RANDOM | SECONDS | LINENO | LINES | COLUMNS | HISTSIZE | HISTCMD | TMOUT | MAILCHECK) ;;
    KSH_VERSION | PIPESTATUS) ;;
    *) return 1 ;;
  esac
}

# Texts with placeholders:
#   {{NAME}}            a variable, or one of target, input, inputs, all_inputs, newer, stem and order_only
#   {{$name}}           a variable of the shell, as it is when the statement runs
#   {{NAME | f a b}}    calls the function f with a, b and then the value. A quoted argument may hold placeholders
#   {{shell "text"}}    a call in place of the name, which _start_with_call lists
# Any other {{ is text, and {{{{ stands for {{.

# STATEMENT...: its texts hold no placeholders, and it takes no here-document.
verbatim() {
  _verbatim=1
  "$@"
  _verbatim=''
}

# COMMAND TEXT...: runs it with the placeholders filled in.
expanded() {
  set -- "$@" "$_record"
  while [ "$1" != "$_record" ]; do
    _render "$1"
    shift
    set -- "$@" "$it"
  done
  shift
  "$@"
}

# NAME TEXT: sets a variable of the shell.
remember() {
  _render "$2"
  eval "$1=\$it"
}

# TEXT TEXT
equal() {
  _render "$1"
  set -- "$it" "$2"
  _render "$2"
  [ "$1" = "$it" ]
}

# TEXT
empty() {
  equal "$1" ''
}

# TEXT: sets $it to it with the placeholders filled in.
_render() {
  it=$1
  case $1 in *"{{"*) ;; *) return 0 ;; esac
  set -- "$1" '' # UNREAD DONE
  while :; do
    _beyond=${1#*"{{"}
    _head=${_beyond%%[!\$A-Za-z0-9_-]*}
    _render_placeholder "${_beyond#"$_head"}"
    set -- "$_beyond" "$2${1%%"{{"*}$it"
    case $1 in *"{{"*) ;; *) break ;; esac
  done
  it=$2$1
}

# TEXT: it follows a {{ and the word $_head. Sets $it to the value, and $_beyond to the text after the placeholder.
_render_placeholder() {
  case ${_head:+word}$1 in
    "word}}"* | "word | "*)
      _value_of_word "$_head"
      _beyond=$1
      ;;
    "{{"*)
      it="{{" _beyond=${1#??}
      return 0
      ;;
    *) _start_with_call "$1" || return 0 ;;
  esac
  while :; do
    case $_beyond in "}}"*) break ;; esac
    _apply_filter "${_beyond#" | "}"
  done
  _beyond=${_beyond#??}
}

# TEXT: the same, up to the end of the call that $_head starts. If it starts none, the braces are text, and it fails.
_start_with_call() {
  case $_head$1 in
    "about "* | "call "* | "error "* | "get "* | "info "* | "look_up "* | "shell "* | "warning "* | "wildcard "*)
      _call_in_text "$_head$1" ''
      ;;
    "from "*) _call_in_text "$1" '' ;;
    "text "*) _call_in_text "_render_nothing$1" '' ;;
    *)
      it="{" _beyond="{$_head$1"
      return 1
      ;;
  esac
}

# TEXT: calls the function that it starts with on $it. Sets $_beyond. Most have only plain words, which is quicker.
_apply_filter() {
  _filter=${1%%[\|\}\'\"]*}
  _filter=${_filter% }
  set -- "$1" "${1#"$_filter"}" # TEXT BEYOND
  case ${_filter:+word}$2 in
    "word}}"* | "word | "*)
      $_filter "$it"
      [ $? -ne 127 ] || _stop "A placeholder calls a function that is not there: '${1%%[!a-z_]*}'"
      _beyond=$2
      ;;
    *)
      _quote "$it"
      _call_in_text "$1" "$_q"
      ;;
  esac
}

# TEXT
_render_nothing() {
  it=$1
}

# WORD
_value_of_word() {
  case $1 in
    target | input | inputs | all_inputs | newer | stem | order_only) eval "it=\$$1" ;;
    \$ | \$[0-9]* | \$*[\$-]*) _stop "{{$1}} names no variable of the shell" ;;
    \$*) eval "it=$1" ;;
    *) get "$1" ;;
  esac
}

# TEXT LAST: calls the function that the text starts with. LAST is the code for a further argument. Sets $_beyond.
_call_in_text() {
  set -- "$1" '' "$2" # UNREAD CODE LAST
  while :; do
    case $1 in
      "}}"* | " | "*) break ;;
      " "*) set -- "${1#?}" "$2" "$3" ;;
      *)
        _cut_argument "$1"
        set -- "$_beyond" "$2" "$3"
        _render "$it"
        _quote "$it"
        set -- "$1" "$2 $_q" "$3"
        ;;
    esac
  done
  eval "$2 $3"
  [ $? -ne 127 ] || _stop "A placeholder calls a function that is not there:$2"
  _beyond=$1
}

# TEXT: sets $it to its first word, without quotes, and $_beyond to the rest.
_cut_argument() {
  case $1 in
    \'*\'* | \"*\"*)
      _beyond=${1#?}
      _mark=${1%"$_beyond"}
      it=${_beyond%%"$_mark"*}
      _beyond=${_beyond#*"$_mark"}
      ;;
    [!\'\"]*"}}"* | "}}"*)
      it=${1%%"}}"*}
      it=${it%% *}
      _beyond=${1#"$it"}
      ;;
    *) _stop "A placeholder is not closed: $1" ;;
  esac
}

# TEXT: for a text that is filled in later, sets $it to one whose {{$name}} keep the values that they have now.
_keep_shell_values() {
  _unread=$1 _done=''
  while :; do
    case $_unread in *"{{\$"*) ;; *) break ;; esac
    _done=$_done${_unread%%"{{\$"*}
    _unread=${_unread#*"{{\$"}
    _braces=${_done##*[!\{]}
    _name=${_unread%%[!A-Za-z0-9_]*}
    _unread=${_unread#"$_name"}
    case $((${#_braces} % 4)):$_name:$_unread in
      [01]:[A-Za-z_]*) _keep_shell_value ;;
    esac
    _done="$_done{{\$$_name"
  done
  it=$_done$_unread
}

# Changes $_name to that of a copy, if $_unread ends its placeholder.
_keep_shell_value() {
  case $_unread in "}}"* | " | "*) ;; *) return 0 ;; esac
  _kept_values=$((_kept_values + 1))
  eval "_kept_value$_kept_values=\$$_name"
  _name=_kept_value$_kept_values
}

# Sets $_block to the statement's here-document, without the indentation of its first line.
_read_block() {
  _block='' _margin=$_nl
  while IFS='' read -r _line; do
    case $_margin$_line in "$_nl"*[!$_blank]*) _margin=${_line%%[!$_blank]*} ;; esac
    _block=$_block${_line#"$_margin"}$_nl
  done
}

# A variable is two shell variables in a scope such as "_g": <scope>v<KEY> has its text or code, and <scope>m<KEY>
#   its origin: 0 default, 1 environment, 2 file, 3 environment override, 4 command line, 5 override, 6 automatic
#   its kind: r expanded on each use, f code, i adds to an inherited value
#   its marks: x exported, n not exported, p private, t template

# NAME: sets $_k.
_variable_key() {
  case $1 in
    '' | [!A-Za-z_]* | *[!A-Za-z0-9_]*)
      _key "$1"
      _k=9$_k
      ;;
    *) _k=$1 ;;
  esac
}

# NAME [SCOPES]: sets $_meta and $_text to the variable's. Both are empty if there is none.
_find() {
  _variable_key "$1"
  if [ "$_held$_depth" != 00 ] && _find_local "$1"; then return 0; fi
  if [ -n "$_scopes" ]; then
    _find_in_scopes "${2-$_scopes}"
  else
    eval "_meta=\$_gm$_k _text=\$_gv$_k"
  fi
  [ -z "$_meta" ] || return 0
  _text=''
  case ${target:+in}$1 in
    in[@\<^+?*\|%] | in[@\<^+?*%][DF]) _find_automatic "$1" ;;
    *) _find_built_in "$1" ;;
  esac
}

# NAME
_find_automatic() {
  _meta=6
  case $1 in
    @*) _text=$target ;;
    \<*) _text=$input ;;
    ^*) _text=$inputs ;;
    +*) _text=$all_inputs ;;
    \?*) _text=$newer ;;
    \**) _text=$stem ;;
    \|) _text=$order_only ;;
  esac
  case $1 in
    ?D) dirname "$_text" ;;
    ?F) notdir "$_text" ;;
    *) return 0 ;;
  esac
  _text=$it
}

# NAME: sets $it to the variable's value.
get() {
  _find "$1"
  [ -n "$_meta" ] || _note_undefined "$1"
  _value "$1"
}

# NAME
_note_undefined() {
  ! _flag warn-undefined-variables || warning "warning: undefined variable '$1'"
}

# NAME...: makes each variable's value available as $v_NAME.
use() {
  while [ $# -gt 0 ]; do
    get "$1"
    eval "v_$1=\$it"
    shift
  done
}

# NAME: whether the variable has a text that is not empty.
is_set() {
  _find "$1"
  [ -n "$_text" ]
}

# NAME: the value of the variable that was just found.
_value() {
  it=$_text
  case $_meta in *[fi]*) ;; *) return 0 ;; esac
  case $_busy in
    *"$_field$1 $_meta $_text$_field"*) _stop "Recursive variable '$1' references itself (eventually)" ;;
  esac
  set -- "$1" "$_busy" # NAME BUSY_BEFORE
  _busy="$_busy$_field$1 $_meta $_text$_field"
  _expand "$1"
  _busy=$2
}

# NAME: the same, for a variable that may call itself.
_expand() {
  case $_meta in *i*)
    _expand_inherited "$1" "$_meta" "$_text"
    return 0
    ;;
  esac
  it=$_text
  case $_meta in *f*) ;; *) return 0 ;; esac
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  eval "$_text"
  [ $? -ne 127 ] || _stop "The value of '$1' calls a function that is not there"
  _nesting=$((_nesting - 1))
}

# REFERENCE: the value for a name that may end in ":from=to".
look_up() {
  [ -z "$_doubted" ] || _note_look_up "${1%%:*}"
  case $1 in
    *:*=*)
      get "${1%%:*}"
      _replacement=${1#*:}
      substitute "$it" "${_replacement%%=*}" "${_replacement#*=}"
      ;;
    *) get "$1" ;;
  esac
}

# make's own syntax, in a text from the command line, the environment or a data file.

# TEXT: expands its references. Calls of functions are left to a part.
reexpand() {
  set -- "$1" '' # UNREAD DONE
  while :; do
    case $1 in *\$*) ;; *) break ;; esac
    _cut_reference "${1#*\$}" || _stop_at_open_reference "${1#*\$?}"
    set -- "$_rest" "$2${1%%\$*}"
    case $_opener:$_reference in
      :\$) it=\$ ;;
      ?:[a-z]*[$_white]*)
        _require includes "A value calls '\$($_reference)'"
        _expand_call "$_reference"
        ;;
      *\$*) _look_up_computed "$_reference" ;;
      *) look_up "$_reference" ;;
    esac
    set -- "$1" "$2$it"
  done
  it=$2$1
}

# TEXT
_look_up_computed() {
  reexpand "$1"
  look_up "$it"
}

# TEXT: it follows a bracket that is never closed.
_stop_at_open_reference() {
  case $1 in [a-z]*[$_white]*) _stop "unterminated call to function '${1%%[$_white]*}': missing '$_closer'" ;; esac
  _stop 'unterminated variable reference'
}

# TEXT: of what follows a $, sets $_reference to the name or the call, $_opener and $_closer to its brackets, and $_rest
# to what comes after it. Fails if it has no end.
_cut_reference() {
  case $1 in
    \(*) _opener='(' _closer=')' ;;
    \{*) _opener='{' _closer='}' ;;
    *)
      _opener='' _rest=${1#?}
      _reference=${1%"$_rest"}
      _reference=${_reference:-\$}
      return 0
      ;;
  esac
  _reference=${1%%"$_closer"*}
  case $_reference in
    "$1") return 1 ;;
    ?*\$* | ?[a-z]*[$_white]*) _cut_outside_brackets "${1#?}" "$_closer" || return 1 ;;
    *) _cut=${_reference#?} _rest=${1#*"$_closer"} ;;
  esac
  _reference=$_cut
}

# TEXT MARK: sets $_cut and $_rest to the text around the first mark outside $_opener and $_closer. Where it fails,
# $_cut is the whole text.
_cut_outside_brackets() {
  _cut='' _rest=$1 _open_brackets=0
  while [ -n "$_rest" ]; do
    _stretch=${_rest%%[\(\)\{\},]*}
    _rest=${_rest#"$_stretch"}
    _character=${_rest%"${_rest#?}"}
    _rest=${_rest#?} _cut=$_cut$_stretch
    case $_open_brackets$_character in
      0"$2") return 0 ;;
      *"$_opener") _open_brackets=$((_open_brackets + 1)) ;;
      *"$_closer") _open_brackets=$((_open_brackets - 1)) ;;
    esac
    _cut=$_cut$_character
  done
  return 1
}

# TEXT MARK: the same, outside references.
_cut_outside_references() {
  _passed_over='' _rest=$1
  while :; do
    _cut=${_rest%%"$2"*}
    case $_cut in
      "$_rest") break ;;
      *\$*) ;;
      *)
        _cut=$_passed_over$_cut _rest=${_rest#*"$2"}
        return 0
        ;;
    esac
    _cut_reference "${_rest#*\$}" || break
    _passed_over=${1%"$_rest"}
  done
  _cut=$1
  return 1
}

# TEXT: sets $_assigned_name, $_assigned_by and $_assigned_text, or fails if it is no assignment.
_split_assignment() {
  _cut_outside_references "$1" = || return 1
  trim_start "$_rest"
  _assigned_text=$it
  case $_cut in
    *::) _assigned_by=:= _cut=${_cut%??} ;;
    *[:+?!])
      _assigned_by=${_cut#"${_cut%?}"}=
      _cut=${_cut%?}
      ;;
    *) _assigned_by='=' ;;
  esac
  trim "$_cut"
  _assigned_name=$it
  case $it in *[:\#$_blank]*) ;; *) return 0 ;; esac
  for _separator in : '#' ' ' "$_tab"; do
    ! _cut_outside_references "$_assigned_name" "$_separator" || return 1
  done
}

# ORIGIN [MARKS]: carries out the assignment that was just split, and leaves the variable's name in $it.
_assign_split() {
  set -- "$1" "$2" "$_assigned_by" "$_assigned_text" # ORIGIN MARKS OPERATOR TEXT
  reexpand "$_assigned_name"
  set -- "$@" "$it" # ... NAME
  if [ "$3" = '!=' ]; then
    reexpand "$4"
    shell_lines "$it"
    set -- "$1" "$2" '=' "$it" "$5"
  fi
  _origin=$1 _modifiers=$2
  assign_text "$5" "$3" "$4"
  it=$5
}

# Assignments as an owner writes them. A VALUE is texts, which are joined with spaces, or a here-document, or
# "from FUNCTION [TEXT...]" for code that sets $it.

# NAME VALUE: make's ":=", worked out now.
assign() {
  _declare_written := "$@"
}

# NAME VALUE: make's "=", worked out on each use.
lazy() {
  _declare_written '=' "$@"
}

# NAME VALUE: make's "?=", unless it is set already.
by_default() {
  case $_owners:$1 in ?*:* | *"{{"*) ;; *) _defaulted="$_defaulted $1" ;; esac
  _declare_written '?=' "$@"
}

# NAME VALUE: make's "+=".
append() {
  _declare_written '+=' "$@"
}

# OPERATOR NAME VALUE
_declare_written() {
  if [ -n "$_verbatim$_first_format" ]; then
    _verbatim=''
    _declare "$@"
    return 0
  fi
  case $#:$2$3 in 3:*"{{"*) ;; 3:*)
    _declare "$@"
    return 0
    ;;
  esac
  if [ $# -eq 2 ]; then
    _read_block
    [ -n "$_block" ] || _stop "'$2' is given no value"
    set -- "$@" "${_block%?}"
  fi
  _render_aside "$2"
  _operator=$1 _variable=$it
  shift 2
  case $#:$1 in
    1:*) _declare_text "$1" ;;
    *:from) _declare_call "$@" ;;
    *) _declare_text "$*" ;;
  esac
}

# TEXT: gives it to $_variable.
_declare_text() {
  set -- "$_operator" "$_variable" "$1"
  if [ "$1$_owners" != := ] && _is_filled_in_later "$3"; then
    _keep_shell_values "$3"
    _declare "$1" "$2" from _render "$it"
  else
    _render_aside "$3"
    _declare "$1" "$2" "$it"
  fi
}

# TEXT: whether it holds more than variables of the shell.
_is_filled_in_later() {
  case $1 in *"{{"*" | "* | *"{{"[!\$]*) return 0 ;; esac
  return 1
}

# from FUNCTION TEXT...: gives $_variable the function's result.
_declare_call() {
  shift
  case $* in *"{{"*)
    for _argument; do
      _keep_shell_values "$_argument"
      shift
      set -- "$@" "$it"
    done
    set -- expanded "$@"
    ;;
  esac
  _declare "$_operator" "$_variable" from "$@"
}

# TEXT: like _render, between a statement's modifiers and its assignment. The text's code may assign too.
_render_aside() {
  it=$1
  case $_verbatim$_first_format:$1 in :*"{{"*) ;; *) return 0 ;; esac
  set -- "$1" "$_origin" "$_modifiers" "$_owners" "$_source" "$_template_at"
  _origin=2 _modifiers='' _owners='' _source=''
  _render "$1"
  _origin=$2 _modifiers=$3 _owners=$4 _source=$5 _template_at=$6
}

# == Core: rules ==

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

# Reads assignments, export and rules without recipes: what .env, configure and compilers write.

# TEXT NAME: a function in data may lead here, so the count of lines is put back.
_read_text() {
  set -- "$1" "$2" "$_line_number" # TEXT NAME LINE_BEFORE
  _read_data "$2" 6<<EOF
$1
EOF
  _line_number=$3
}

# NAME: reads descriptor 6, which has this name in a complaint.
_read_data() {
  _line_number=0 _after_rule='' _statement=''
  while IFS='' read -r _part <&6 || [ -n "$_part" ]; do
    _part=${_part%"$_cr"}
    _line_number=$((_line_number + 1))
    [ "$_line_number" -gt 1 ] || _part=${_part#"$_bom"}
    case $_statement:$_after_rule$_part in ":1$_tab"*) _unreadable "$1" ;; esac
    _statement=$_statement${_part#"${_part%%[!$_blank]*}"}
    case $_statement in *\\) _is_continued && continue ;; esac
    case $_statement in *\#*) _drop_comment ;; esac
    case $_statement in *[!$_blank]*) _read_statement "${_statement# }" || _unreadable "$1" ;; esac
    _statement=''
  done
}

# Whether a backslash escapes the end of $_statement. If so, a space takes its place.
_is_continued() {
  _backslashes=${_statement##*[!\\]}
  [ $((${#_backslashes} % 2)) -eq 1 ] || return 1
  trim_end "${_statement%?}"
  _statement="$it "
}

# NAME
_unreadable() {
  refuse "$1:$_line_number is more than data: only assignments and rules without recipes are read"
}

# Changes $_statement.
_drop_comment() {
  _rest=$_statement _statement=''
  while _cut_outside_references "$_rest" '#'; do
    _statement=$_statement$_cut
    case $_statement in
      *\\\\) _statement=${_statement%?} _rest='' ;;
      *\\) _statement=${_statement%?}# ;;
      *) _rest='' ;;
    esac
  done
  _statement=$_statement$_cut
}

# STATEMENT: fails if it is more than data.
_read_statement() {
  _after_rule=''
  case $1 in *=*) _read_assignment "$1" && return 0 ;; esac
  case " $1" in *\ define[$_blank]*) _read_definition "$1" && return 0 ;; esac
  case ${1%%[$_blank]*} in
    export | unexport) _read_export "${1%%[$_blank]*}" "${1#*export}" ;;
    ifeq | ifneq | ifdef | ifndef | else | endif | define | undefine) return 1 ;;
    include | -include | sinclude | vpath | load | override | private) return 1 ;;
    *) _read_rule "$1" ;;
  esac
}

# DIRECTIVE NAMES
_read_export() {
  ! _cut_outside_references "$2" = || return 1
  trim "$2"
  if [ -z "$it" ]; then
    "$1_all"
  else
    reexpand "$it"
    "$1_variables" "$it"
  fi
  return 0
}

# STATEMENT
_read_rule() {
  reexpand "$1"
  case $it in .PHONY*) ;; .[A-Z][A-Z]*) return 1 ;; esac
  case $it in
    *[=\;]* | *:*[!\\]:* | *::*) return 1 ;;
    *:*) verbatim rule "${it%%:*}" needs "${it#*:}" ;;
    *[!$_blank]*) return 1 ;;
    *) return 0 ;;
  esac
  _after_rule=1
}

# STATEMENT: takes the lines up to its endef.
_read_definition() {
  _part=${1%%define*}${1#*define}
  case $_part in *=*) ;; *) _part="$_part =" ;; esac
  trim_start "$_part"
  set -- "$it" # ASSIGNMENT
  _definition='' _statement='' _open_definitions=1
  while IFS='' read -r _part <&6 || [ -n "$_part" ]; do
    _line_number=$((_line_number + 1))
    [ -z "$_statement" ] || _part=${_part#"${_part%%[!$_blank]*}"}
    _statement=$_statement${_part%"$_cr"}
    case $_statement in *\\) _is_continued && continue ;; esac
    case "${_statement#"${_statement%%[! ]*}"} " in
      define[$_blank]*) _open_definitions=$((_open_definitions + 1)) ;;
      endef[$_blank]*) _open_definitions=$((_open_definitions - 1)) ;;
    esac
    [ "$_open_definitions" -gt 0 ] || break
    _definition=$_definition$_nl$_statement
    _statement=''
  done
  [ "$_open_definitions" -eq 0 ] && _read_assignment "$1" "${_definition#"$_nl"}"
}

# STATEMENT [TEXT]: the text is that of a define.
_read_assignment() {
  set -- "$1" 2 '' "$2" # STATEMENT ORIGIN MARKS TEXT
  until _split_assignment "$1"; do
    trim_start "${1#*[$_blank]}"
    case $1 in
      export[$_blank]*) set -- "$it" "$2" x "$4" ;;
      override[$_blank]*) set -- "$it" 5 "$3" "$4" ;;
      *) return 1 ;;
    esac
  done
  case $_assigned_name in .[A-Z]* | VPATH | GPATH) return 1 ;; esac
  [ -z "$4" ] || _assigned_text=$4
  _assign_split "$2" "$3"
  return 0
}

# A WORD is a file in a list of targets or prerequisites: "KEY/NAME". Before it, "|" makes it order-only, and "+" keeps
# it out of the inputs. A lone "." is .WAIT.
# $_rules<KEY> holds a target's declarations: each has a rule's number, a stem and prerequisites.

# RECIPE KIND TARGETS OPTION...: the recipe is code, or empty. The kind is rule or task.
_declare_rule() {
  [ "$2" != task ] || _declare_rule '' rule .PHONY needs "$3"
  _rule_count=$((_rule_count + 1))
  _outputs=$3 _with_recipe=${1:+1}
  [ -z "$1" ] || eval "_recipe$_rule_count=\$1"
  shift 3
  _read_rule_options "$@"
  case "$_outputs $_wanted " in
    *[!\\][:\;]* | *[!\ ]\(*\)\ *) refuse "'$_outputs: $_wanted' holds more than file names" ;;
  esac
  case $_special_SECONDEXPANSION:$_wanted in 1:*\$*) refuse "'$_wanted' needs a second expansion" ;; esac
  _open_rule=$_rule_count _open_outputs=''
  _split_needs "$_wanted"
  _names "$_outputs"
  _outputs=$it
  case $_outputs in *%*)
    _require patterns "'$_outputs' is a pattern"
    ! _add_pattern || return 0
    ;;
  esac
  [ -n "$_with_recipe" ] || _open_outputs=$_outputs
  _declare_targets
}

# TEXT: sets $_normal and $_after to the prerequisites before and after its "|".
_split_needs() {
  _after=''
  case $1 in *\|*)
    # Taking a long start off a text costs the square of its length, and splitting does not.
    IFS='|'
    set -- $1
    _part=$1
    shift
    set -- "$_part" "$*"
    IFS=$_blank
    _names "$2"
    _after=$it
    ;;
  esac
  _names "$1"
  _normal=$it
}

# Sets $it to the words for $_normal and $_after.
_need_words() {
  _emit_words "$_normal"
  _emit_words "$_after" '|'
  _emitted
}

# NAMES [PREFIX]: emits their words.
_emit_words() {
  for _w in $1; do
    case $_w in
      .WAIT)
        _emit .
        continue
        ;;
      -l?*) _library=$_w ;;
    esac
    _key "$_w"
    [ -z "$_notes_mentions" ] || eval ": \${_rules$_k=}"
    _emit "$2$_k/$_w"
  done
}

# Adds the rule that was just read to each of $_outputs.
_declare_targets() {
  set -- $_outputs
  [ $# -gt 0 ] || return 0
  if [ -n "$_double" ]; then
    _require special-rules "'$1' has a double-colon rule"
    _double_colons=1
  fi
  if [ -n "$_grouped" ]; then
    _emit_words "$_outputs"
    _emitted
    eval "_group$_rule_count=\$it"
    _groups_exist=1
  fi
  [ -z "$_heading" ] || eval "_section$_rule_count=\$_heading"
  if [ -n "$_static" ]; then _prepare_static; else _need_words; fi
  _shared=$it _stem=''
  for _output; do
    [ -z "$_static" ] || _match_static "$_output"
    _declare_target "$_output"
  done
  if [ ${#_some_targets} -ge 1000 ]; then
    eval "_targets$((_batches += 1))=\$_some_targets"
    _some_targets=''
  fi
  is_set .DEFAULT_GOAL || _choose_default_goal "$@"
}

# NAME: gives it the rule, with $_stem and the prerequisites $_shared.
_declare_target() {
  case $1 in .*/*) ;; .*) _declare_dotted "$1" ;; esac
  case $1 in *.*)
    case $_made_suffixes in *" .${1##*.} "*) ;; *) _note_suffix ".${1##*.}" ;; esac
    ;;
  esac
  _key "$1"
  eval "_old=\$_rules$_k"
  eval "_rules$_k=\$_old\$_rule_count\$_field\$_stem\$_field\$_shared\$_record"
  if [ -z "$_old" ]; then
    _some_targets="$_some_targets $_k/$1"
    return 0
  fi
  [ -z "$_double_colons" ] || _check_colons "$1"
  [ -z "$_with_recipe" ] || _check_override "$1" "$_rule_count"
}

# SUFFIX: adds it to $_made_suffixes, unless it is too long for a built-in rule to start from.
_note_suffix() {
  case $1 in */* | ?????????*) ;; *) _made_suffixes="$_made_suffixes $1 " ;; esac
}

# NAME...
_choose_default_goal() {
  for _output; do
    case $_output in */* | [!.]*)
      _set_global .DEFAULT_GOAL "$_output" 2
      return 0
      ;;
    esac
  done
}

# NAME RULE: warns if the rule's recipe replaces one of the declarations in $_old.
_check_override() {
  eval "[ -z \"\$_double$2\" ]" || return 0
  _overridden=''
  IFS=$_record
  for _one in ${_old%?}; do
    _one=${_one%%"$_field"*}
    [ "$_one" = "$2" ] || eval "_overridden=\$_overridden\$_recipe$_one"
  done
  IFS=$_blank
  [ -n "$_overridden" ] || return 0
  _say "warning: overriding recipe for target '$1'" >&2
  _say "warning: ignoring old recipe for target '$1'" >&2
}

# KEY: whether one of its rules has a recipe, or it is a goal for which one was found.
_has_recipe() {
  eval "[ -z \"\$_found_maker$1\" ]" || return 0
  eval "_rest=\$_rules$1"
  _recipes=''
  IFS=$_record
  for _one in ${_rest%?}; do eval "_recipes=\$_recipes\$_recipe${_one%%"$_field"*}"; done
  IFS=$_blank
  [ -n "$_recipes" ]
}

# WORD: merges a target's declarations into $_needs, $_stem and $_maker, the number of the rule with its recipe.
_load() {
  eval "_rest=\$_rules${1%%/*}"
  _needs='' _stem='' _maker='' _late=''
  # zsh would find an empty word after the last separator.
  IFS=$_record
  for _one in ${_rest%?}; do
    _count=${_one%%"$_field"*} _one=${_one#*"$_field"}
    case $_one in "$_field"*) ;; *) _stem=${_one%%"$_field"*} ;; esac
    if [ -n "$_expands_again" ] && eval "[ -n \"\$_later$_count\" ]"; then
      eval "_late_stem$_count=\${_one%%\"\$_field\"*}"
      _one=$_field@$_count _late=1
    fi
    _one=${_one#*"$_field"}
    eval "_code=\$_recipe$_count"
    if [ -z "$_code" ]; then
      _needs="$_needs $_one"
    else
      # The rule with the recipe gives the first prerequisites, and the last recipe wins.
      _needs="$_one $_needs" _maker=$_count
    fi
  done
  IFS=$_blank
  [ -z "$_late" ] || _expand_again "$1" "$_stem" "$_maker"
}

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

# PATH: where there is a runner, its makefile counts as there. But not one that the build removes or writes.
_is_behind_runner() {
  [ -n "$_script" ] || return 1
  _find_script_for "$1"
  _runner_of=$_path
  [ -f "$_path" ] && _wanted=${1##*/} LC_ALL=C awk '
    /^# ---- Support code/ { exit }
    { gsub(/["\047\r]/, "") }
    $1 == "makefile=" ENVIRON["_wanted"] { found = 1 }
    $1 ~ /^folder=/ && before ~ /^makefile=/ { found = 0 }
    $1 == "_comes_and_goes=yes" { found = 0 }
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

# The files that rules name. An empty $_rules<KEY> says that one is mentioned, though no rule is for it.

# Sets $_all_targets to the words of the declared targets, which were kept in batches.
_gather_targets() {
  _all_targets='' _batch=0
  while [ $((_batch += 1)) -le "${_batches:-0}" ]; do
    eval "_all_targets=\$_all_targets\$_targets$_batch"
  done
  _all_targets=$_all_targets$_some_targets
}

# KEY: each variable makes dash slower, so prerequisites are noted only once a search has to ask.
_is_mentioned() {
  eval "[ -z \"\${_rules$1+mentioned}\" ]" || return 0
  [ -z "$_mentions_noted" ] || return 1
  _mentions_noted=1
  _gather_targets
  for _mentioner in $_all_targets; do _note_mentions_of "${_mentioner%%/*}"; done
  _is_mentioned "$1"
}

# KEY
_note_mentions_of() {
  eval "_declarations=\$_rules$1"
  IFS=$_record
  set -- ${_declarations%?}
  IFS=$_blank
  for _declaration; do
    for _mention in ${_declaration##*"$_field"}; do
      _mention=${_mention#\|}
      [ "$_mention" = . ] || eval ": \${_rules${_mention%%/*}=}"
    done
  done
}

# File names as a rule writes them.

# TEXT: sets $it to its names, with escapes and patterns worked out and without a leading "./".
_names() {
  it=$1
  case $1 in *[\\*?[~]* | *./*) ;; *) return 0 ;; esac
  _unescape "$1"
  for _name in $it; do
    case $_name in ./*) _drop_this_folder ;; esac
    case $_name in \~*) _in_home "$_name" && _name=$it ;; esac
    case $_name in *[*?[]*)
      _require functions "The file name '$_name' is a pattern"
      _match_or_keep "$_name"
      ;;
    esac
    _emit "$_name"
  done
  _emitted
}

# NAME: sets $it to it, with the folder that a leading ~ or ~user stands for.
_in_home() {
  it=$1
  case ${1%%/*} in
    \~) _get_aside HOME ;;
    \~*[!A-Za-z0-9_.-]*) return 0 ;;
    \~[A-Za-z_]*) eval "it=${1%%/*}" ;;
    *) return 0 ;;
  esac
  _hide_blanks "${it:-$HOME}"
  it=$it${1#"${1%%/*}"}
}

# NAME: gets a variable while a list is being put together.
_get_aside() {
  set -- "$1" "$_whole" "$_piece"
  _whole='' _piece=''
  get "$1"
  _whole=$2 _piece=$3
}

# TEXT: sets $it to it without the backslashes that escape blanks, colons and semicolons.
_unescape() {
  it=$1
  case $1 in *\\*) ;; *) return 0 ;; esac
  _unescape_mark ' ' "$_space"
  _unescape_mark "$_tab" "$_tabbed"
  _unescape_mark : :
  _unescape_mark ';' ';'
}

# MARK REPLACEMENT: changes $it. Backslashes before an escaped mark stand in pairs.
_unescape_mark() {
  _subst_short "\\$1" "$_field" "$it"
  _subst_until_gone "\\\\$_field" "$_field$_record"
  _subst_until_gone "$_field$_record" "\\$_field"
  _subst_short "$_field" "$2" "$it"
}

# FROM TO: changes $it.
_subst_until_gone() {
  while :; do
    case $it in *"$1"*) _subst_short "$1" "$2" "$it" ;; *) return 0 ;; esac
  done
}

# Takes each leading "./" off $_name.
_drop_this_folder() {
  while :; do
    case $_name in ./*[!/]*) _name=${_name#./} ;; *) return 0 ;; esac
    _name=${_name#"${_name%%[!/]*}"}
  done
}

# A special target is kept as $_special_<NAME>, and each file that it names as $_<NAME>_<KEY>.

# NAME: a target that may be special, or a suffix rule. Its prerequisites are $_shared, and by name $_normal.
_declare_dotted() {
  case $1 in
    .PHONY | .PRECIOUS | .IGNORE | .SILENT | .DELETE_ON_ERROR | .NOTPARALLEL | .NOTINTERMEDIATE | .SECONDEXPANSION) ;;
    .EXPORT_ALL_VARIABLES) export_all ;;
    .POSIX) _set_posix_variables ;;
    .SUFFIXES) _suffixes=${_normal:+$_suffixes $_normal} ;;
    .INTERMEDIATE | .SECONDARY)
      _require patterns "The tasks declare $1"
      _skips_intermediates=1
      ;;
    .DEFAULT | .ONESHELL | .LOW_RESOLUTION_TIME) _require special-rules "The tasks declare $1" ;;
    *)
      _dotted_targets="$_dotted_targets $1"
      return 0
      ;;
  esac
  # A bare .DEFAULT takes back the recipe of an earlier one.
  if [ "$1$_with_recipe$_shared" = .DEFAULT ]; then
    _key "$1"
    unset "_rules$_k"
  fi
  eval "_special_${1#.}=1"
  for _w in $_shared; do
    _w=${_w#\|}
    [ "$_w" = . ] || eval "_${1#.}_${_w%%/*}=1 _limited_${1#.}=1"
  done
}

# SPECIAL KEY: whether a special target such as .SILENT names this target, or names none and so covers all.
_marked() {
  eval "[ -n \"\$_$1_$2\" ] || [ \"\$_special_$1:\$_limited_$1\" = 1: ]"
}

# WORD
_is_phony() {
  eval "[ -n \"\$_PHONY_${1%%/*}\" ]"
}

# SPECIAL WORD: whether it names this target, or the one whose double-colon rule this is.
_is_named_by() {
  _k=${2%%/*}
  eval "[ -n \"\$_$1_${_k%_b[0-9]*}\" ]"
}

# Rules as an owner writes them, with placeholders and with the recipe as a here-document.

# TARGETS [--about TEXT] [--needs NAME...] [--after NAME...] [--pattern P] [--needs-later FUNCTION] [--grouped]
# [--double-colon] [--with VALUE]... [--recipe FUNCTION]: declares how to make files; a % makes it a pattern.
rule() {
  [ $# -gt 0 ] || _stop "a rule needs a target"
  _declare_written_rule rule "$@"
}

# TARGETS OPTION...: declares a task, a name that is not a file and so is always out of date. See rule.
task() {
  [ $# -gt 0 ] || _stop "a task needs a name"
  _declare_written_rule task "$@"
}

# TITLE: the heading under which --list shows the tasks that follow.
section() {
  _heading=$1
  [ -z "$_help_line" ] || _described=$_described$1$_nl
}

# KIND TARGETS OPTION...
_declare_written_rule() {
  [ -z "$target" ] || _stop "prerequisites cannot be defined in recipes"
  if [ -n "$_verbatim$_first_format" ]; then
    _verbatim=''
    _declare_rule '' "$@"
    return 0
  fi
  _read_recipe
  set -- "$it" "$@" # RECIPE KIND TARGETS OPTION...
  case $* in *"{{"*) ;; *)
    _declare_rule "$@"
    return 0
    ;;
  esac
  set -- "$@" "$_record"
  while [ "$1" != "$_record" ]; do
    case $1:$2 in
      --about:[!$_record]* | --help-name:[!$_record]*)
        set -- "$@" "$1" "$2"
        shift 2
        ;;
      *)
        _render "$1"
        shift
        set -- "$@" "$it"
        ;;
    esac
  done
  shift
  _declare_rule "$@"
}

# Sets $it to the code that runs the statement's here-document, if it has one.
# Only while the tasks are declared is standard input empty for a statement that has none.
_read_recipe() {
  it='' _block=''
  [ -z "$_declaring" ] || _read_block
  [ -n "$_block" ] || return 0
  _keep_shell_values "$_block"
  _block_count=$((_block_count + 1))
  eval "_block$_block_count=\$it"
  it="_run_block $_block_count"
}

# OPTION...: the first format had them without dashes, and with one word for each.
_read_rule_options() {
  _wanted='' _wanted_after='' _static='' _grouped='' _double='' _captured='' _description='' _help_name='' _listing=''
  while [ $# -gt 0 ]; do
    case $_listing:$1 in
      *:--grouped | :grouped) _grouped=1 _listing='' ;;
      *:--double-colon | :double_colon) _double=1 _listing='' ;;
      :* | *:--*)
        [ $# -gt 1 ] || _stop "'$1' in the rule for '$_outputs' has no value"
        case $1 in --needs | --after) _listing=${1#--} ;; *) _listing='' ;; esac
        _read_rule_option "${1#--}" "$2"
        shift
        ;;
      *) _read_rule_option "$_listing" "$1" ;;
    esac
    shift
  done
  _wanted=$_wanted${_wanted_after:+${_wanted:+ }|}$_wanted_after
  [ -z "$_double" ] || eval "_double$_rule_count=1"
  [ -n "$_description" ] || return 0
  eval "_about$_rule_count=\$_description"
  [ -z "$_help_line" ] || _described=$_described${_help_name:-$_outputs}$_field$_wanted$_field$_description$_nl
}

# OPTION VALUE
_read_rule_option() {
  case $1 in
    needs) _wanted=${_wanted:+$_wanted }$2 ;;
    after) _wanted_after="$_wanted_after $2" ;;
    about) _description=$2 ;;
    help-name) _help_name=$2 ;;
    recipe)
      [ -z "$_with_recipe" ] || _stop "The rule for '$_outputs' has two recipes"
      eval "_recipe$_rule_count=\$2\$_captured"
      _with_recipe=1
      ;;
    with)
      _quote "$2"
      _captured="$_captured $_q"
      ;;
    pattern)
      _require patterns "The rule for '$_outputs' has the pattern '$2'"
      _static=" $2"
      ;;
    needs-later | needs_later)
      _require special-rules "The rule for '$_outputs' has a second expansion"
      eval "_later$_rule_count=\$2\$_captured"
      _expands_again=1
      ;;
    *) _stop "'$1' in the rule for '$_outputs' is no option" ;;
  esac
}

# == Core: build ==

# Commands whose output is a value.

# COMMAND: its output on one line.
shell() {
  [ $# -le 1 ] || _stop "a command must be one word: shell $*"
  _capture "$1"
  while :; do
    case $it in *"$_nl") it=${it%?} ;; *) break ;; esac
  done
  _join_lines "$it"
}

# COMMAND: the same for "!=", where all but one of its closing newlines stay, as spaces.
shell_lines() {
  _capture "$1"
  _join_lines "${it%"$_nl"}"
}

# COMMAND: its whole output. Sets .SHELLSTATUS.
_capture() {
  _current_shell
  case $1 in [\ $_tab]* | *"$_nl"*)
    _as_one_command "${1#"${1%%[! $_tab]*}"}"
    set -- "$it"
    ;;
  esac
  _prepare_own_make
  _captured_output=$(
    [ -z "$_declaring" ] || exec <&5
    (_become "$1" : '')
    echo ".$?"
  )
  _shell_status=${_captured_output##*.}
  _set_global .SHELLSTATUS "$_shell_status" 5
  it=${_captured_output%.*}
  if [ "$_shell_status" -eq 127 ]; then
    printf '%s' "$it" >&2
    it=''
  fi
  case $it in *"$_cr"*) _subst_short "$_cr$_nl" "$_nl" "$it" ;; esac
}

# COMMAND: a newline does not end it. One that no backslash escapes is dropped for a shell, and is else part of a word.
_as_one_command() {
  it=$1
  case $_special_ONESHELL:$1 in :*"$_nl"*) ;; *) return 0 ;; esac
  _subst_short "\\$_nl" "$_record" "$1"
  _subst_short "$_nl" "$_field" "$it"
  _subst_short "$_record" "\\$_nl" "$it"
  if _is_simple "$it"; then
    eval "_quote_all $it"
    _subst_short "$_field" "$_nl" "${_code# }"
  else
    _subst_short "$_field" '' "$it"
  fi
}

# TEXT: puts a space for each newline. Splitting is quicker, but would lose empty lines.
_join_lines() {
  case $_nl$1$_nl in *"$_nl$_nl"*)
    _subst_short "$_nl" ' ' "$1"
    return 0
    ;;
  esac
  IFS=$_nl
  set -- $1
  IFS=$_blank
  it=$*
}

# Starting commands as make does.

# Sets $_shell_words to the code for SHELL and .SHELLFLAGS, and $_shell_name to the program.
_current_shell() {
  get SHELL
  set -- "$it" # SHELL
  get .SHELLFLAGS
  [ "$1 $it" != "$_shell_text" ] || return 0
  _shell_text="$1 $it" _shell_words='' _shell_name=''
  for _w in $_shell_text; do
    case $_w in \"*\" | \'*\')
      _w=${_w#?}
      _w=${_w%?}
      ;;
    esac
    _quote "$_w"
    _shell_words="$_shell_words $_q"
    _shell_name=${_shell_name:-$_w}
  done
}

# COMMAND: whether it needs no shell. make starts these itself, so that echo is not the shell's. Leaves in $_unread a
# backslash that ends the command, which make drops.
_is_simple() {
  case $_shell_words in " '/bin/sh' '-c'" | " '/bin/sh' '-ec'") ;; *) return 1 ;; esac
  case ${1%%[$_blank]*} in
    '' | *=* | . | : | alias | bg | fg | break | case | cd | command | continue | eval | exec | exit) return 1 ;;
    export | fc | for | getopts | hash | if | jobs | login | logout | read | readonly | return | set) return 1 ;;
    shift | test | times | trap | type | ulimit | umask | unalias | unset | wait | while) return 1 ;;
  esac
  _unread=$1
  while :; do
    _part=${_unread%%[\'\\]*}
    case $_part in *[][\#\;\"*?\&\|\<\>\(\)\{\}\$\`^~!"$_nl"]*) return 1 ;; esac
    [ ${#_part} -lt ${#_unread} ] || return 0
    _unread=${_unread#"$_part"}
    case $_unread in
      \\) return 0 ;;
      \\?*) _unread=${_unread#??} ;;
      \'*\'*) _unread=${_unread#?*\'} ;;
      *) return 1 ;;
    esac
  done
}

# COMMAND: sets $_code to the words that run it, and $_name to the program.
_compose() {
  it=$1
  [ -z "$_kept_names" ] || _with_kept_lines "$1"
  if _is_simple "$it"; then
    [ "$_unread" != \\ ] || it=${it%?}
    _code=$it _name=${it%%[$_blank]*}
  else
    _quote "$it"
    _code="$_shell_words $_q" _name=$_shell_name
  fi
}

# COMMAND EXPORTS LAUNCHER ENDS: replaces this subshell with the command. ENDS hands down the job server.
_become() {
  [ -z "$_held_errors" ] || exec 2>>"$_held_errors"
  _setup="unset LC_ALL; $_restore$_nl$2"
  if _needs_own_make "$1"; then
    _quote "$_own_make"
    _setup="$_setup; PATH=$_q:\$PATH"
  fi
  _compose "$1"
  _code="exec $3 $_code ${4:-7<&-} 5<&- 6<&- 8<&- ${_workers:+9<&-}"
  # The environment that comes back may overwrite any variable of the script.
  set -- "$_setup" "$_code" "$_name" "$_self" # SETUP CODE PROGRAM SELF
  eval "$1"
  if ! _may_start "$3"; then
    printf '%s: %s: No such file or directory\n' "$4" "$3" >&2
    exit 127
  fi
  eval "$2"
}

# PROGRAM
_may_start() {
  case $1 in
    *[\'\\]*) ;;
    */*) [ -e "$1" ] ;;
    *) command -v -- "$1" >/dev/null ;;
  esac
}

# PREFIX TEXT: echoes and runs one command of the recipe for $target. Status 3 answers -q, and 4 passes on a refusal.
_command() {
  if [ -n "$_composing" ]; then
    _add_to_job "$1" "$2" || return 1
    return 0
  fi
  if [ -n "$_holding" ]; then
    _held_command "$1" "$2"
    return $?
  fi
  case $_pretending:$1 in :* | *+*) ;; *)
    ! _flag q || return 3
    _flag t || _print "$2"
    return 0
    ;;
  esac
  _may_go_on || return 1
  case $1$_silent in
    *@*) if [ -n "$_tracing" ] || _flag n; then _print "$2"; fi ;;
    *) _print "$2" ;;
  esac
  _may_go_on || return 1
  case $_server:$1 in
    ?*:*+*) _execute "$2" "$_ends" ;;
    *) _execute "$2" ;;
  esac
  _judge_command $? "$1$_forgive" "$2"
}

# STATUS PREFIX TEXT: gives the status for _command.
_judge_command() {
  [ "$1" -ne 0 ] || return 0
  # If that was Ctrl-C, the script needs a moment to leave word of it.
  case $_jobs:$2:$1 in 1:*) ;; *-*:13[01]) sleep 1 ;; esac
  case $2 in *-*)
    _flag s || _marked SILENT || _say "[$target] Error $1 (ignored)" >&2
    return 0
    ;;
  esac
  if _flag q && [ "$1" -eq 1 ]; then
    [ -z "$_special_DELETE_ON_ERROR" ] || _delete_half_made "$_job"
    return 3
  fi
  _command_failed "$_job" "$target" "$1"
  case $1:${3##*"&& "} in
    3:*[\;\|\&]*) ;;
    3:make | '3:make '*) [ -z "$_script" ] || return 4 ;;
  esac
  return 1
}

# A job's subshell may ignore Ctrl-C, so the script leaves word of it.
_may_go_on() {
  [ -z "$_ending" ] || return 1
  [ "$_jobs" -eq 1 ] || [ ! -e "$_tmp/interrupted" ]
}

# JOB NAME STATUS
_command_failed() {
  [ -n "$_forgiving" ] || _say "*** [$2] Error $3" >&2
  if [ -n "$_special_DELETE_ON_ERROR" ] || _may_be_signal "$1" "$3"; then _delete_half_made "$1"; fi
}

# JOB STATUS: most shells report a death by signal as a status above 128, which a command can also exit with. They tell
# the two apart by a word such as "Killed", but not for SIGINT and SIGPIPE. A trial shows whether this one does.
_may_be_signal() {
  case $2 in
    130 | 141 | 25[7-9] | 2[6-9]? | [34]??) return 0 ;;
    143) set -- "$_tmp/death$1" TERM ;;
    129 | 1[345]?) set -- "$_tmp/death$1" KILL ;;
    *) return 1 ;;
  esac
  if [ ! -e "$1" ] || [ -s "$1" ]; then return 0; fi
  _shell_text='' _shell_words=" '/bin/sh' '-c'" _shell_name=/bin/sh
  _execute "kill -s $2 \$\$"
  [ $? -lt 256 ] && [ ! -s "$1" ]
}

# COMMAND ENDS: in the background it lets the script act on a signal at once, but needs a launcher to hear Ctrl-C.
_execute() {
  if [ -z "$_launcher" ]; then
    (_become "$1" "$_exports" "${_odd_exports:+$_env --$_odd_exports}" "$2")
  elif [ "$_jobs" -gt 1 ] && [ -e /dev/fd/2 ]; then
    # dash writes its word of a death only with the next command.
    {
      (_become "$1" "$_exports" "$_launcher --$_odd_exports" "$2" 2>&6)
      set -- $?
    } 6>&2 2>"$_tmp/death$_job"
    return "$1"
  elif [ "$_jobs" -gt 1 ] || [ -n "$ZSH_VERSION" ]; then
    # zsh loses the status of a background command that Ctrl-Z has stopped.
    (_become "$1" "$_exports" "$_launcher --$_odd_exports" "$2")
  else
    _become "$1" "$_exports" "$_launcher --$_odd_exports" "$2" <&5 &
    wait $! 2>"$_tmp/death$_job"
  fi
}

# Keeps standard input as descriptor 5, and finds an env that can give a command its signals back.
_prepare_launcher() {
  [ -z "$_launcher_known" ] || return 0
  _launcher_known=1
  _scratch
  if { true 5<&0; } 2>/dev/null; then exec 5<&0; else exec 5</dev/null; fi
  _quote "$(command -v env)"
  _env=$_q
  # The trap works only if the script was not itself started with Ctrl-C ignored, which its jobs must then inherit.
  if /bin/sh -c 'trap "exec env --default-signal=INT true" INT; kill -s INT $$; exit 1' 2>/dev/null; then
    _launcher="$_env --default-signal=INT,QUIT"
  fi
}

# How the script ends, by itself or on a signal.

_catch_signals() {
  for _w in INT TERM HUP QUIT PIPE; do
    # shellcheck disable=SC2064
    trap "_interrupt $_w" "$_w"
  done
  trap '_leave $?' EXIT
}

# JOB WORDS: keeps the times that a job's files have before it starts.
_note_times() {
  # A job that only pretends changes no file, so it has none to delete.
  case $_pretending:$_commands in :* | *+*) ;; *)
    eval "_job_files$1=''"
    return 0
    ;;
  esac
  _count=0
  for _w in $2; do
    _count=$((_count + 1))
    ! _is_deletable "$_w" || touch -r "$_n" "$_tmp/$1.$_count"
  done
}

# WORD: whether it is a file that may be deleted if it is half made. Sets $_n to its name.
_is_deletable() {
  _show_blanks "${1#*/}"
  [ -f "$_n" ] && ! _is_phony "$1" && ! _is_named_by PRECIOUS "$1"
}

# JOB: deletes those of its files whose time has changed.
_delete_half_made() {
  eval "_rest=\$_job_files$1"
  _file_number=0
  for _w in $_rest; do
    _file_number=$((_file_number + 1))
    _before=$_tmp/$1.$_file_number
    _is_deletable "$_w" || continue
    [ ! -e "$_before" ] || _newer "$_n" "$_before" || _newer "$_before" "$_n" || continue
    # A job and the script may both get here, and without -f only one says so. Without a terminal, rm asks nothing.
    # shellcheck disable=SC2217
    if rm -- "$_n" </dev/null 2>/dev/null; then _say "*** Deleting file '$_n'" >&2; fi
  done
}

_delete_all_half_made() {
  for _unfinished in $_active; do _delete_half_made "$_unfinished"; done
}

# Prints a line for each process, with its number and its parent's. On Linux the 31st word is its ignored signals.
_processes() {
  set +f
  if [ -r "/proc/$$/stat" ]; then
    cat /proc/[0-9]*/stat | sed 's/ (.*) . / /'
  else
    ps -A -o pid= -o ppid=
  fi 2>/dev/null
}

# CONDITION: sends SIGTERM to the script's descendants for which it holds. It is awk code that reads depth and ignored.
_terminate() {
  # shellcheck disable=SC2046
  kill -s TERM $(_processes | awk -v root=$$ '
    { parent[$1] = $2; mask[$1] = NF > 30 ? $31 : 6 }
    END {
      for (pid in parent) {
        depth = 1
        for (at = parent[pid]; at in parent && at != root && depth < 999; at = parent[at]) depth++
        ignored = mask[pid]
        if (at == root && ('"$1"')) print pid
      }
    }') 2>/dev/null
}

# SIGNAL: lets the jobs end, and dies of it. A terminal signals them all, so like make it passes on only SIGTERM.
_interrupt() {
  trap '' INT TERM HUP QUIT PIPE
  IFS=$_blank
  _signal=$1
  if [ -n "$_tmp" ]; then
    : >"$_tmp/stop"
    [ "$1" = PIPE ] || : >"$_tmp/interrupted"
  fi
  # Under -j each command has a subshell above it. Without a launcher, SIGTERM stands in for what they ignore.
  case $1:${_job_pipe:+parallel}:$_launcher in
    TERM::*) _terminate 'depth == 1' ;;
    TERM:*) _terminate 'depth <= 2' ;;
    INT:parallel:) _terminate 'int(ignored / 2) % 2' ;;
    QUIT:parallel:) _terminate 'int(ignored / 4) % 2' ;;
  esac
  [ "$1" = PIPE ] || _delete_all_half_made
  # A job that does not end must not keep the script from a second signal.
  _signalled_at=$(date +%s)
  trap _interrupt_again INT TERM HUP QUIT
  _stop_asking
  [ -z "$_workers" ] || _dismiss_workers
  _await_jobs
  [ "$1" != PIPE ] || _forget_finished_jobs
  _die
}

# npm passes on the Ctrl-C that the terminal has sent already, so a signal within a second is no second one.
_interrupt_again() {
  _was_woken=1
  [ "$(date +%s)" -le $((_signalled_at + 1)) ] || _die
}

_await_jobs() {
  _was_woken=1
  while [ -n "$_was_woken" ]; do
    _was_woken=''
    wait
  done
}

# After a closed pipe, the targets of the jobs that came to their end are whole.
_forget_finished_jobs() {
  [ -n "$_job_pipe" ] || return 0
  echo end >&8
  while read -r _ended_job _job_status <&8 && [ "$_ended_job" != end ]; do
    [ "$_job_status" != 0 ] || _deactivate "$_ended_job"
  done
}

_die() {
  trap '' INT TERM HUP QUIT PIPE
  [ -z "$_output_lock" ] || _release_all_output
  _delete_all_half_made
  _clean_up
  trap - "$_signal"
  # make leaves no core file either.
  [ "$_signal" != QUIT ] || exit 1
  kill -s "$_signal" $$
  # ksh93 can outlive a SIGPIPE that it has ignored before.
  [ "$_signal" != PIPE ] || exit 141
  exit 2
}

_clean_up() {
  trap - EXIT
  [ -z "$_made_intermediates" ] || _remove_intermediates
  [ -z "$_asking" ] || _take_answer
  _return_slots 0
  [ -z "$_tmp" ] || rm -rf "$_tmp"
}

# STATUS: lets the running jobs end, and exits.
_leave() {
  _stop_holding
  if [ "$_running" -gt 0 ]; then
    : >"$_tmp/stop"
    _say '*** Waiting for unfinished jobs....' >&2
  fi
  while [ "$_running" -gt 0 ]; do _hear_of_job; done
  _stop_asking
  [ -z "$_workers" ] || _dismiss_workers
  wait
  [ -z "$_hints_due" ] || _print_hints
  [ -z "$_timed_since" ] || _print_times
  if [ -n "$_tmp" ] && [ -e "$_tmp/unwritten" ]; then _unwritten=1; fi
  _clean_up
  [ -z "$_entered" ] || _say "Leaving directory '$_entered'"
  [ -n "$_unwritten" ] || exit "$1"
  _say 'write error: stdout' >&2
  exit $(($1 == 3 ? 3 : 1))
}

# Times that count in place of those on the disk. $_time_of<KEY> names a file that has a target's, and $_future stands
# for a file that is newer than any.

# ASKERS: make reads a target's time before it makes the prerequisites, whose recipes may change it.
_keep_times() {
  for _asker in $1; do
    eval "[ -z \"\$_time_of${_asker%%/*}\$_PHONY_${_asker%%/*}\" ]" || continue
    _keep_time "$_asker"
    eval "_time_of${_asker%%/*}=\$_kept_time"
  done
  _timed_askers=$1
}

# WORD: sets $_kept_time to a file that has its time, or that is missing if it is.
_keep_time() {
  _scratch
  _kept_times=$((_kept_times + 1))
  _kept_time=$_tmp/time$_kept_times
  _file_of "$1"
  [ ! -e "$_n" ] || touch -r "$_n" "$_kept_time"
}

# WORD: for a target that waits for a job that runs already. To keep the time of each would take too long.
_keep_absence() {
  _file_of "$1"
  [ -e "$_n" ] || eval ": \"\${_time_of${1%%/*}:=\$_tmp/absent}\""
  _kept_times=${_kept_times:-0}
}

# For -o.
_assume_old() {
  for _name in $_old_files; do
    _key "$_name"
    # make misses a target with double-colon rules.
    if [ -n "$_double_colons" ] && _has_branches "$_k/$_name"; then continue; fi
    eval ": \"\${_rules$_k=}\"; _state$_k=o"
  done
}

# For -W. Such a file is still made if a prerequisite is a task, or is missing.
_assume_new() {
  _assumed_new=${_new_files:+$_new_files }
  for _name in $_new_files; do
    _key "$_name"
    eval ": \"\${_rules$_k=}\"; _old=\$_state$_k"
    case $_old in [do]) eval "_state$_k=n" ;; esac
  done
}

# WORD
_is_assumed_new() {
  case $_assumed_new in *" ${1#*/} "*) return 0 ;; esac
  return 1
}

# Whether a target is up to date.

# WORD: sets $_n to the file's name where it is.
_file_of() {
  _n=${1#*/}
  [ -z "$_searching" ] || eval "_n=\${_elsewhere${1%%/*}:-\$_n}"
  case $_n in *[$_space$_tabbed]*) _show_blanks "$_n" ;; esac
}

# WORD: a short way for most files of a large tree, which are newer than sources and finished files. It may miss some.
_is_current() {
  case $_always$_assumed_new$_phony$_members:$1$_needs in *[$_space$_tabbed]* | [!:]*) return 1 ;; esac
  case ${1%%/*} in *_b[0-9]*) return 1 ;; esac
  _time=${1#*/}
  case $_converted_names in *" ${_time##*/} "*) return 1 ;; esac
  set -- $_needs
  if [ $# -eq 0 ]; then
    [ -e "$_time" ] || return 1
    return 0
  fi
  # The first one is seldom shared, so its state is not kept: each variable makes dash slower.
  _is_finished "$1" || return 1
  [ "$_time" -nt "$_n" ] || return 1
  shift
  [ $# -gt 0 ] || return 0
  [ "$*" = "$_compared" ] || _find_newest "$@" || return 1
  [ -z "$_newest" ] || [ "$_time" -nt "$_newest" ]
}

# WORD...: sets $_newest if all are finished. Targets in a row often share them, so the answer is kept.
_find_newest() {
  _compared='' _newest=''
  for _need; do
    _is_finished "${_need#\|}" || return 1
    if [ -z "$_old" ]; then
      _w=${_need#\|}
      eval "_state${_w%%/*}=d"
    fi
    case $_need in '|'*) continue ;; esac
    if [ -z "$_newest" ] || ! [ "$_newest" -nt "$_n" ]; then _newest=$_n; fi
  done
  _compared=$*
}

# WORD: whether a prerequisite is a file that needs no more work. Sets $_n to its name, and $_old to its state.
_is_finished() {
  case $1 in [\|+.]*) return 1 ;; esac
  _n=${1#*/} _k=${1%%/*}
  [ -z "$_searching" ] || eval "_n=\${_elsewhere$_k:-\$_n}"
  eval "_old=\$_state$_k"
  case $_old in
    d) ;;
    '') _is_source "$_k" "$_n" "${1#*/}" ;;
    *) return 1 ;;
  esac
}

# KEY PATH NAME: whether a file is there, and nothing can make it.
_is_source() {
  eval "[ -z \"\$_rules$1\$_PHONY_$1\" ]" || return 1
  [ -e "$2" ] || return 1
  case $_converted_names in *" ${2##*/} "*) return 1 ;; esac
  if _may_have_pattern "$3"; then return 1; fi
  _n=$2 _old=''
}

# WORD NEEDS: sets $_why, which is empty if the target is up to date, $_kept to its state if nothing is run, and
# $_failed if a prerequisite has failed.
_why_outdated() {
  _file_of "$1"
  _time=$_n _why='' _kept=d _failed='' _coarse=''
  [ -z "$_kept_times" ] || eval "_time=\${_time_of${1%%/*}:-\$_time}"
  [ -z "$_special_LOW_RESOLUTION_TIME" ] || ! _is_named_by LOW_RESOLUTION_TIME "$1" || _coarse=1
  if _is_converted "$_n"; then
    _kept=m
    [ -e "$_n" ] || _time=$_runner_of
  fi
  if _is_phony "$1"; then
    _why='it is a task' _kept=n _time=''
  elif [ -n "$_assumed_new" ] && _is_assumed_new "$1"; then
    _why=${_maker:+${_always:+-B was given}} _kept=n _time=$_future
  elif [ ! -e "$_time" ]; then
    _why='it does not exist' _kept=n _time=''
  elif [ -n "$_always" ]; then
    _why='-B was given' _time=''
  fi
  case ${1%%/*}:$2 in
    *_b[0-9]*:*[!\ ]*) ;;
    *_b[0-9]*:*) _why=${_why:-it has no prerequisites} ;;
  esac
  for _need in $2; do
    [ "$_need" != . ] || continue
    _w=${_need#[|+]}
    eval "_old=\$_state${_w%%/*}"
    [ "$_old" != f ] || _failed=1
    case $_old:$_why:$_need in ?::[!\|]*) ;; *) continue ;; esac
    ! _outdates "$_w" || _why="'$_n' is newer"
  done
}

# WORD: whether a prerequisite in the state $_old is newer than the file $_time. Sets $_n to its name.
_outdates() {
  _file_of "$1"
  case $_old in
    o) return 1 ;;
    [nf]) _is_missing_or_new "$1" && return 0 ;;
  esac
  if [ "$_old" = m ] && _is_converted "$_n" && _newer "$_runner_of" "$_time"; then return 0; fi
  if [ "$_time" -nt "$_n" ] || [ "$_time" = "$_future" ]; then return 1; fi
  if [ -n "$_coarse" ] && _is_same_second "$_n" "$_time"; then return 1; fi
  eval "_newer \"\${_time_of${1%%/*}:-\$_n}\" \"\$_time\""
}

# WORD: whether the prerequisite $_n, which is new or has failed, outdates $_time whatever its file's time is.
_is_missing_or_new() {
  if [ "$_old" = n ] && [ "$_time" != "$_future" ]; then return 0; fi
  [ ! -e "$_n" ] || _is_phony "$1"
}

# -O keeps a job's output in files, and prints it in one piece. $_sync is the type that was asked for, and $_holding is
# that too while jobs are held. $_held_output and $_held_errors name the files of the job at hand.

# JOB: 0 is the reading of the tasks.
_start_holding() {
  [ -n "$_output_lock" ] || _prepare_holding
  _held_output=$_tmp/output$1
  _held_errors=$_tmp/${_errors_name}$1
}

_prepare_holding() {
  _scratch
  _errors_name=errors
  [ ! /dev/fd/1 -ef /dev/fd/2 ] || _errors_name=output
  # Scripts that share a job server and print to the same place share a lock.
  { _output_lock=$(ls -diL /dev/fd/6 2>/dev/null); } 6>&1
  trim_start "$_output_lock"
  _output_lock=lock${it%% *}
  if [ -p "$MK2TS_JOBS" ] && [ -w "${MK2TS_JOBS%/*}" ]; then
    _output_lock=${MK2TS_JOBS%/*}/$_output_lock
  else
    _output_lock=$_tmp/$_output_lock
  fi
}

_stop_holding() {
  [ -n "$_held_output" ] || return 0
  _release_output
  _held_output='' _held_errors=''
}

# PREFIX TEXT: _command, for a held job. A sub-make holds its own jobs, unless the type is recurse.
_held_command() {
  _kept_type=$_holding _holding=''
  case $_kept_type:$1 in
    line:*+* | target:*+*)
      _stop_holding
      _command "$1" "$2"
      _command_status=$?
      _start_holding "$_job"
      ;;
    *)
      _command "$1" "$2" >>"$_held_output" 2>>"$_held_errors"
      _command_status=$?
      ;;
  esac
  _holding=$_kept_type
  [ "$_holding" != line ] || _release_output
  return "$_command_status"
}

# Prints what is held, and lets no signal cut it short.
_release_output() {
  [ -s "$_held_output" ] || [ -s "$_held_errors" ] || return 0
  (
    trap '' INT TERM HUP QUIT
    trap _end_on_closed_pipe PIPE
    _lock_output
    _print_held
    rm -f "$_output_lock"
    : >"$_held_output"
    : >"$_held_errors"
  )
  return 0
}

_lock_output() {
  set -C
  until { echo $$ >"$_output_lock"; } 2>/dev/null || [ ! -d "${_output_lock%/*}" ]; do
    if read -r _holder <"$_output_lock" && ! kill -0 "$_holder"; then rm -f "$_output_lock"; fi
    sleep 0.02 || sleep 1
  done 2>/dev/null
  set +C
}

_print_held() {
  _names_folder=''
  if _flag w && [ "$_sync" != recurse ]; then _names_folder=1; fi
  [ -z "$_names_folder" ] || _say "Entering directory '$PWD'"
  _copy_held "$_held_output"
  [ "$_held_errors" = "$_held_output" ] || _copy_held "$_held_errors" >&2
  [ -z "$_names_folder" ] || _say "Leaving directory '$PWD'"
}

# FILE
_copy_held() {
  [ -s "$1" ] || return 0
  # A Node program can leave a pipe that refuses text while it is full. Opened anew, it waits. Opening it for reading
  # first keeps that from waiting for a reader who has left.
  if [ -p /dev/fd/1 ] && (exec 6<>/dev/fd/1) 2>/dev/null; then
    (
      exec 6<>/dev/fd/1
      exec >>/dev/fd/1
      exec 6<&-
      exec cat "$1"
    )
  else
    cat "$1"
  fi
  set -- $?
  [ "$1" -le 128 ] || _end_on_closed_pipe
  [ "$1" -eq 0 ] || _note_unwritten
}

# For a script that dies before its jobs have ended. One that has the lock may wait for a reader, and so would this.
_release_all_output() {
  [ ! -e "$_output_lock" ] || return 0
  _stop_holding
  for _unfinished in $_active; do
    _start_holding "$_unfinished"
    _stop_holding
  done
}

# make's job server is a pipe with a byte for each job beyond the first, for a whole tree of makes and scripts.
# It is open as descriptor 7 once $_server names it, and $_tokens holds the bytes that this script has taken.

# Sets $_address to the job server that MAKEFLAGS names.
_inherited_address() {
  _address=" ${MAKEFLAGS%% -- *} "
  case $_address in
    *' --jobserver-auth='*) _address=${_address##* --jobserver-auth=} ;;
    *' --jobserver-fds='*) _address=${_address##* --jobserver-fds=} ;;
    *) _address='' ;;
  esac
  _subst_short '\ ' "$_space" "$_address"
  _show_blanks "${it%% *}"
  _address=$_n
}

# Opens the job server of the make or the script that started this one.
_open_inherited_server() {
  _inherited_address
  case $_address in
    fifo:*) _open_server "${_address#fifo:}" && return 0 ;;
    [0-9]*,[0-9]*) _open_inherited_pipe && return 0 ;;
  esac
  _open_server "$MK2TS_JOBS"
}

# PIPE
_open_server() {
  [ -p "$1" ] || return 1
  (exec 7<>"$1") 2>/dev/null || return 1
  exec 7<>"$1"
  _server=$1
}

# make 4.3 closes the two descriptors for a command that it does not take for a sub-make, and so does this script.
_open_inherited_pipe() {
  [ -p "/dev/fd/${_address#*,}" ] || return 1
  _open_server "/dev/fd/${_address%,*}" || return 1
  _server=/dev/fd/7
  [ "$_address" != 3,4 ] || exec 3<&- 4<&-
}

# Takes its slots from the make or the script that started this one, unless it was given a -j of its own.
_join_job_server() {
  _inherited_address
  if [ -n "$_own_limit" ] && [ -n "$_address" ]; then
    warning "warning: -j$((_jobs % 9999)) forced in submake: resetting jobserver mode."
  fi
  if [ -n "$_own_limit" ] || [ "$_jobs" -eq 1 ]; then
    unset MK2TS_JOBS
  elif ! _open_inherited_server && [ -n "$_address" ]; then
    warning "warning: jobserver unavailable: using -j1.  Add '+' to parent make rule."
    _jobs=1
  fi
  _inherited_server=$_server
  _choose_address
}

# Like make 4.3 it hands the pipe down as descriptors 3 and 4, unless those are in use. $_ends is the code for that.
_choose_address() {
  [ "$_address" != "fifo:$_server" ] || return 0
  if [ -e /dev/fd/3 ] || [ -e /dev/fd/4 ]; then
    _address=7,7 _ends='7<&7'
  else
    _address=3,4 _ends='3<&7 4>&7 7<&-'
  fi
}

# Starts a job server for the commands of a recipe that may start a make.
_serve_slots() {
  if [ -n "$_server" ] || [ "$_all_slots" -le 1 ] || [ "$_all_slots" -ge 9999 ]; then return 0; fi
  _scratch
  export MK2TS_JOBS="$_tmp/jobs"
  _make_pipe "$MK2TS_JOBS"
  _open_server "$MK2TS_JOBS" || _stop "cannot open a named pipe for -j"
  _count=$_all_slots
  while [ $((_count -= 1)) -gt 0 ]; do _tokens=$_tokens$_nl; done
  _return_slots "$_running"
}

# PATH
_make_pipe() {
  mkfifo "$1" || _stop "cannot make a named pipe for -j"
}

# Waits until a further job may start.
_await_slot() {
  while [ "$_running" -ge "$_jobs" ]; do _reap; done
  while [ -n "$_load_limit" ] && [ "$_running" -gt 0 ] && _is_overloaded; do _reap; done
  while [ -n "$_server" ] && [ "$_running" -gt ${#_tokens} ]; do
    [ -n "$_asking" ] || _ask_for_slot
    _reap
  done
}

# For -l. Where the machine does not tell its load, there is no limit.
_is_overloaded() {
  { cat /proc/loadavg || sysctl -n vm.loadavg; } 2>/dev/null | LC_ALL=C awk -v limit="$_load_limit" '
    { sub(/^[{ ]+/, ""); is_busy = $1 + 0 >= limit + 0 }
    END { exit !is_busy }'
}

# A shell cannot wait on two pipes, so a subshell waits on the server's, and reports where the jobs do.
_ask_for_slot() {
  _asking=1
  {
    trap '' INT TERM HUP QUIT
    _wait_for_token
    echo answered >&8
  } >/dev/null 2>&1 &
}

# Killing a dd that waits can lose a byte that it has just read. So where dd can try without waiting, sleep waits.
_wait_for_token() {
  _can_try=1
  dd iflag=nonblock count=0 </dev/null || _can_try=''
  until [ -s "$_tmp/token" ] || [ -e "$_tmp/withdrawn" ]; do
    if [ -n "$_can_try" ]; then
      dd iflag=nonblock of="$_tmp/token" bs=1 count=1 <"$_server" && return 0
      sleep 0.1 &
    else
      dd of="$_tmp/token" bs=1 count=1 <"$_server" &
    fi
    echo $! >"$_tmp/waiter"
    [ ! -e "$_tmp/withdrawn" ] || kill -s KILL $!
    wait $! || [ -e "$_tmp/withdrawn" ] || sleep 1
    : >"$_tmp/waiter"
    kill -0 $$ || return 0
  done
}

_take_answer() {
  _asking=''
  [ -s "$_tmp/token" ] || return 0
  IFS='' read -r _token <"$_tmp/token"
  : >"$_tmp/token"
  _tokens=$_tokens${_token:-$_nl}
}

# COUNT: gives back all but so many slots.
_return_slots() {
  while [ ${#_tokens} -gt "$1" ]; do
    printf %s "${_tokens%"${_tokens#?}"}" >&7
    _tokens=${_tokens#?}
  done
}

_stop_asking() {
  [ -n "$_asking" ] || return 0
  : >"$_tmp/withdrawn"
  { read -r _asker_process <"$_tmp/waiter" && kill -s KILL "$_asker_process"; } 2>/dev/null
}

# For a program that takes this script's place: names the job server in MAKEFLAGS, where the last such flag counts.
_pass_slots_on() {
  [ -n "$_ends" ] || return 0
  _part=${MAKEFLAGS%% -- *}
  MAKEFLAGS="$_part --jobserver-auth=$_address${MAKEFLAGS#"$_part"}"
}

# A job is one target's recipe. Under -j it runs in a subshell, which reports its end on descriptor 8.

# WORD: expands a target's recipe, and runs it now or as a job.
_start_recipe() {
  ! _flag why || _say "making '${1#*/}' because $_why"
  set -- "$1" "$_time" # WORD TIME
  _await_slot
  _time=$2
  _recall_plan "$1"
  [ -z "$_searching" ] || unset "_elsewhere${1%%/*}"
  if [ -n "$_members" ]; then
    # Under -t each member is touched for itself.
    _flag t || eval "_leader${_maker}_${_members%%/*}=\$1"
    [ -z "$_special_INTERMEDIATE" ] || _note_group_for_removal "$_members"
  fi
  _job_count=$((_job_count + 1))
  _job=$_job_count
  eval "_job$_job=\$1 _job_files$_job=\${_members:-\$1}"
  [ -z "$_holding" ] || _start_holding "$_job"
  _enter_target "$1" "$_needs" "$_stem" "$_askers"
  eval "_maker=\$_maker_of${1%%/*}"
  [ "$_maker" != "$_default_maker" ] || input=$target
  eval "_expand_recipe \"\$_recipe$_maker\""
  _scopes=''
  _choose_prefixes "${1%%/*}"
  [ -z "$_tracing" ] || _trace
  if [ -z "$_commands" ]; then
    if [ -z "$_blank_sub_make" ] || _flag t; then _plain_commands=1; fi
  fi
  eval "_job_plain$_job=\$_plain_commands"
  if [ -n "$_commands" ]; then
    _run_job "$1"
  else
    _stop_holding
    _end_job "$_job" 0
  fi
}

# For --trace, once its recipe is expanded.
_trace() {
  eval "[ \"\$_recipe$_maker\" != : ]" || return 0
  case $_commands in *"_command '"*+*) ;; *) ! _flag t || return 0 ;; esac
  if [ -n "$newer" ]; then
    _signed "update target '$target' due to: $newer"
  else
    _signed "target '$target' does not exist"
  fi
  info "$_signed_text"
}

# KEY: sets $_silent and $_forgive to the prefixes that flags and special targets give all of a target's commands.
_choose_prefixes() {
  _k=${1%_b[0-9]*}
  _silent='' _forgive=''
  if _flag s || _marked SILENT "$_k"; then _silent=@; fi
  if _flag i || _marked IGNORE "$_k"; then _forgive=-; fi
}

# WORD: runs $_commands as the job $_job.
_run_job() {
  _started=$((_started + 1)) _compared=''
  _prepare_launcher
  _prepare_own_make
  case $_commands in *+* | *[Mm][Aa][Kk][Ee]*) _serve_slots ;; esac
  if [ -z "$_first_job" ]; then
    _first_job=$_job
    : >"$_tmp/$_job"
  fi
  eval "_askers=\$_askers_of${1%%/*}"
  [ "$_askers" = "$_timed_askers" ] || [ -n "$_pretending" ] || _keep_times "$_askers"
  eval "_note_times $_job \"\$_job_files$_job\""
  _active="$_active $_job "
  [ -z "$_timed_since" ] || _time_commands "$1"
  if [ -n "$_holding" ]; then
    _launch_held "$1"
  elif [ "$_jobs" -eq 1 ]; then
    eval "$_commands :"
    _end_job "$_job" $?
  else
    _launch "$1"
  fi
}

# WORD
_launch() {
  [ -n "$_job_pipe" ] || _open_job_pipe
  eval "_state${1%%/*}=p"
  _running=$((_running + 1))
  if _has_part workers && _hand_to_worker; then return 0; fi
  {
    # With a trap, this subshell waits for its command and still reports.
    trap '_ending=1' INT TERM HUP QUIT
    trap '_ending=PIPE; true >"$_tmp/stop"' PIPE
    [ ! -e "$_tmp/stop" ] && eval "$_commands :"
    _own_status=$?
    # A signal would tell the script sooner, but bash, yash and ksh93 can each lose one.
    [ "$_ending" != PIPE ] || _own_status=PIPE
    _stop_holding
    echo "$_job $_own_status" >&8
  } <&5 &
}

# WORD: under .NOTPARALLEL too it gets a subshell, or a signal could find the script's own output redirected.
_launch_held() {
  set -- "$1" "$_jobs" # WORD JOBS
  _jobs=$_all_slots
  _launch "$1"
  _jobs=$2 _held_output='' _held_errors=''
  while [ "$_jobs" -eq 1 ] && [ "$_running" -gt 0 ]; do _reap; done
}

_open_job_pipe() {
  _job_pipe=$_tmp/done
  _make_pipe "$_job_pipe"
  exec 8<>"$_job_pipe"
}

# Waits for one job to end, or for news of a slot.
_reap() {
  _return_slots $((_running - (_running > 0)))
  ! _hear_of_job || _end_job "$_ended_job" "$_job_status"
}

# Sets $_ended_job and $_job_status, and fails if the news was something else.
_hear_of_job() {
  read -r _ended_job _job_status <&8 || return 1
  if [ "$_ended_job" = answered ]; then
    _take_answer
    return 1
  fi
  _running=$((_running - 1))
  case $_job_status in
    *PIPE) _interrupt PIPE ;;
    !*) _report_for_worker ;;
  esac
  return 0
}

# JOB
_deactivate() {
  case $_active in *" $1 "*) _active=${_active%" $1 "*}${_active#*" $1 "} ;; esac
}

# JOB STATUS
_end_job() {
  _deactivate "$1"
  eval "_ended=\$_job$1 _was_plain=\$_job_plain$1"
  unset "_job$1" "_job_files$1" "_job_plain$1" "_time_of${_ended%%/*}"
  case $_searching:$2:$_library in 1:0:?*) _is_phony "$_ended" || _check_made_library "${_ended#*/}" ;; esac
  _show_blanks "${_ended#*/}"
  if [ "$2" -ne 0 ]; then
    _finish "$_ended" f
    [ -n "$_forgiving" ] || _give_up "$2"
  elif _is_phony "$_ended"; then
    _finish "$_ended" n
  elif [ -n "$_pretending" ] && [ -n "$_was_plain" ]; then
    ! _flag t || _touch "$_n"
    _finish "$_ended" n
  elif [ -e "$_n" ]; then
    _finish "$_ended" d
  else
    _finish "$_ended" n
  fi
}

# STATUS: of the job that failed, as _command gives it.
_give_up() {
  [ -z "$_remaking" ] || _complain_of_include
  [ "$1" -ne 3 ] || _stop '' 1
  [ "$1" -ne 4 ] || _stop '' 3
  _status=2
  _flag k || _stop ''
}

# FILE
_touch() {
  _started=$((_started + 1))
  _flag s || _print "touch $1"
  _flag n || touch -- "$1" || _stop ''
}

# WORD NEEDS: if a prerequisite is still being made, lets the target wait for it. Fails if there is none.
_postpone() {
  _last=''
  for _w in $2; do
    _w=${_w#[|+]}
    case $_w in */*) eval "[ \"\$_state${_w%%/*}\" != p ]" || _last=${_w%%/*} ;; esac
  done
  [ -n "$_last" ] || return 1
  eval "_state${1%%/*}=p _waiters$_last=\"\$_waiters$_last \$1\""
}

# WORDS: goes on with jobs until none of these targets is pending.
_await() {
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) _await_one "${_w%%/*}" ;; esac
  done
}

# KEY
_await_one() {
  while eval "[ \"\$_state$1\" = p ]"; do
    if [ -n "$_ready" ]; then
      _ready=${_ready# }
      _next=${_ready%% *}
      _ready=${_ready#"$_next"}
      _settle "$_next"
    else
      _reap
    fi
  done
}

# Any command may start make, as through a script. So each finds a "make" on its PATH that starts this script.

# Sets $_own_make to the folder for the PATH. configure notes where make is, so that place should outlast the run.
_prepare_own_make() {
  if [ -n "$_own_make" ] || [ -z "$_script" ]; then return 0; fi
  _own_make=${XDG_CACHE_HOME:-$HOME/.cache}
  _key "$_script"
  if _is_own_cache "$_own_make" && _write_own_make "$_own_make/mk2ts/$_k/mk2ts-make" 2>/dev/null; then return 0; fi
  _scratch
  _write_own_make "$_tmp/mk2ts-make"
}

# FOLDER: under sudo the home folder can be somebody else's.
_is_own_cache() {
  case $1 in *[!A-Za-z0-9_./-]* | [!/]*) return 1 ;; esac
  [ -e "$1" ] || set -- "$HOME"
  # shellcheck disable=SC3067
  [ -O "$1" ] 2>/dev/null
}

# FOLDER
_write_own_make() {
  _own_make=$1
  _quote "$_script"
  set -- "$1/make" "exec /bin/sh $_q --as-make \"\$@\"" # FILE COMMAND
  if [ -x "$1" ] && { read -r _part && read -r _part; } <"$1" && [ "$_part" = "$2" ]; then return 0; fi
  # Another run may be starting the old one just now.
  mkdir -p "${1%/*}" && printf '#!/bin/sh\n%s\n' "$2" >"$1.$$" && chmod +x "$1.$$" && mv -f "$1.$$" "$1" && [ -x "$1" ]
}

# COMMAND: one that only prints the PATH gets it as it is.
_needs_own_make() {
  [ -n "$_own_make" ] || return 1
  case $1 in
    *[\;\&\`"$_nl"]* | *\$\(* | *\|\|* | *make* | *MAKE*) ;;
    echo\ *PATH* | printf\ *PATH* | test\ *PATH* | \[\ *PATH* | printenv* | env | env[\|\>]* | env\ [\|\>]*) return 1 ;;
  esac
  return 0
}

# Turning a recipe into commands.

# WORD NEEDS STEM ASKERS: sets the automatic variables, and the scopes of the target's own ones.
_enter_target() {
  [ -z "$_scoped" ] || _enter_scopes "$1" "$4"
  _show_blanks "${1#*/}"
  target=$_n
  _show_blanks "$3"
  stem=$_n
  [ -n "$stem" ] || _stem_by_suffix
  _list_inputs "$2"
  order_only=''
  case $2 in *\|*) _list_order_only "$2" ;; esac
}

_stem_by_suffix() {
  for _w in $_suffixes; do
    case $target in *?"$_w")
      stem=${target%"$_w"}
      return 0
      ;;
    esac
  done
}

# NEEDS: sets the variables for them. $_time is the file to compare them with, and is empty if all count as newer.
_list_inputs() {
  input='' inputs='' all_inputs='' newer='' _seen=$_nl
  for _need in $1; do
    case $_need in [\|+.@]*) continue ;; esac
    _file_of "$_need"
    input=${input:-$_n}
    all_inputs="$all_inputs $_n"
    # Two names may be one file, through vpath.
    case $_seen in *"$_nl$_n$_nl"*) continue ;; esac
    _seen=$_seen$_n$_nl
    inputs="$inputs $_n"
    [ -n "$_time" ] || continue
    eval "_old=\$_state${_need%%/*}"
    ! _outdates "$_need" || newer="$newer $_n"
  done
  [ -n "$_time" ] || newer=$inputs
  inputs=${inputs# } all_inputs=${all_inputs# } newer=${newer# }
}

# NEEDS
_list_order_only() {
  _normal_files=$_seen _some_are_both=''
  for _need in $1; do
    case $_need in '|'*) _need=${_need#?} ;; *) continue ;; esac
    _file_of "$_need"
    case $_seen in *"$_nl$_n$_nl"*)
      _some_are_both=1
      continue
      ;;
    esac
    _seen=$_seen$_n$_nl
    order_only="$order_only $_n"
  done
  order_only=${order_only# }
  [ -z "$_some_are_both" ] || _reorder_inputs "$1" "$input" "$all_inputs"
}

# NEEDS INPUT ALL_INPUTS: one of $_normal_files that is order-only too has its first place, in $inputs and $newer only.
_reorder_inputs() {
  _reordered=''
  for _need in $1; do
    case $_need in [+.@]*) continue ;; esac
    _need=${_need#\|}
    _file_of "$_need"
    case $_normal_files in *"$_nl$_n$_nl"*) _reordered="$_reordered $_need" ;; esac
  done
  _list_inputs "$_reordered"
  input=$2 all_inputs=$3
}

# COMMAND: adds it to the recipe. It runs in a shell of its own; @ hides it, - lets it fail, + runs it even under -n.
run() {
  [ $# -le 1 ] || _stop "a command must be one word: run $*"
  case $_special_ONESHELL:$1 in
    1:*) run_lines "$1" ;;
    *"$_nl"*)
      _prefix=${1%%[!-@+ $_tab]*}
      run_lines "${1#"$_prefix"}" "$_prefix"
      ;;
    *) _add_command '' "$1" ;;
  esac
}

# TEXT [PREFIX]: adds the commands in a value of several lines, each with its own @ or - after the shared prefix.
run_lines() {
  if [ -n "$_special_ONESHELL" ]; then
    _one_script=$_one_script$2$1$_nl
    return 0
  fi
  _lines=$1$_nl
  while [ -n "$_lines" ]; do
    _cut_line
    _add_command "$2" "$_line"
  done
}

# NUMBER: adds the commands of a here-document. Only a prefix that is typed covers all the lines of a value.
_run_block() {
  eval "set -- \"\$_block$1\""
  while [ -n "$1" ]; do
    _lines=$1
    _cut_line
    set -- "$_lines" "${_line%%[!-@+ $_tab]*}" # UNREAD PREFIX
    _render "${_line#"$2"}"
    case $_special_ONESHELL:$it in
      1:* | *"$_nl"*) run_lines "$it" "$2" ;;
      *) _add_command '' "$2$it" ;;
    esac
  done
}

# Moves the text up to the first newline that no backslash escapes from $_lines to $_line.
_cut_line() {
  _line=''
  while :; do
    _line=$_line${_lines%%"$_nl"*}
    _lines=${_lines#*"$_nl"}
    _backslashes=${_line##*[!\\]}
    if [ $((${#_backslashes} % 2)) -eq 0 ] || [ -z "$_lines" ]; then return 0; fi
    _line=$_line$_nl
  done
}

# PREFIX LINE
_add_command() {
  case $2 in
    [!-@+\ $_tab]*) _prefix='' ;;
    @[!-@+\ $_tab]*) _prefix=@ ;;
    *) _prefix=${2%%[!-@+ $_tab]*} ;;
  esac
  if [ "$_prefix" = "$2" ]; then
    case $1$2 in *+*) _blank_sub_make=1 ;; esac
    return 0
  fi
  case $2 in *[!-@+\\$_blank]*) ;; *"$_nl"*) return 0 ;; esac
  _append_command "$1$_prefix" "${2#"$_prefix"}"
}

# PREFIX TEXT
_append_command() {
  _quote "$2"
  _commands="$_commands _command '$1' $_q &&"
  case $1 in *+*) ;; *) _plain_commands=1 ;; esac
}

# CODE: expands a recipe into $_commands, the code that runs it.
_expand_recipe() {
  _commands='' _plain_commands='' _blank_sub_make=''
  eval "$1"
  [ $? -ne 127 ] || _stop "The recipe of '$target' calls a function that is not there"
  [ -z "$_special_ONESHELL" ] || _add_one_script
  _current_shell
  [ -n "$_commands" ] || return 0
  case $_pretending:$_commands in :* | *"_command '"*+*) _prepare_exports ;; esac
}

# --time. Each recipe that ends adds a line to a file: its start, its end, "task" or "file", and its target.

# Sets $_now to the seconds since 1970, with a fraction where date has one.
_read_clock() {
  _now=$(date +%s.%N)
  case ${_now#*.} in '' | *[!0-9]*) _now=${_now%%.*} ;; esac
}

_start_timing() {
  _scratch
  : >"$_tmp/times"
  _read_clock
  _timed_since=$_now
}

# WORD: puts $_commands between two looks at the clock, unless none of them will run.
_time_commands() {
  case $_pretending:$_commands in :* | *"_command '"*+*) ;; *) return 0 ;; esac
  _timed_kind='file'
  _k=${1%%/*}
  ! _is_task "${_k%_b[0-9]*}" "${1#*/}" || _timed_kind=task
  _timed_commands=$_commands
  _commands='_run_timed &&'
}

_run_timed() {
  _read_clock
  _job_start=$_now
  eval "$_timed_commands :"
  _timed_status=$?
  _read_clock
  printf '%s\n' "$_job_start $_now $_timed_kind $target" >>"$_tmp/times"
  return "$_timed_status"
}

_print_times() {
  _read_clock
  LC_ALL=C awk -v since="$_timed_since" -v now="$_now" '
    function add(name, seconds) {
      names[++rows] = name
      times[rows] = sprintf(index(now, ".") ? "%.2f" : "%d", seconds)
      if (length(name) > name_width) name_width = length(name)
      if (length(times[rows]) > time_width) time_width = length(times[rows])
    }
    {
      spent[NR] = $2 - $1
      kind[NR] = $3
      files += $3 == "file"
      target[NR] = substr($0, length($1 $2 $3) + 4)
    }
    END {
      for (i = 1; i <= NR; i++) {
        if (files > 30 && kind[i] == "file") sum += spent[i]
        else add(target[i], spent[i])
      }
      if (files > 30) add(files " files", sum)
      add("total", now - since)
      for (i = 1; i <= rows; i++) printf "  %-" name_width "s  %" time_width "s s\n", names[i], times[i]
    }' <"$_tmp/times" >&2
}

# $_state<KEY> says how far a target is:
#   v being visited, p pending, f failed, d done, n done and newer than anything, m a converted makefile,
#   i an intermediate file that is not made yet, o done and older than anything.
# ASKERS are the words of the targets that led to this one, nearest first.
# A target's plan is $_needs, $_stem, $_maker, the $_members of its group, its $_askers, and $_deep: the prerequisites
# of the intermediate files among its own.

# WORD ASKERS: starts to bring a target up to date.
_update() {
  if [ -n "$_double_colons" ] && _has_branches "$1"; then
    _update_branches "$1" "$2"
    return 0
  fi
  _prepare "$1"
  if _is_current "$1"; then
    eval "_state${1%%/*}=d"
    return 0
  fi
  _keep_plan "$1" "$2"
  case $_needs in *[!\ ]*)
    eval "_state${1%%/*}=v"
    _visit "$1" "$1 $2" " $_needs "
    ;;
  esac
  _settle "$1"
}

# WORD: works out a target's plan.
_prepare() {
  _members=''
  _load "$1"
  eval "_phony=\$_PHONY_${1%%/*}"
  [ -n "$_maker$_phony" ] || _find_recipe "$1"
  [ -z "$_groups_exist" ] || eval "_members=\${_members:-\$_group${_maker:-0}}"
  [ -z "$_members" ] || _add_needs_of_group "$1"
  [ -z "$_extra_needs" ] || _add_extra_prerequisites "$1"
  [ -z "$_searching" ] || _locate_needs
}

# WORD [ASKERS]
_keep_plan() {
  _k=${1%%/*}
  eval "_needs_of$_k=\$_needs _stem_of$_k=\$_stem _maker_of$_k=\$_maker _members_of$_k=\$_members"
  eval "_askers_of$_k=\$2 _deep_of$_k=''"
}

# WORD
_recall_plan() {
  _k=${1%%/*}
  eval "_needs=\$_needs_of$_k _stem=\$_stem_of$_k _maker=\$_maker_of$_k _members=\$_members_of$_k"
  eval "_askers=\$_askers_of$_k _deep=\$_deep_of$_k"
  [ -z "$_circular" ] || _drop_circular_needs "$1"
}

# WORD
_forget_plan() {
  _k=${1%%/*}
  unset "_needs_of$_k" "_stem_of$_k" "_maker_of$_k" "_members_of$_k" "_askers_of$_k" "_deep_of$_k"
}

# NAME: fails at once for most files that no pattern, and no built-in rule, can make.
_may_have_pattern() {
  if [ -n "$_patterns" ] && _may_fit "$1"; then return 0; fi
  _may_be_built_in "$1"
}

# WORD: gives a target without a recipe that of a pattern, or of .DEFAULT.
_find_recipe() {
  eval "[ -z \"\$_terminal${1%%/*}\" ]" || return 0
  if _may_have_pattern "${1#*/}"; then
    _has_part patterns || _require_built_in_rule "${1#*/}"
    _adopt_pattern "$1"
  fi
  [ -z "$_special_DEFAULT" ] || [ -n "$_maker" ] || _adopt_default_recipe "$1"
  case $_goal_words in *" $1 "*) eval "_found_maker${1%%/*}=\$_maker" ;; esac
}

# NAME: stops, after _may_be_built_in has found a source for it.
_require_built_in_rule() {
  _from=${_starts# }
  _from=${_from%% *}
  [ -z "$_from" ] || _archive=$_base${_from#%}
  _require patterns "make would make '$1' from '$_archive' with a built-in rule"
}

# WORD: one run of the recipe makes all of $_members, so it waits for the prerequisites of each.
_add_needs_of_group() {
  _keep_plan "$1"
  for _member in $_members; do
    [ "$_member" != "$1" ] || continue
    _load "$_member"
    eval "_members=\$_members_of${1%%/*}"
    for _w in $_needs; do
      case " $_members " in *" $_w "*) continue ;; esac
      case $_w in '|'* | .) _emit "$_w" ;; *) _emit "+$_w" ;; esac
    done
    _emitted
    eval "_needs_of${1%%/*}=\"\$_needs_of${1%%/*} \$it\""
  done
  _recall_plan "$1"
}

# WORD ASKERS NEEDS: starts on a target's prerequisites. The target is the first of the askers.
_visit() {
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  for _need in $3; do
    if [ "$_need" = . ]; then
      _await "${3%%" . "*}"
      set -- "$1" "$2" "${3%%" . "*} ${3#*" . "}"
      continue
    fi
    [ -z "$_limited_NOTPARALLEL" ] || _await_earlier_needs "$1" "$3" "$_need"
    _need=${_need#[|+]}
    eval "_old=\$_state${_need%%/*}"
    case $_abandoning:$_old in
      1:*) break ;;
      :v) _note_circle "$1" "$_need" ;;
      :f) [ -z "$_some_forgiven" ] || _recall_failure "$_need" "$1" ;;
      : | :i)
        if [ -n "$_skips_intermediates" ] && _is_intermediate "${_need%%/*}"; then
          _look_through "$_need" "$2"
        else
          _update "$_need" "$2"
        fi
        ;;
    esac
  done
  _nesting=$((_nesting - 1))
}

# WORD NEEDS NEED: for a target that .NOTPARALLEL names. Leaves $_need as it was.
_await_earlier_needs() {
  ! _is_named_by NOTPARALLEL "$1" || _await "$2"
  _need=$3
}

# WORD NEED
_note_circle() {
  _show_blanks "Circular ${1#*/} <- ${2#*/} dependency dropped."
  _say "$_n" >&2
  eval "_dropped${1%%/*}=\"\$_dropped${1%%/*} \$2 \""
  _circular=1
}

# WORD: changes $_needs.
_drop_circular_needs() {
  eval "_old=\$_dropped${1%%/*}"
  for _w in $_needs; do
    case $_old in *" ${_w#[|+]} "*) ;; *) _emit "$_w" ;; esac
  done
  _emitted
  _needs=$it
}

# WORD: once its prerequisites are done, makes a target if it is outdated.
_settle() {
  _recall_plan "$1"
  if [ "$_jobs" -gt 1 ] && _postpone "$1" "$_needs $_deep"; then
    _keep_absence "$1"
    return 0
  fi
  if [ -n "$_members" ] && _follows_group "$1"; then return 0; fi
  _why_outdated "$1" "$_needs $_deep"
  if [ -z "$_why$_failed" ]; then
    _finish "$1" "$_kept"
  elif [ -n "$_abandoning" ]; then
    _abandon "$1"
  elif [ -n "$_why" ] && [ -n "$_skips_intermediates" ] && _make_intermediates "$1" "$1 $_askers" "$_needs"; then
    _settle "$1"
  elif [ -n "$_failed" ]; then
    _abandon "$1"
  elif [ -n "$_maker" ]; then
    _start_recipe "$1"
  elif [ "$_kept" != n ] || eval "[ -n \"\$_rules${1%%/*}\$_PHONY_${1%%/*}\" ]"; then
    _finish "$1" "$_kept"
  else
    _no_rule "$1" "${_askers%% *}"
  fi
}

# WORD: if another member of its group ran the recipe, the target ends as that one does. Fails if none did.
_follows_group() {
  eval "_runner=\$_leader${_maker}_${_members%%/*}"
  if [ -z "$_runner" ] || [ "$_runner" = "$1" ]; then return 1; fi
  if [ "$_jobs" -gt 1 ] && _postpone "$1" "$_runner"; then return 0; fi
  eval "_old=\$_state${_runner%%/*}"
  unset "_time_of${1%%/*}"
  _file_of "$1"
  if [ "$_old" = f ]; then
    [ -z "$_some_forgiven" ] || _recall_failure "$_runner" "${_askers%% *}"
    _finish "$1" f
  elif [ -e "$_n" ] && [ -z "$_pretending" ]; then
    _finish "$1" d
  else
    _finish "$1" n
  fi
  return 0
}

# WORD STATE
_finish() {
  case $_forgiving$2 in 1f) _forgive_failure "$1" ;; esac
  _forget_plan "$1"
  eval "_state$_k=$2"
  if [ "$_jobs" -gt 1 ]; then
    eval "_ready=\$_ready\$_waiters$_k"
    unset "_waiters$_k"
  fi
}

# WORD: a prerequisite has failed.
_abandon() {
  _finish "$1" f
  if [ -n "$_askers$_remaking" ] || _flag n || _flag q; then return 0; fi
  _show_blanks "${1#*/}"
  _say "Target '$_n' not remade because of errors." >&2
}

# WORD ASKER
_no_rule() {
  _finish "$1" f
  [ -z "$_forgiving" ] || return 0
  _show_blanks "${1#*/}"
  _complaint="No rule to make target '$_n'"
  if [ -n "$2" ]; then
    _show_blanks "${2#*/}"
    _complaint="$_complaint, needed by '$_n'"
  fi
  if [ -n "$_remaking" ]; then
    _complain_of_include
  elif [ -z "$2" ]; then
    _suggest "$_n"
  fi
  _flag k || _stop "$_complaint"
  _say "*** $_complaint." >&2
  _status=2
}

# == Core: command-line ==

# NAME=value on the command line.

# Carries out $_assignments. make has none of its own variables yet.
_assign_arguments() {
  eval "set -- $_assignments"
  _assignments='' _no_built_ins=1
  for _argument; do _assign_argument "$_argument"; done
  _no_built_ins=''
}

# ASSIGNMENT
_assign_argument() {
  _split_assignment "$1"
  _assign_split 4
  _hide_blanks "$it"
  case "$_overrides " in *" $it "*) ;; *) _overrides=" $it$_overrides" ;; esac
}

# Sets MAKEOVERRIDES. A sub-make gets the value that each variable came to, and not the steps that led there.
_define_overrides() {
  _passed=''
  for _override in $_overrides; do
    _show_blanks "$_override"
    _find "$_n"
    case $_meta in
      *f*) eval "_text=\$_n=\$_gs$_k" ;;
      *r*) _text=$_n=$_text ;;
      *) _text=$_n:=$_text ;;
    esac
    _escape_for_makeflags "$_text"
    _passed="$_passed $it"
  done
  case $_passed:$_gmMAKEOVERRIDES in :* | *:4*) ;; *) _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=${_passed# } ;; esac
}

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

# Which folder and makefile a call is for, and handing it over if it is not this script's.

# ARGUMENT...: goes to the folder to work in.
_enter_folder() {
  _find_script
  CDPATH='' cd -P "${_script%/*}/${folder:-.}" || exit 2
  _home=$PWD _self=${_script##*/}
  if _flag as-make || [ -n "$_directory$_file" ]; then
    cd "$_first_folder" || exit 2
    CDPATH='' cd -P -- "${_directory:-.}" 2>/dev/null || _stop "$_directory: No such file or directory"
    _callers_folder=$_first_folder
  fi
  # $(PWD) is the folder as the caller spelt it. From another one it is as if the user had gone to this one first.
  [ ! "$_first_folder" -ef . ] || _callers_folder=$_first_folder
  ! _flag p || _ask_for_database "$@"
  _is_own_call || _hand_over "$@"
  for _w in $makefile $_other_makefiles; do _note_converted "$_w"; done
}

# Sets $_script to this file's real place.
_find_script() {
  case $0 in */*) _path=$0 ;; *) _path=./$0 ;; esac
  if [ -h "$_path" ]; then
    _script=$(_print_real_path "$_path")
  else
    CDPATH='' cd -P "${_path%/*}/" || exit 2
    _script=${PWD%/}/$_self
  fi
}

_is_own_call() {
  if [ -z "$_file" ]; then
    [ "$PWD" = "$_home" ] || return 1
    case $makefile in GNUmakefile | [Mm]akefile) return 0 ;; esac
    ! _flag as-make || return 1
    return 0
  fi
  _absolute "$_home/${makefile%% *}"
  _own_makefile=$_path
  _absolute "$_file"
  [ "$_path" = "$_own_makefile" ] || [ "$_path" = "$_script" ]
}

# ARGUMENT...: runs another makefile's script, or make if it has none.
_hand_over() {
  _find_script_for "${_file:-Makefile}"
  cd "$_first_folder" || exit 2
  if [ "$_file_count" -lt 2 ] && [ "$_path" != "$_script" ] && _is_runner "$_path"; then
    _replace_script /bin/sh "$_path" "$@"
  fi
  _become_real_make "$@"
}

# ARGUMENT...: only make has a database to print, and only of a makefile that is still there.
_ask_for_database() {
  for _w in ${_file:-GNUmakefile makefile Makefile}; do
    if [ "$_w" = - ] || [ -e "$_w" ]; then _become_real_make "$@"; fi
  done
  refuse "make -p needs the makefile, which is gone"
}

# ARGUMENT...
_become_real_make() {
  cd "$_first_folder" || exit 2
  [ "$1" != --as-make ] || shift
  _drop_own_make
  if [ "$_jobs" -gt 1 ] && _open_inherited_server; then
    _choose_address
    _pass_slots_on
  fi
  _replace_script make "$@"
}

# FILE: shared tasks and the support code have such names too, but they do not call main.
_is_runner() {
  [ -f "$1" ] && LC_ALL=C grep -q '^[[:blank:]a-z]*main "\$@"' "$1"
}

# Takes each folder in which "make" is a script like this one off the PATH.
_drop_own_make() {
  while :; do
    case :$PATH in *:*/mk2ts-make:*) ;; *) return 0 ;; esac
    _part=${PATH%%/mk2ts-make:*}
    PATH=${_part%"${_part##*:}"}${PATH#*/mk2ts-make:}
  done
}

# PROGRAM ARGUMENT...: starts it in this script's place, with the environment that came in.
_replace_script() {
  eval "unset LC_ALL; $_restore${_nl}exec \"\$@\" $_ends"
}

# Making the goals, and saying so where there was nothing to do.

_make_goals() {
  _typed_goals=$_goals
  [ -n "$_goals" ] || _take_default_goal
  _emit_words "$_goals"
  _emitted
  _needs=$it
  [ -n "$_searching" ] || [ -z "$_library" ] || _notice_search_paths
  [ -z "$_searching" ] || _locate_needs
  _goal_words=" $_needs "
  for _goal in $_goal_words; do _make_goal "$_goal" "$_started"; done
  _await "$_goal_words"
}

_take_default_goal() {
  _find .DEFAULT_GOAL
  _value .DEFAULT_GOAL
  _names "$it"
  set -- $it
  [ $# -gt 0 ] || _stop "No targets"
  [ $# -eq 1 ] || _stop ".DEFAULT_GOAL contains more than one target"
  _goals=$1
}

# WORD STARTED: the second is the number of recipes that ran before.
_make_goal() {
  [ -z "$_frozen_patterns" ] || _check_frozen_goal "$1"
  if [ -n "$_skips_intermediates" ] && _is_intermediate "${1%%/*}"; then _note_for_removal "$1"; fi
  eval "_old=\$_state${1%%/*}"
  case $_old:$_some_forgiven in
    :* | i:*) _update "$1" '' ;;
    f:1) _recall_failure "$1" '' ;;
  esac
  [ "$_started" -ne "$2" ] || _report_idle_goal "$1"
}

# WORD
_report_idle_goal() {
  eval "_old=\$_state${1%%/*}"
  case $_old in [fp]) return 0 ;; esac
  if _flag s || _flag q || _marked SILENT; then return 0; fi
  _file_of "$1"
  if _has_recipe "${1%%/*}" && ! _is_phony "$1"; then
    _say "'$_n' is up to date."
  else
    _say "Nothing to be done for '$_n'."
  fi
}

# --help, --version and --completion.

_print_help() {
  _print "Usage: sh $_self [FLAG...] [NAME=value...] [GOAL...]"
  _print_flags
}

_print_version() {
  _print "GNU Make 4.3${_nl}This is $_self, which mk2ts wrote to do what that make does."
}

# Two spaces end a flag.
_print_flags() {
  cat <<'END'
  --list              show tasks and variables
  --json              show them as JSON
  --why               say why each target is made
  --time              end with the time that each task took
  --completion SHELL  print a script that completes for bash, zsh or fish
  -j [N]              run N jobs at once
  -O[TYPE]            keep each job's output together: target, line, recurse or none
  -n                  print commands, run none
  -s                  do not print commands
  -k                  keep going after a failure
  -i                  ignore failures
  -B                  make everything
  -t                  touch instead of making
  -q                  exit with 1 if out of date
  -w                  print the folder
  -C DIR              use the script in another folder
  -f FILE             use another script
  -o FILE             take a file for old, and do not make it
  -W FILE             take a file for new
  -I DIR              look there for included files
  --eval TEXT         read assignments or prerequisites first
  --trace             print each command, and why it runs
  --help              show this
END
}

# SHELL
_print_completion() {
  _completion_functions "$1"
  # fish reads a backslash between single quotes too.
  _quoted_self=$(printf '%s\n' "$_self" | sed "s/['\\\\]/'\\\\&'/g")
  _print "_mk2ts_add sh '$_quoted_self'"
}

# What a completion script asks for: a word and its description on each line.
_print_words() {
  _list_tasks | awk -F '\t' '{ gsub(/\002/, " "); gsub(/\004/, " "); print $2 "\t" $3 }'
  _gather_variables
  for _name in $_listed_variables; do printf '%s=\t\n' "$_name"; done
  _print_flags | sed "s/^  \([-A-Za-z]*\).*  /\1$_tab/"
}

# Hints for a mistyped goal or variable. $_doubted lists the typed variables that nothing is known to read.

# WORD: prints the line of its input that is fewest edits away, if one is near. With "any_case", case is no edit.
_print_closest() {
  _word=$1 LC_ALL=C awk -v any_case="$2" '
    function least(a, b) { return a < b ? a : b }
    function distance(a, b, i, j, changed) {
      if (any_case != "" && toupper(a) == toupper(b)) return 0
      for (j = 0; j <= length(b); j++) row[0, j] = j
      for (i = 1; i <= length(a); i++) {
        row[i, 0] = i
        for (j = 1; j <= length(b); j++) {
          changed = row[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1))
          row[i, j] = least(least(row[i - 1, j], row[i, j - 1]) + 1, changed)
        }
      }
      return row[length(a), length(b)]
    }
    BEGIN {
      word = ENVIRON["_word"]
      best = least(2, int(length(word) / 2)) + 1
    }
    (edits = distance(word, $0)) < best {
      best = edits
      name = $0
    }
    END { print name }'
}

# GOAL
_suggest() {
  it=$(_list_tasks | cut -f 2 | _print_closest "$1")
  [ -z "$it" ] || it="Did you mean '$it'?"
  _say "'$1' is unknown. ${it:---list shows the tasks.}" >&2
}

# ASSIGNMENT
_doubt() {
  trim "${1%%[:+?=]*}"
  case $it in '' | .* | *[!-A-Za-z0-9_.]* | MAKE* | MFLAGS | GNUMAKEFLAGS | SHELL | CURDIR | [GV]PATH) return 0 ;; esac
  _is_read_by_make "$it" && return 0
  case "$_doubted " in *" $it "*) ;; *) _doubted="$_doubted $it" ;; esac
}

# NAME: it is read after all.
_note_look_up() {
  case "$_doubted " in *" $1 "*)
    _doubted="$_doubted "
    _doubted="${_doubted%%" $1 "*} ${_doubted#*" $1 "}"
    _doubted=${_doubted% }
    ;;
  esac
}

# Gives the hints now, unless a name may yet be computed. Then _leave does.
_settle_doubts() {
  _known_names="$_inputs $_defaulted ${_declared_names#"$_names_before_tasks"}"
  _mentioned=$(_print_mentions)
  for _name in $_mentioned; do
    case $_name in \?*) ;; *) _known_names="$_known_names $_name" ;; esac
  done
  for _name in $_known_names; do _note_look_up "$_name"; done
  case " $_mentioned " in *' ?set '*) _doubted='' ;; esac
  case " $_mentioned $_arguments" in *' ?value '* | *\$*) _hints_due=1 ;; *) _print_hints ;; esac
}

# Prints each doubted name that is a word of the owner's code or of a data file. Adds "?value" if the code looks up
# computed names, and "?set" if it asks about them in a way that leaves no trace.
_print_mentions() {
  IFS=$_nl
  set -- "$_script" $_module_files
  IFS=$_blank
  for _inclusion in $_included; do
    _show_blanks "${_inclusion#?}"
    case $_n in /*) ;; *) _n=./$_n ;; esac
    [ ! -f "$_n" ] || set -- "$@" "$_n"
  done
  # Each file comes as input, since awk takes a name with "=" for an assignment.
  for _path; do
    LC_ALL=C awk -v doubted="$_doubted" '
      function has_word(text, word, at) {
        for (text = " " text " "; (at = index(substr(text, 2), word)) > 0; text = substr(text, at + 1))
          if ((substr(text, at, 1) substr(text, at + 1 + length(word), 1)) !~ /[A-Za-z0-9_]/) return 1
        return 0
      }
      BEGIN { count = split(doubted, names, " ") }
      /^[ \t]*# ---- Support code/ { exit }
      has_word($0, "look_up") || has_word($0, "reexpand") || has_word($0, "evaluate") { printf "?value " }
      /(^|if |[!&|;{])[ \t]*(get|is_set|call|origin|flavor|value) +"[^" ]*[$]/ { printf "?set " }
      /expanded is_set |[|] (origin|flavor|value)[ }]|[{][{]call "[^" ]*[{][{]/ { printf "?set " }
      { for (i = 1; i <= count; i++) if (has_word($0, names[i])) printf "%s ", names[i] }' <"$_path"
  done
}

_print_hints() {
  for _name in $_doubted; do
    it=$(printf '%s\n' $_known_names | _print_closest "$_name" any_case)
    [ -z "$it" ] || _say "nothing here reads '$_name'. Did you mean '$it'?" >&2
  done
  _doubted=''
}

# --list, as text or as JSON.

# Prints a line for each task, with its section, name and description. In those, a tab is $_tabbed and a newline is
# $_record. Where no target looks like a task, all count.
_list_tasks() {
  _gather_targets
  _any_listed=''
  for _w in $_all_targets; do
    ! _is_task "${_w%%/*}" "${_w#*/}" || _list_target "$_w"
  done
  [ -z "$_any_listed" ] || return 0
  for _w in $_all_targets; do _list_target "$_w"; done
}

# KEY NAME
_is_task() {
  case $2 in *[./]*) ;; *) return 0 ;; esac
  _describe_target "$1"
  eval "[ -n \"\$_PHONY_$1\$_description\" ]"
}

# WORD
_list_target() {
  case ${1#*/} in .*) return 0 ;; esac
  _any_listed=1
  _describe_target "${1%%/*}"
  _show_blanks "${1#*/}"
  _subst_short "$_tab" "$_tabbed" "${_title:-Tasks}$_field$_n$_field$_description"
  _subst_short "$_nl" "$_record" "$it"
  _subst_short "$_field" "$_tab" "$it"
  printf '%s\n' "$it"
}

# KEY: sets $_description, and $_title to the section of the rule that has it, or else of the first rule.
_describe_target() {
  eval "_rest=\$_rules$1"
  _description='' _title=''
  IFS=$_record
  for _one in ${_rest%?}; do
    _count=${_one%%"$_field"*}
    eval "_text=\$_about$_count"
    if [ -n "$_text" ] || [ -z "$_title" ]; then eval "_title=\$_section$_count"; fi
    _description=${_text:-$_description}
  done
  IFS=$_blank
}

# Sets $_listed_variables to the names that a caller may want to set.
_gather_variables() {
  _listed_variables=$(printf '%s\n' $_inputs $_defaulted | grep -Ev '^(MAKE|SHELL$|\.)' | LC_ALL=C command sort -u)
}

_print_list() {
  _list_tasks | awk -F '\t' '
    {
      section[NR] = $1
      name[NR] = $2
      about[NR] = $3
      gsub(/\002/, "\t", about[NR])
      gsub(/\004/, "\n", about[NR])
      if (length($2) > width && length($2) <= 32) width = length($2)
    }
    END {
      for (i = 1; i <= NR; i++) {
        if (shown[section[i]]++) continue
        print section[i] ":"
        for (j = i; j <= NR; j++) {
          if (section[j] != section[i]) continue
          if (about[j] == "") print "  " name[j]
          else printf "  %-" width "s  %s\n", name[j], about[j]
        }
      }
    }'
  _gather_variables
  [ -z "$_listed_variables" ] || echo Variables:
  for _name in $_listed_variables; do
    _find "$_name"
    # A value may have come from a file of secrets.
    [ -z "$_reads_data" ] || _meta=''
    case $_meta in *f*) ;; 2*) _name="$_name${_text:+ = $_text}" ;; esac
    printf '  %s\n' "$_name"
  done
}

_print_json() {
  _gather_variables
  _list_tasks | _names=$_listed_variables LC_ALL=C awk -F '\t' '
    function quoted(text, done, at, mark) {
      for (at = 1; at <= length(text); at++) {
        mark = substr(text, at, 1)
        done = done (mark in escaped ? escaped[mark] : mark)
      }
      return "\"" done "\""
    }
    BEGIN {
      for (code = 1; code < 32; code++) escaped[sprintf("%c", code)] = sprintf("\\u%04x", code)
      escaped["\002"] = "\\t"
      escaped["\004"] = "\\n"
      escaped["\""] = "\\\""
      escaped["\\"] = "\\\\"
      printf "{\"tasks\":["
    }
    { printf "%s{\"name\":%s,\"about\":%s}", (NR > 1 ? "," : ""), quoted($2), quoted($3) }
    END {
      printf "],\"variables\":["
      count = split(ENVIRON["_names"], names, "\n")
      for (i = 1; i <= count; i++) printf "%s%s", (i > 1 ? "," : ""), quoted(names[i])
      print "]}"
    }'
}

# One run, from its arguments to its exit status. It calls the owner's functions: settings, and then tasks.

# ARGUMENT...
main() {
  _initialise
  _restarts=${MAKE_RESTARTS##*[!0-9]} _restarted=$MK2TS_RESTARTED
  unset MAKE_RESTARTS MK2TS_RESTARTED
  _quote_all "$@"
  _arguments=$_code
  settings
  _converted_include_dirs=$_include_dirs
  _read_makeflags "$GNUMAKEFLAGS"
  _read_makeflags "$MAKEFLAGS"
  _typed=1
  _read_arguments "$@"
  _typed=''
  if _flag h; then
    _print_help
    return 0
  fi
  if _flag v; then
    _print_version
    return 0
  fi
  case $_completion in bash | zsh | fish)
    _print_completion "$_completion"
    return 0
    ;;
  esac
  _enter_folder "$@"
  _reject_taken_names
  _join_job_server
  _catch_signals
  ! _flag time || _start_timing
  if [ -n "$_completion" ] || _flag json; then _answer_program; fi
  _read_everything
  if _flag list; then
    _print_list
    _leave 0
  fi
  [ -z "$_doubted" ] || _settle_doubts
  _assume_old
  # A makefile that -W outdates is remade only once.
  [ -n "$_restarts" ] || _assume_new
  _remake_makefiles
  _assume_new
  ! _marked NOTPARALLEL || _jobs=1
  _make_goals
  _leave "$_status"
}

# Another program reads the output, so all else goes to standard error.
_answer_program() {
  _sync=''
  _read_everything >&2
  if [ -n "$_completion" ]; then _print_words; else _print_json; fi
  _leave 0 >&2
}

_read_everything() {
  if [ -n "$_frozen" ]; then
    _require assumptions "This script is frozen"
    _check_frozen
  fi
  _flag s || [ "$_level$_directory" = 0 ] || _flags="$_flags w"
  ! _flag no-print-directory || _drop_flag w
  _check_sync
  case $_sync in line | target) _start_holding 0 ;; *) _announce_folder ;; esac
  _include_dirs=$_inherited_include_dirs${_include_dirs:+ $_include_dirs}
  _define_initial_variables
  _names_before_tasks=$_declared_names
  _read_tasks
  _finish_reading
  [ -z "$_sync" ] || _settle_sync
}

_check_sync() {
  case $_sync in '' | none | line | target | recurse) ;; *) _stop "unknown output-sync type '$_sync'" ;; esac
}

# The tasks may have changed -O and -j. Where each piece of output names its folder, the run as a whole does not.
_settle_sync() {
  _check_sync
  if [ "$_jobs" -gt 1 ] && [ "$_sync" != none ]; then _holding=$_sync; fi
  [ -n "$_held_output" ] || return 0
  _stop_holding
  case $_holding in line | target) ;; *) _announce_folder ;; esac
}

_announce_folder() {
  _flag w || return 0
  _entered=$PWD
  [ -n "$_restarted" ] || _say "Entering directory '$PWD'"
}

_remake_makefiles() {
  for _makefile in $makefile; do
    _key "$_makefile"
    _load "$_k/$_makefile"
    case $_maker:$_needs in ?*:*[!\ ]*) _remakes_makefiles=1 ;; esac
  done
  [ -n "$_remakes_makefiles" ] || return 0
  _require includes "A rule remakes '$makefile'"
  _remake_included
}

# MAKEFLAGS, which brings flags and assignments from a make above, and takes them to those below.

# TEXT
_read_makeflags() {
  [ -n "$1" ] || return 0
  _subst_short "\\\\" "$_field" "$1"
  _subst_short '$$' '$' "$it"
  _subst_short '\ ' "$_space" "$it"
  _subst_short "\\$_tab" "$_tabbed" "$it"
  _subst_short "$_nl" "$_record" "$it"
  set --
  for _w in $it; do
    _subst_short "$_field" "\\" "$_w"
    _subst_short "$_record" "$_nl" "$it"
    _show_blanks "$it"
    # A first word of letters is flags without their dash.
    case $#:$_n in 0:*=*) ;; 0:[A-Za-z]*) _n=-$_n ;; esac
    set -- "$@" "$_n"
  done
  _inherited=yes
  _read_arguments "$@"
  _inherited=''
}

# Takes up the flags that the tasks added.
_adopt_makeflags() {
  _jobs_given=$_jobs _tasks_are_read=1
  _find GNUMAKEFLAGS
  _value GNUMAKEFLAGS
  _read_makeflags "$it"
  _clear_gnumakeflags 5
  _find MAKEFLAGS
  _value MAKEFLAGS
  [ "$it" = "$_published_flags" ] || _read_makeflags "$it"
  _assign_arguments
  [ "$_jobs_given" -eq 1 ] || _jobs=$_jobs_given
  ! _flag no-print-directory || _drop_flag w
  ! _flag R || _drop_rule_variables
  ! _marked IGNORE || _flags="$_flags i"
}

# ORIGIN: its flags go on in MAKEFLAGS.
_clear_gnumakeflags() {
  _set_global GNUMAKEFLAGS '' "$1"
}

# TEXT: sets $it to it as one word of MAKEFLAGS.
_escape_for_makeflags() {
  _subst_short "\\" "\\\\" "$1"
  _subst_short ' ' '\ ' "$it"
  _subst_short "$_tab" "\\$_tab" "$it"
  _subst_short '$' '$$' "$it"
}

# Sets MAKEFLAGS and MFLAGS. Flags with a value and the assignments are in them only once the tasks are read.
_publish_flags() {
  _passed=''
  for _w in B e i k n q r R s t w; do
    ! _flag "$_w" || _passed=$_passed$_w
  done
  [ -z "$_tasks_are_read" ] || _pass_flags_with_values
  for _w in trace no-print-directory warn-undefined-variables; do
    ! _flag "$_w" || _passed="$_passed --$_w"
  done
  case $_passed in '' | ' '*) _publish MFLAGS "${_passed# }" ;; *) _publish MFLAGS "-$_passed" ;; esac
  _published_flags=$_passed$_passed_evaluations
  it=''
  if [ -n "$_tasks_are_read" ] && is_set MAKEOVERRIDES; then
    get MAKEOVERRIDES
    it=" -- $it"
  fi
  _publish MAKEFLAGS "$_published_flags$it"
}

# Adds them to $_passed.
_pass_flags_with_values() {
  for _w in $_include_dirs; do
    _show_blanks "$_w"
    _escape_for_makeflags "$_n"
    _passed="$_passed -I$it"
  done
  [ -z "$_jobs_are_named" ] || _passed="$_passed -j${_jobs#9999}"
  _passed=$_passed${_load_limit:+ -l$_load_limit}${_sync:+ -O$_sync}
  case $_jobs:$_server in 1:* | 9999:) return 0 ;; esac
  _subst_short ' ' '\ ' "$_address"
  _passed="$_passed --jobserver-auth=$it"
}

# NAME TEXT: the command line's value or an override stays. Under -e the tasks cannot assign to it.
_publish() {
  _may_export "$1"
  eval "_old=\$_gm$1"
  case $_old in
    [45]*) return 0 ;;
    *n*) _meta=2rn ;;
    *) _meta=2rx ;;
  esac
  if [ -z "$_tasks_are_read" ] && _flag e; then _meta=3rx; fi
  eval "_gm$1=\$_meta _gv$1=\$2"
}

# Goals, assignments and flags. With $_inherited they come from MAKEFLAGS, where only what is known counts.

# ARGUMENT...: flags and NAME=value that were given at conversion, as if typed on each run.
default_arguments() {
  _read_arguments "$@"
}

# ARGUMENT...
_read_arguments() {
  _flags_ended=''
  while [ $# -gt 0 ]; do
    _argument=$1 _option='' _more_options=''
    shift
    case $_flags_ended$_argument in
      --) _flags_ended=1 ;;
      "$_flags_ended-") ;;
      --*) _split_long_option "$_argument" ;;
      -?*) _split_short_option "$_argument" ;;
      *) _read_operand "$_argument" ;;
    esac
    [ -n "$_option" ] || continue
    if [ $# -gt 0 ] && _takes_next_argument "$1"; then
      _option_value=$1
      shift
    fi
    _apply_option "$_option" "$_option_value"
    [ -z "$_more_options" ] || set -- "-$_more_options" "$@"
  done
}

# ARGUMENT: an assignment or a goal.
_read_operand() {
  if _split_assignment "$1"; then
    _quote "$1"
    _assignments="$_assignments $_q"
    case $_assigned_name:$_assigned_text in MAKELEVEL:*[!0-9]*) ;; MAKELEVEL:?*) _level=$_assigned_text ;; esac
    if [ -n "$_typed" ] && [ -z "$_restarted" ] && ! _flag as-make; then _doubt "$1"; fi
  elif [ -z "$_inherited" ]; then
    _typed_name "$1"
    _goals="$_goals $it"
  fi
}

# NAME: sets $it to the name of a file that was typed, as a rule would have it.
_typed_name() {
  _hide_blanks "$1"
  _name=$it
  _drop_this_folder
  _in_home "$_name"
}

# ARGUMENT: sets $_option to its first letter, and $_option_value to the others.
_split_short_option() {
  _option_value=${1#-?}
  _option=${1%"$_option_value"}
  _option=${_option#-}
}

# ARGUMENT: sets $_option, to a letter if it has one, and $_option_value.
_split_long_option() {
  _spelling=${1%%=*}
  _option_value=${1#"$_spelling"}
  _option_value=${_option_value#=}
  _find_long_option "${_spelling#--}"
  case $_option:$1 in
    [CEfIjlOoW]:* | debug:* | completion:* | jobserver-*:* | sync-mutex:* | explain:* | graph:*) ;;
    ?*:*=*) _reject_option "option '--$_full_name' doesn't allow an argument" ;;
  esac
}

# NAME: sets $_option and $_full_name. Only make's own flags may be shortened.
_find_long_option() {
  _option=$1 _full_name=$1
  case $1 in list | why | json | time | completion | watch | graph | explain | as-make) return 0 ;; esac
  _option='' _possible='' _is_ambiguous=''
  for _w in B=always-make C=directory debug e=environment-overrides E=eval f=file f=makefile h=help i=ignore-errors \
    I=include-dir j=jobs k=keep-going l=load-average l=max-load L=check-symlink-times n=just-print n=dry-run n=recon \
    o=old-file o=assume-old O=output-sync p=print-data-base q=question r=no-builtin-rules R=no-builtin-variables \
    s=silent s=quiet no-silent S=no-keep-going S=stop t=touch trace v=version w=print-directory no-print-directory \
    W=what-if W=new-file W=assume-new warn-undefined-variables jobserver-auth jobserver-fds sync-mutex; do
    case ${_w#?=} in "$1"*) ;; *) continue ;; esac
    [ "${_option:-${_w%=*}}" = "${_w%=*}" ] || _is_ambiguous=1
    _option=${_w%=*} _full_name=${_w#?=}
    [ "$_full_name" != "$1" ] || return 0
    _possible="$_possible '--$_full_name'"
  done
  [ -n "$_option" ] || _reject_option "unrecognized option '$_argument'"
  [ -z "$_is_ambiguous" ] || _reject_option "option '$_argument' is ambiguous; possibilities:$_possible"
}

# COMPLAINT: in MAKEFLAGS a faulty flag is passed over.
_reject_option() {
  [ -n "$_inherited" ] || _stop "$1"
  _option=''
}

# ARGUMENT: whether it is the value of $_option.
_takes_next_argument() {
  case $_argument in --*=*) return 1 ;; esac
  case $_option:$_option_value:$1 in
    j::*[!0-9]* | j::) return 1 ;;
    [CEfIjoW]::* | l::[0-9.]* | completion::* | jobserver-*::* | sync-mutex::*) return 0 ;;
  esac
  return 1
}

# Reading the owner's tasks.

# Sets the variables that exist before the first line of a makefile.
_define_initial_variables() {
  _keeps_sources=1
  _import_environment
  _clear_gnumakeflags 1
  _assign_arguments
  _define_overrides
  _has_part reflection || _keeps_sources=''
  verbatim assign CURDIR "$PWD"
  _set_global .DEFAULT_GOAL '' 2
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  [ ! -t 1 ] || _name_terminal MAKE_TERMOUT 6<&1
  [ ! -t 2 ] || _name_terminal MAKE_TERMERR 6<&2
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || verbatim as_default assign MAKECMDGOALS "$_n"
  _publish_flags
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
}

# NAME: unless it is set, it names the terminal that descriptor 6 is.
_name_terminal() {
  _find "$1"
  [ -n "$_meta" ] || _set_global "$1" "$(tty <&6 || :)" 0x
}

_start_makefile_list() {
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  verbatim assign MAKEFILE_LIST "${_file#./}"
  _included=+${_file#./}
}

# An owner's function "declarations" says more about the converted makefiles, and then calls tasks itself.
_read_tasks() {
  # make lists its folder to find a makefile, or else once it has read the one that it was given.
  case $_file$makefile in GNUmakefile | [Mm]akefile) _list_own_folder ;; esac
  if _flag r; then _no_built_in_rules=1; else _default_suffixes; fi
  eval "set -- $_evaluations"
  for _evaluation; do _read_text "$_evaluation" "--eval '$_evaluation'"; done
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  _start_makefile_list
  if { true 5<&0; } 2>/dev/null; then exec 5<&0; else exec 5</dev/null; fi
  if [ -n "$_first_format" ]; then
    _reject_here_documents
    _call_tasks
    return 0
  fi
  _declaring=1
  _call_tasks </dev/null
  _declaring=''
}

_call_tasks() {
  if PATH=/dev/null command -v declarations >/dev/null 2>&1; then declarations; else tasks; fi
}

# With $_first_format every statement is verbatim, and would ignore one in silence.
_reject_here_documents() {
  it=$(LC_ALL=C sed -n '/^# ---- Support code/q; /^ *task [^#]*<</=; /^ *rule [^#]*<</=' <"$_script")
  [ -z "$it" ] || _stop "$_self:${it%%"$_nl"*}: a here-document needs the setting _first_format to be removed"
}

# FILE: runs the statements of a file that several scripts share. Its path starts from the file that names it.
load_tasks() {
  set -- "${_module_folder:-${_script%/*}}/$1" "$_module_folder" # FILE FOLDER_BEFORE
  [ -f "$1" ] || _stop "$1: No such file or directory"
  _reject_names_taken_in "$1"
  _module_files=$_module_files$1$_nl _module_folder=${1%/*}
  # shellcheck source=/dev/null
  . "$1"
  _module_folder=$2
}

_list_own_folder() {
  ! _has_part functions || _list_folder ''
}

_finish_reading() {
  _list_own_folder
  [ -z "$_help_line" ] || _write_help_lines
  if _has_part patterns || _has_part vpath; then _notes_mentions=1; fi
  _adopt_makeflags
  _all_slots=$_jobs
  _publish_flags
  case "$_declared_names " in *' .EXTRA_PREREQS '*)
    _require special-rules "The tasks set .EXTRA_PREREQS"
    _extra_needs=1
    ;;
  esac
  _settle_suffixes
  [ -z "$_patterns" ] || _index_patterns
  _notice_search_paths
  if _flag n || _flag t || _flag q; then _pretending=1; fi
  ! _flag B || _always=1
  ! _flag trace || _tracing=1
}

_notice_search_paths() {
  if is_set VPATH; then
    _require vpath "VPATH is set"
  elif [ -n "$_library" ]; then
    _require vpath "'$_library' is a library to search for"
  elif [ -z "$_search_paths" ]; then
    return 0
  fi
  _start_searching
}

# A shell has one set of function names, in which a later definition silently replaces an earlier one.

# Stops if the owner's code defines one of $_function_names.
_reject_taken_names() {
  _reject_names_taken_in "$_script"
}

# FILE
_reject_names_taken_in() {
  _taken=$(_print_taken_name <"$1")
  [ -n "$_taken" ] || return 0
  _stop "${1##*/}:${_taken% *}: the support code has a function '${_taken#* }'. Give yours another name"
}

# Prints the line and the name of the first such definition that is not inside a quoted text or a here-document.
_print_taken_name() {
  LC_ALL=C awk -v taken=" $_function_names " '
    function follow_quotes(line, at, mark) {
      if (ending != "") {
        if (line ~ "^\t*" ending "$") ending = ""
        return
      }
      for (at = 1; at <= length(line); at++) {
        mark = substr(line, at, 1)
        if (mark == "\\" && quote != "\047") at++
        else if (quote != "") quote = mark == quote ? "" : quote
        else if (mark == "\047" || mark == "\"") quote = mark
        else if (mark == "#" && substr(" " line, at, 1) ~ /[ \t;]/) return
        else if (substr(line, at) ~ /^<<-? *["\047]?[A-Za-z]/ && match(substr(line, at), /[A-Za-z][A-Za-z0-9_]*/))
          ending = substr(line, at + RSTART - 1, RLENGTH)
      }
    }
    /^[ \t]*# ---- Support code/ { exit }
    { lines[NR] = $0 }
    /^[ \t]*[a-z_]+ *\(\)/ {
      name = $1
      sub(/\(.*/, "", name)
      if (!index(taken, " " name " ")) next
      while (followed < NR - 1) follow_quotes(lines[++followed])
      if (quote ending != "") next
      print NR, name
      exit
    }'
}

# NAME: whether make itself may read the variable.
_is_read_by_make() {
  _text='MAKE MAKE_COMMAND MAKE_VERSION MAKE_HOST MAKEFILES SUFFIXES .FEATURES'
  _text=$_text' .INCLUDE_DIRS .LOADED .RECIPEPREFIX .VARIABLES AR ARFLAGS AS CC CO COFLAGS'
  _text=$_text' CTANGLE CWEAVE CXX FC GET LD LEX LINT M2C MAKEINFO OBJC PC RM TANGLE TEX'
  _text=$_text' TEXI2DVI WEAVE YACC OUTPUT_OPTION .LIBPATTERNS CHECKOUT,v COMPILE.C COMPILE.cpp'
  _text=$_text' LINK.C LINK.cpp CPP F77 F77FLAGS COMPILE.F COMPILE.S COMPILE.c COMPILE.cc'
  _text=$_text' COMPILE.def COMPILE.f COMPILE.m COMPILE.mod COMPILE.p COMPILE.r COMPILE.s LEX.l'
  _text=$_text' LEX.m LINK.F LINK.S LINK.c LINK.cc LINK.f LINK.m LINK.o LINK.p LINK.r LINK.s'
  _text=$_text' LINT.c PREPROCESS.F PREPROCESS.S PREPROCESS.r YACC.m YACC.y FFLAGS CPPFLAGS'
  _text=$_text' TARGET_ARCH ASFLAGS TARGET_MACH CFLAGS CXXFLAGS M2FLAGS DEFFLAGS OBJCFLAGS'
  _text=$_text' MODFLAGS PFLAGS RFLAGS LFLAGS LDFLAGS LINTFLAGS YFLAGS LOADLIBES LDLIBS'
  _text=$_text' TEXI2DVI_FLAGS MAKEINFO_FLAGS GFLAGS SCCS_OUTPUT_OPTION'
  case " $_text " in *" $1 "*) return 0 ;; esac
  return 1
}

# SHELL: prints the functions of its completion script.
_completion_functions() {
  case $1 in
    bash)
      cat <<'END'
_mk2ts_complete() {
  local line=${COMP_LINE:0:COMP_POINT} file=$1 interpreter= name about
  local word=${line##*[^\\] }
  if [[ $_mk2ts_runners != */"${1##*/}"/* ]]; then
    interpreter=$1 file=${COMP_WORDS[1]}
    [[ $COMP_CWORD -gt 1 && $_mk2ts_runners == */"${file##*/}"/* ]] || { _mk2ts_delegate "$@"; return; }
  fi
  COMPREPLY=()
  compopt -o default +o filenames +o nospace 2>/dev/null
  [[ $3 != -[CfW] && $word != *=* ]] || return 0
  [[ $file != '~/'* ]] || file=$HOME/${file#??}
  while IFS=$'\t' read -r name about; do
    printf -v name %q "$name"
    [[ $name == "$word"* && ($name != -* || $word == -*) ]] && COMPREPLY+=("${name#"${word%"$2"}"}")
  done < <($interpreter "$file" --completion words 2>/dev/null </dev/null)
  # Bash 3 has no compopt, but adds no space while there are two answers.
  [[ ${#COMPREPLY[@]}:${COMPREPLY-} != 1:*= ]] || compopt -o nospace 2>/dev/null || COMPREPLY+=("$COMPREPLY ")
}
_mk2ts_delegate() {
  local before=_mk2ts_before_${1##*/} loader
  [[ -z ${!before-} ]] || { "${!before}" "$@"; return; }
  loader=$(complete -p -D 2>/dev/null) && [[ $loader =~ -F\ ([^ ]+) ]] || return 0
  "${BASH_REMATCH[1]}" "${1##*/}" "$2" "$3"
  [[ $? == 124 ]] && _mk2ts_wrap "${1##*/}" && return 124
}
_mk2ts_wrap() {
  local spec=$(complete -p "$1" 2>/dev/null) before=:
  [[ $spec != *_mk2ts_complete* ]] || return 0
  [[ ! $spec =~ -F\ ([^ ]+) ]] || before=${BASH_REMATCH[1]}
  printf -v "_mk2ts_before_$1" %s "${spec:+$before}"
  spec=${spec:-complete -o bashdefault -o default $1}
  eval "${spec% *} -F _mk2ts_complete $1"
}
_mk2ts_add() {
  _mk2ts_runners=${_mk2ts_runners-}/$2/
  complete -o default -F _mk2ts_complete -- "$2"
  _mk2ts_wrap "$1"
}
END
      ;;
    zsh)
      cat <<'END'
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
typeset -gA _mk2ts_runners _mk2ts_before
_mk2ts_complete() {
  local file=${(Q)words[1]} interpreter line entry
  local -a tasks variables
  if [[ -z $_mk2ts_runners[$file:t] ]]; then
    interpreter=$file file=${(Q)words[2]}
    if [[ $CURRENT -le 2 || -z $_mk2ts_runners[$file:t] ]]; then
      eval "${_mk2ts_before[$interpreter:t]:-_default}"
      return
    fi
  fi
  if [[ $words[CURRENT-1] == -[CfW] ]] || compset -P 1 '*='; then _files; return; fi
  for line in ${(f)"$($interpreter ${file/#\~\//$HOME/} --completion words 2>/dev/null </dev/null)"}; do
    [[ $line != -* || $PREFIX == -* ]] || continue
    entry=${${${line%%$'\t'*}//\\/\\\\}//:/\\:}
    line=${line#*$'\t'}
    if [[ $entry == *= ]]; then variables+=("$entry${line:+:$line}"); else tasks+=("$entry${line:+:$line}"); fi
  done
  _describe task tasks -- variables -S '' || _files
}
_mk2ts_add() {
  [[ $_comps[$1] == _mk2ts_complete ]] || _mk2ts_before[$1]=$_comps[$1]
  _mk2ts_runners[$2]=1
  _comps[$1]=_mk2ts_complete _comps[$2]=_mk2ts_complete
}
END
      ;;
    fish)
      cat <<'END'
function _mk2ts_runner
  set -l words (commandline -opc)
  string match -qr -- '^-[CfW]$' $words[-1]; and return 1
  string match -q -- '*=*' (commandline -ct); and return 1
  for count in 1 2
    contains -- (string replace -r -- '.*/' '' "$words[$count]") $_mk2ts_runners; or continue
    string replace -r -- '^~/' $HOME/ $words[1..$count]
    return 0
  end
  return 1
end
function _mk2ts_complete
  set -l runner (_mk2ts_runner)
  set -l wanted '^[^-].*'
  string match -q -- '-*' (commandline -ct); and set wanted '^-.*'
  $runner --completion words 2>/dev/null </dev/null | string match -r -- $wanted
end
function _mk2ts_add
  for name in $argv
    contains -- $name $_mk2ts_commands; and continue
    set -ga _mk2ts_commands $name
    complete -c $name -f -n '_mk2ts_runner >/dev/null' -a '(_mk2ts_complete)'
  end
  set -ga _mk2ts_runners $argv[2]
end
END
      ;;
  esac
}

# == Core: what make has built in ==

# NAME: sets $_text for a variable that describes make.
_own_variable() {
  case $1 in
    MAKE) _text='$(MAKE_COMMAND)' ;;
    MAKE_COMMAND) _text='make' ;;
    MAKE_VERSION) _text='4.3' ;;
    MAKE_HOST) _text='' ;;
    MAKEFILES) _text='' ;;
    SUFFIXES)
      _text='.out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def'
      _text=$_text' .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el'
      ;;
    .FEATURES)
      _text='target-specific order-only second-expansion else-if shortest-stem undefine'
      _text=$_text' oneshell nocomment grouped-target extra-prereqs archives jobserver output-sync'
      _text=$_text' check-symlink'
      ;;
    .INCLUDE_DIRS) _text='/usr/local/include /usr/include /usr/include' ;;
    .LOADED) _text='' ;;
    .RECIPEPREFIX) _text='' ;;
    .VARIABLES) _text='' ;;
    *) return 1 ;;
  esac
}

# NAME: the same for one that serves its rules.
_rule_variable() {
  case $1 in
    AR) _text='ar' ;;
    ARFLAGS) _text='rv' ;;
    AS) _text='as' ;;
    CC) _text='cc' ;;
    CO) _text='co' ;;
    COFLAGS) _text='' ;;
    CTANGLE) _text='ctangle' ;;
    CWEAVE) _text='cweave' ;;
    CXX) _text='g++' ;;
    FC) _text='f77' ;;
    GET) _text='get' ;;
    LD) _text='ld' ;;
    LEX) _text='lex' ;;
    LINT) _text='lint' ;;
    M2C) _text='m2c' ;;
    MAKEINFO) _text='makeinfo' ;;
    OBJC) _text='cc' ;;
    PC) _text='pc' ;;
    RM) _text='rm -f' ;;
    TANGLE) _text='tangle' ;;
    TEX) _text='tex' ;;
    TEXI2DVI) _text='texi2dvi' ;;
    WEAVE) _text='weave' ;;
    YACC) _text='yacc' ;;
    OUTPUT_OPTION) _text='-o $@' ;;
    .LIBPATTERNS) _text='lib%.so lib%.a' ;;
    CHECKOUT,v) _text='+$(if $(wildcard $@),,$(CO) $(COFLAGS) $< $@)' ;;
    COMPILE.C) _text='$(COMPILE.cc)' ;;
    COMPILE.cpp) _text='$(COMPILE.cc)' ;;
    LINK.C) _text='$(LINK.cc)' ;;
    LINK.cpp) _text='$(LINK.cc)' ;;
    CPP) _text='$(CC) -E' ;;
    F77) _text='$(FC)' ;;
    F77FLAGS) _text='$(FFLAGS)' ;;
    COMPILE.F) _text='$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.S) _text='$(CC) $(ASFLAGS) $(CPPFLAGS) $(TARGET_MACH) -c' ;;
    COMPILE.c) _text='$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.cc) _text='$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.def) _text='$(M2C) $(M2FLAGS) $(DEFFLAGS) $(TARGET_ARCH)' ;;
    COMPILE.f) _text='$(FC) $(FFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.m) _text='$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.mod) _text='$(M2C) $(M2FLAGS) $(MODFLAGS) $(TARGET_ARCH)' ;;
    COMPILE.p) _text='$(PC) $(PFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.r) _text='$(FC) $(FFLAGS) $(RFLAGS) $(TARGET_ARCH) -c' ;;
    COMPILE.s) _text='$(AS) $(ASFLAGS) $(TARGET_MACH)' ;;
    LEX.l) _text='$(LEX) $(LFLAGS) -t' ;;
    LEX.m) _text='$(LEX) $(LFLAGS) -t' ;;
    LINK.F) _text='$(FC) $(FFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.S) _text='$(CC) $(ASFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_MACH)' ;;
    LINK.c) _text='$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.cc) _text='$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.f) _text='$(FC) $(FFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.m) _text='$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.o) _text='$(CC) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.p) _text='$(PC) $(PFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.r) _text='$(FC) $(FFLAGS) $(RFLAGS) $(LDFLAGS) $(TARGET_ARCH)' ;;
    LINK.s) _text='$(CC) $(ASFLAGS) $(LDFLAGS) $(TARGET_MACH)' ;;
    LINT.c) _text='$(LINT) $(LINTFLAGS) $(CPPFLAGS) $(TARGET_ARCH)' ;;
    PREPROCESS.F) _text='$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -F' ;;
    PREPROCESS.S) _text='$(CC) -E $(CPPFLAGS)' ;;
    PREPROCESS.r) _text='$(FC) $(FFLAGS) $(RFLAGS) $(TARGET_ARCH) -F' ;;
    YACC.m) _text='$(YACC) $(YFLAGS)' ;;
    YACC.y) _text='$(YACC) $(YFLAGS)' ;;
    *) return 1 ;;
  esac
}

# The defaults that .POSIX brings.
_set_posix_variables() {
  _set_global .SHELLFLAGS -ec 0
  _set_global CC c99 0
  _set_global CFLAGS -O1 0
  _set_global FC fort77 0
  _set_global FFLAGS -O1 0
  _set_global SCCSGETFLAGS -s 0
  _set_global ARFLAGS -rvU 0
}

# The suffixes that make knows.
_default_suffixes() {
  _suffixes='.out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def'
  _suffixes=$_suffixes' .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el'
}

# SUFFIX: sets $_sources to those from which a chain of built-in rules leads to it.
_built_in_sources() {
  case $1 in
    '') _sources='.o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh .l .y .w .ch .web .lm .ym' ;;
    .o) _sources='.c .cc .C .cpp .p .f .F .m .r .s .S .mod .l .y .w .ch .web .lm .ym' ;;
    .f) _sources='.F .r .l' ;;
    .dvi) _sources='.texi .texinfo .txinfo .tex .w .web .ch' ;;
    .info) _sources='.texi .texinfo .txinfo' ;;
    .s) _sources='.S' ;;
    .sym) _sources='.def' ;;
    .ln) _sources='.c .l .y .w .ch' ;;
    .c) _sources='.l .y .w .ch' ;;
    .r) _sources='.l' ;;
    .m) _sources='.lm .ym' ;;
    .tex) _sources='.w .web .ch' ;;
    .p) _sources='.web' ;;
    .out) _sources='%' ;;
    *) _sources='' ;;
  esac
}

# Sets $_to and $_from to the suffixes in make's own patterns.
_built_in_pattern_suffixes() {
  _to='.out .c .tex'
  _from='% .w .ch'
}

# == Part: assumptions ==

# A frozen script holds the values of its conversion, and refuses what would change them.

# NAME [TEXT]: what the environment had at conversion. Without a text it had no such variable.
frozen_environment() {
  _find "$1"
  case $#:$_meta in
    2:1*f*) return 0 ;;
    2:1*) [ "$_text" != "$2" ] || return 0 ;;
    2:* | 1:1*) ;;
    *) return 0 ;;
  esac
  refuse "This script is frozen, and $1 in the environment differs from the conversion's"
}

_check_frozen() {
  if [ -n "$_evaluations$_inherited_include_dirs" ] || [ "$_include_dirs" != "$_converted_include_dirs" ]; then
    refuse "This script is frozen, and --eval or -I could change its values"
  fi
  eval "set -- $_assignments"
  for _word; do
    case $_field$_frozen_assignments in *"$_field$_word$_field"*) continue ;; esac
    refuse "This script is frozen, and '$_word' was not given at conversion"
  done
  _assignments=''
  for _word in $_goals; do
    case " $_frozen_other_goals " in *" $_word "*) _frozen_goals=$_nl ;; esac
  done
  it=${_goals# }
  [ "${_frozen_goals-$it}" = "$it" ] && return 0
  refuse "This script is frozen, and the goals '$it' change its values: they need --goal"
}

# WORD
_check_frozen_goal() {
  if [ -e "${1#*/}" ] || eval "[ -n \"\$_rules${1%%/*}\$_PHONY_${1%%/*}\" ]"; then return 0; fi
  refuse "This script is frozen, and a pattern may make '${1#*/}': it needs --goal"
}

# Tests of what was assumed when $(eval) became code. LINE is a place in a makefile that stays, if any.

# VALUE PLACE [LINE]: a value that a template puts into a makefile's text, where it must not be read as syntax.
plain() {
  trim "$1"
  case $2:$it in word:*[$_blank]*) it=$_nl ;; *) it=$1 ;; esac
  case $2:$it in
    *"$_nl"* | *\\) ;;
    references:*) return 0 ;;
    *\$* | value:*\#* | argument:*[,\(\)\{\}]* | names:*[\#:\;=]* | word:*[\#:\;=]*) ;;
    *) return 0 ;;
  esac
  refuse "${3:-A statement} puts '$1' into a template, where make would read part of it as syntax"
}

# PLACE VALUE: the same, for a placeholder.
plain_in() {
  plain "$2" "$1"
}

# NAME: the value of a template that became a function, and has no text left.
compiled() {
  refuse "The template '$1' became code, and its text is gone"
}

# TAG ASSIGNMENT...: the variable is a template that became a function, so giving it another text is refused.
as_template() {
  _modifiers=${_modifiers}t _template_at=$1
  shift
  "$@"
}

# NAME [TAG]: declares that a template became a function. The tag tells several definitions apart.
template() {
  verbatim as_template "${2:-1}" lazy "$1" from compiled "$1"
}

# For _store, where the assignment or the variable is a template.
_guard_template() {
  case $_how:$_old:$_wins in
    *t*:*t*:* | *t*:*:1) [ -z "$_wins" ] || eval "_template_of$_k=\$_template_at" ;;
    *t*:*: | *:*t*:1) refuse "'$_variable' is a template, and cannot be given another text" ;;
  esac
}

# NAME: the tag of the template's present definition.
defined_at() {
  _find "$1"
  it=''
  case $_meta in *t*) eval "it=\$_template_of$_k" ;; esac
}

# VALUE [LINE]: a line that is only there for its effects. Any text it leaves would be a statement of its own.
expect_blank() {
  trim "$1"
  case $it in
    '') ;;
    *:* | \;*) refuse "${2:-A line} expands to '$1', which was not there at conversion" ;;
    *) _stop "missing separator" ;;
  esac
}

# VALUE EXPECTED WHAT: stops unless a value is what it was at conversion.
assume() {
  [ "$1" = "$2" ] || refuse "$3 was '$2' at conversion and is '$1' now"
}

# TEXT: the one name that an ifdef asks about.
only_name() {
  trim_end "$1"
  case $it in *[$_blank]*) _stop "invalid syntax in conditional" ;; esac
}

# PREREQUISITES
without_stem() {
  case $1 in *%*) refuse "The prerequisites '$1' hold a pattern that was not there at conversion" ;; esac
  it=$1
}

# NAME NAMES [LINE]: the name that one turn of a loop assigns, which must not be one that later turns read.
other_than() {
  case " $2 " in *" $1 "*) refuse "${3:-A loop} sets '$1', which the same \$(eval) reads" ;; esac
  it=$1
}

# == The parts that are here ==

_note_parts() {
  _parts='assumptions'
  set -- strip dirname notdir patsubst substitute trim_start trim_end trim refuse info warning error assign_text \
    built_in as_default overriding exported with_text undefine make_host export_all unexport_all export_variables \
    unexport_variables verbatim expanded remember equal empty get use is_set look_up reexpand assign lazy \
    by_default append inlined converted_file rule task section shell shell_lines run run_lines main \
    default_arguments load_tasks wildcard abspath realpath file dir suffix basename addprefix addsuffix join word \
    wordlist word_count firstword lastword compare same_number subst findstring filter filter_out sort or_else \
    choose call hold bind release bind_words origin flavor value frozen_environment plain plain_in compiled \
    as_template template defined_at expect_blank assume only_name without_stem other_than for_targets privately \
    built_in_rule matched_stem in_target_folder steps end_rule in_rule vpath include include_if_present evaluate \
    generated_file help_line about kept_lines
  _function_names=$*
  _stand_in functions wildcard abspath realpath file dir suffix basename addprefix addsuffix join word wordlist \
    word_count firstword lastword compare same_number subst findstring filter filter_out sort or_else choose
  _stand_in reflection call hold bind release bind_words origin flavor value
  _stand_in target-variables for_targets privately
  _stand_in patterns built_in_rule matched_stem in_target_folder
  _stand_in special-rules steps end_rule in_rule
  _stand_in vpath vpath
  _stand_in includes include include_if_present evaluate generated_file
  _stand_in kept-lines help_line about kept_lines
}

}

main "$@"
