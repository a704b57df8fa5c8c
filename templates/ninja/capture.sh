# PROGRAM ARGUMENT...: sets _value to the program's output, as $(shell) gives it.
# shellcheck shell=sh
_capture() {
  _value=$(exec "$@") || [ $? -ne 127 ] || _value=''
  case $_value in
    *[[:cntrl:]]*) _value=$(printf '%s\n' "$_value" | awk '{ sub(/\r$/, ""); printf "%s%s", (NR > 1 ? " " : ""), $0 }') ;;
  esac
}
