# ---- Batches. Where a recipe only loops over calls of make, one look at the first call stands for all, until one of
# them has work. _batch is the path of their joint record. Beside it, "-state" says which stages that look has covered
# in this run, and "-next" names those that were found at rest without it.
# shellcheck shell=sh disable=SC2034,SC2154

load_batch() {
  _batch_run='' _members='' _covered=''
  # shellcheck source=/dev/null
  . "$_batch-state"
}

save_batch() {
  printf "_batch_run=%s _members='%s' _covered='%s'\\n" "$MK2TS_NINJA" "$_members" "$_covered" >"$_batch-state"
}

rests_in_batch() {
  [ -n "$_batch" ] || return 1
  load_batch
  if [ "$_batch_run" != "$MK2TS_NINJA" ]; then
    [ ! -s "$_batch-next" ] || renew_batch
    holds_at "$_batch" || _members=''
    _covered=$_members
    save_batch
  fi
  case " $_covered " in *" ${_stage##*/} "*) return 0 ;; esac
  return 1
}

# For a stage whose own record holds.
join_next_batch() {
  [ -n "$_batch" ] && [ -z "$_environment" ] || return 0
  case " $_members " in *" ${_stage##*/} "*) ;; *) echo "${_stage##*/}" >>"$_batch-next" ;; esac
}

# For a call that may change files.
end_batch() {
  [ -n "$_batch" ] || return 0
  load_batch
  _covered=''
  # The first call has not looked yet, and the next one may.
  [ "$_batch_run" != "$MK2TS_NINJA" ] || save_batch
}

renew_batch() (
  # shellcheck source=/dev/null
  . "$_helpers/library"
  # shellcheck source=/dev/null
  if [ -r "$_batch" ]; then . "$_batch"; fi
  _names=$(echo "$_members" | tr ' ' '\n' | sort -u - "$_batch-next")
  : >"$_batch-next"
  _members='' _parts='' _environment=''
  for _name in $_names; do
    _part=$_helpers/stages/$_name/records/whole
    if [ -s "$_part" ]; then _members="$_members$_name " _parts=$_parts$_part$_newline; fi
  done
  [ -z "$_parts" ] || join_records_at "$_batch" "$_parts" "$_members"
)
