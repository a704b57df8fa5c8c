// The scripts that --completion prints. Each asks the runner that is being typed for its words, and hands an
// interpreter's other arguments to the completion that was there before. Several runners share the functions.

const BASH_COMPLETION = `_mk2ts_complete() {
  local line=\${COMP_LINE:0:COMP_POINT} file=$1 interpreter= name about
  local word=\${line##*[^\\\\] }
  if [[ $_mk2ts_runners != */"\${1##*/}"/* ]]; then
    interpreter=$1 file=\${COMP_WORDS[1]}
    [[ $COMP_CWORD -gt 1 && $_mk2ts_runners == */"\${file##*/}"/* ]] || { _mk2ts_delegate "$@"; return; }
  fi
  COMPREPLY=()
  compopt -o default +o filenames +o nospace 2>/dev/null
  [[ $3 != -[CfW] && $word != *=* ]] || return 0
  [[ $file != '~/'* ]] || file=$HOME/\${file#??}
  while IFS=$'\\t' read -r name about; do
    printf -v name %q "$name"
    [[ $name == "$word"* && ($name != -* || $word == -*) ]] && COMPREPLY+=("\${name#"\${word%"$2"}"}")
  done < <($interpreter "$file" --completion words 2>/dev/null </dev/null)
  # Bash 3 has no compopt, but adds no space while there are two answers.
  [[ \${#COMPREPLY[@]}:\${COMPREPLY-} != 1:*= ]] || compopt -o nospace 2>/dev/null || COMPREPLY+=("$COMPREPLY ")
}
_mk2ts_delegate() {
  local before=_mk2ts_before_\${1##*/} loader
  [[ -z \${!before-} ]] || { "\${!before}" "$@"; return; }
  loader=$(complete -p -D 2>/dev/null) && [[ $loader =~ -F\\ ([^ ]+) ]] || return 0
  "\${BASH_REMATCH[1]}" "\${1##*/}" "$2" "$3"
  [[ $? == 124 ]] && _mk2ts_wrap "\${1##*/}" && return 124
}
_mk2ts_wrap() {
  local spec=$(complete -p "$1" 2>/dev/null) before=:
  [[ $spec != *_mk2ts_complete* ]] || return 0
  [[ ! $spec =~ -F\\ ([^ ]+) ]] || before=\${BASH_REMATCH[1]}
  printf -v "_mk2ts_before_$1" %s "\${spec:+$before}"
  spec=\${spec:-complete -o bashdefault -o default $1}
  eval "\${spec% *} -F _mk2ts_complete $1"
}
_mk2ts_add() {
  _mk2ts_runners=\${_mk2ts_runners-}/$2/
  complete -o default -F _mk2ts_complete -- "$2"
  _mk2ts_wrap "$1"
}
`;

const ZSH_COMPLETION = `(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
typeset -gA _mk2ts_runners _mk2ts_before
_mk2ts_complete() {
  local file=\${(Q)words[1]} interpreter line entry
  local -a tasks variables
  if [[ -z $_mk2ts_runners[$file:t] ]]; then
    interpreter=$file file=\${(Q)words[2]}
    if [[ $CURRENT -le 2 || -z $_mk2ts_runners[$file:t] ]]; then
      eval "\${_mk2ts_before[$interpreter:t]:-_default}"
      return
    fi
  fi
  if [[ $words[CURRENT-1] == -[CfW] ]] || compset -P 1 '*='; then _files; return; fi
  for line in \${(f)"$($interpreter \${file/#\\~\\//$HOME/} --completion words 2>/dev/null </dev/null)"}; do
    [[ $line != -* || $PREFIX == -* ]] || continue
    entry=\${\${\${line%%$'\\t'*}//\\\\/\\\\\\\\}//:/\\\\:}
    line=\${line#*$'\\t'}
    if [[ $entry == *= ]]; then variables+=("$entry\${line:+:$line}"); else tasks+=("$entry\${line:+:$line}"); fi
  done
  _describe task tasks -- variables -S '' || _files
}
_mk2ts_add() {
  [[ $_comps[$1] == _mk2ts_complete ]] || _mk2ts_before[$1]=$_comps[$1]
  _mk2ts_runners[$2]=1
  _comps[$1]=_mk2ts_complete _comps[$2]=_mk2ts_complete
}
`;

const FISH_COMPLETION = `function _mk2ts_runner
  set -l words (commandline -opc)
  string match -qr -- '^-[CfW]$' $words[-1]; and return 1
  string match -q -- '*=*' (commandline -ct); and return 1
  for count in 1 2
    contains -- (string replace -r -- '.*/' '' "$words[$count]") $_mk2ts_runners; or continue
    string replace -r -- '^~/' $HOME/ $words[1..$count]
    return 0
  end
  return 1
end
function _mk2ts_complete
  set -l runner (_mk2ts_runner)
  set -l wanted '^[^-].*'
  string match -q -- '-*' (commandline -ct); and set wanted '^-.*'
  $runner --completion words 2>/dev/null </dev/null | string match -r -- $wanted
end
function _mk2ts_add
  for name in $argv
    contains -- $name $_mk2ts_commands; and continue
    set -ga _mk2ts_commands $name
    complete -c $name -f -n '_mk2ts_runner >/dev/null' -a '(_mk2ts_complete)'
  end
  set -ga _mk2ts_runners $argv[2]
end
`;

/** `runner` is a file's name, such as tasks.ts, and `interpreter` is node or sh. */
export function completionScript(
  shell: "bash" | "zsh" | "fish",
  { runner, interpreter }: { runner: string; interpreter: string },
): string {
  const functions = { bash: BASH_COMPLETION, zsh: ZSH_COMPLETION, fish: FISH_COMPLETION };
  // fish reads a backslash between single quotes too.
  const quoted = runner.replace(/['\\]/g, "'\\$&'");
  return `${functions[shell]}_mk2ts_add ${interpreter} '${quoted}'\n`;
}
