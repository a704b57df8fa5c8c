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
