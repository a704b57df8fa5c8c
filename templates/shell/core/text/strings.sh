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
