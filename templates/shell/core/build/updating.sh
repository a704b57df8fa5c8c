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
