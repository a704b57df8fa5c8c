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
