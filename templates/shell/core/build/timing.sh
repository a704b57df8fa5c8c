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
