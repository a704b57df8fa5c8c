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
