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
