# make's functions that count.

# TEXT WHAT: the number without leading zeros. WHAT names it in a complaint.
_whole_number() {
  trim "$1"
  case $1:$it in :* | *:*[!0-9]*) _stop "non-numeric $2: '$1'" ;; esac
  it=${it#"${it%%[!0]*}"}
  case $it in
    '') it=0 ;;
    ??????????*) it=999999999 ;;
  esac
}

# NUMBER TEXT
word() {
  _whole_number "$1" "first argument to 'word' function"
  [ "$it" -gt 0 ] || _stop "first argument to 'word' function must be greater than 0"
  _as_list "$2"
  set -- $_list
  eval "it=\${$it}"
}

# FIRST LAST TEXT: keeps the blanks between the words.
wordlist() {
  _whole_number "$1" "first argument to 'wordlist' function"
  _first=$it
  _whole_number "$2" "second argument to 'wordlist' function"
  _last=$it
  [ "$_first" -gt 0 ] || _stop "invalid first argument to 'wordlist' function: '$_first'"
  trim_start "$3"
  _rest=$it _count=1
  it=''
  while [ -n "$_rest" ] && [ "$_count" -le "$_last" ]; do
    _w=${_rest%%[$_white]*}
    _rest=${_rest#"$_w"}
    _gap=${_rest%%[!$_white]*}
    _rest=${_rest#"$_gap"}
    [ "$_count" -lt "$_first" ] || it=$it$_w$_gap
    _count=$((_count + 1))
  done
  trim_end "$it"
}

# TEXT
word_count() {
  _as_list "$1"
  set -- $_list
  it=$#
}

# TEXT
firstword() {
  _as_list "$1"
  set -- $_list
  it=$1
}

# TEXT
lastword() {
  _as_list "$1"
  set -- '' $_list
  eval "it=\${$#}"
}

# TEXT ORDINAL: an argument of intcmp as a number.
_integer() {
  trim "$1"
  _digits=${it#[-+]}
  case $_digits in '' | *[!0-9]*) _stop "non-numeric $2 argument to 'intcmp' function: '$1'" ;; esac
  _sign=${it%%[0-9]*}
  _digits=${_digits#"${_digits%%[!0]*}"}
  it=$((${_sign}1 * ${_digits:-0}))
}

# LEFT RIGHT: "<", "=" or ">".
compare() {
  _integer "$1" first
  _left=$it
  _integer "$2" second
  if [ "$_left" -lt "$it" ]; then
    it='<'
  elif [ "$_left" -gt "$it" ]; then
    it='>'
  else
    it='='
  fi
}

# LEFT RIGHT: the number that both stand for, if they are equal.
same_number() {
  compare "$1" "$2"
  if [ "$it" = '=' ]; then it=$_left; else it=''; fi
}
