# Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept.

# NAME TEXT: the lines of a makefile that some command reads. The copy has its full path, under the temporary folder.
kept_lines() {
  _absolute "$_home/$1"
  _is_deleted "$_path" || return 0
  _scratch
  _kept_names="$_kept_names ${1##*/}"
  _kept_copy=$_tmp/kept/files$_path
  _quote "$_kept_copy"
  _kept_copies="$_kept_copies $_q"
  mkdir -p "${_kept_copy%/*}" "$_tmp/kept/files$PWD"
  printf '%s\n' "$2" >"$_kept_copy"
  _print_reading_script >|"$_tmp/kept/reading.sh"
}

# It starts a program with the copies in place of their makefiles, and takes their folder out of what that prints.
# A program that changes a copy fails.
_print_reading_script() {
  printf '%s\n' 'copies=${0%/*}/files
    here=$copies/.$(pwd -P)/
    reads_copy=
    for word; do
      shift
      case $word in /*) copy=$copies$word ;; *) copy=$here$word ;; esac
      if [ -f "$copy" ]; then word=$copy reads_copy=1; fi
      set -- "$@" "$word"
    done
    [ -n "$reads_copy" ] || exec "$@"
    checksums() { find "$copies" -type f -exec cksum {} +; }
    before=$(checksums)
    "$@" >"$0.$$"
    status=$?
    if [ "$(checksums)" != "$before" ]; then
      printf "%s changed a deleted makefile, so the change is lost\n" "$1" >&2
      status=3
    fi
    as_pattern() { printf "%s\n" "$1" | sed "s|[][\\/.*^\$]|\\\\&|g"; }
    LC_ALL=C sed "s/$(as_pattern "$here")//g; s/$(as_pattern "$copies")//g" "$0.$$"
    exit $status'
}

# COMMAND: sets $it to the command that reads the copies.
_with_kept_lines() {
  it=$1
  for _name in $_kept_names; do
    case $1 in *"$_name"*)
      it=$(_print_reading_copies "$1")
      it=${it%.}
      return 0
      ;;
    esac
  done
}

# COMMAND: prints it and a dot, with that script before each program that may read a makefile, and with copies after
# "<". No argument is changed in the text, where it might be printed.
_print_reading_copies() {
  _text=$1 _names="$_kept_names " _folder=$_tmp/kept _here=$PWD LC_ALL=C awk '
    function quoted(word) {
      gsub(/\047/, "\047\"\047\"\047", word)
      return "\047" word "\047"
    }
    function last_step(word) {
      sub(/.*\//, "", word)
      return word
    }
    function take(pattern) {
      taken = match(substr(text, at), pattern) ? substr(text, at, RLENGTH) : ""
      at += length(taken)
      return taken != ""
    }
    function read_word(closer, word, is_quoted, mark) {
      while (at <= length(text)) {
        mark = substr(text, at, 1)
        if (mark == "`" && closer == "`") break
        if (take(is_quoted ? "^([$][(]|`)" : "^([$<>][(]|`)")) {
          read_commands(mark == "`" ? "`" : ")")
          word = word "$()"
        } else if (take("^\"")) is_quoted = !is_quoted
        else if (take("^\\\\.?")) word = word (taken == "\\\n" ? "" : substr(taken, 2))
        else if (!is_quoted && take("^\047[^\047]*\047?")) word = word substr(taken, 2, length(taken) - 2)
        else if (!is_quoted && index(" \t\r\n;&|()<>", mark)) break
        else word = word substr(text, at++, 1)
      }
      return word
    }
    function may_read(program, word) {
      if (program ~ /^(echo|printf|dirname|basename|make|git|find|rm|for|case|set|export|local|eval|exec|command|[[][[]|:)$/)
        return 0
      if (index(ENVIRON["_names"], " " last_step(word) " ")) return 1
      program = last_step(program)
      return index(word, "$") &&
        program ~ /^([ef]?grep|rg|[gmn]?awk|g?sed|perl|cat|head|tail|wc|cut|sort|nl|cksum|md5|md5sum|sha[0-9]*sum|diff|cmp)$/
    }
    function redirect(start, word, copy, line) {
      if (!index(ENVIRON["_names"], " " last_step(word) " ")) return
      copy = ENVIRON["_folder"] "/files" (word ~ /^\// ? "" : ENVIRON["_here"] "/") word
      if ((getline line <copy) < 0) return
      inserted[start] = quoted(copy)
      while (start < at) is_dropped[start++] = 1
    }
    function read_commands(closer, depth, program, program_start, arrow, start, word) {
      while (at <= length(text)) {
        if (take("^([ \t\r]+|\\\\\n|#[^\n]*)")) continue
        if (closer != "" && depth == 0 && substr(text, at, 1) == closer) break
        if (take("^[;&|()\n]")) {
          if (taken == "(") depth++
          if (taken == ")" && depth > 0) depth--
          program = ""
          continue
        }
        arrow = substr(text, at + 1, 1) != "(" && take("^[0-9]*[<>][<>&-]*[ \t]*") ? taken : ""
        start = at
        word = read_word(closer)
        if (arrow ~ /^[0-9]*<[ \t]*$/) redirect(start, word)
        if (arrow != "") continue
        if (program != "") {
          if (may_read(program, word)) inserted[program_start] = "/bin/sh " quoted(ENVIRON["_folder"] "/reading.sh") " "
        } else if (word !~ /^([A-Za-z0-9_]+=|(if|then|else|elif|while|until|do|time|[!{])$)/) {
          program = word
          program_start = start
        }
      }
      at++
    }
    BEGIN {
      text = ENVIRON["_text"]
      at = 1
      read_commands("")
      for (at = 1; at <= length(text); at++) printf "%s%s", inserted[at], is_dropped[at] ? "" : substr(text, at, 1)
      printf "."
    }' </dev/null
}
