# Completion for squall in bash. In zsh: autoload -U bashcompinit && bashcompinit, then source this.
_squall_options() {
  "$1" "$2" --help 2>/dev/null | sed '/^Examples/q' | grep -oE -- '(^| |\[)--?[a-z]+' | tr -d ' [' | sort -u
}

_squall() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} line=${COMP_LINE:0:COMP_POINT}
  local word=${line##* } choices='' files=true
  if [ "$COMP_CWORD" = 1 ]; then
    choices="$("$program" --help | sed -n 's/^  squall \([a-z]*\).*/\1/p' | sort -u) --help --version"
    files=false
  elif [[ $word == -* ]]; then
    choices="$(_squall_options "$program" "$command") --help"
    files=false
  elif [[ $word == analyses=* ]]; then
    choices=$("$program" analyses | cut -d ' ' -f 1)
  elif [[ $word == *=* ]]; then
    choices=$("$program" settings 2>/dev/null | sed -n "s/^${word%%=*}: .*(one of: \(.*\))\$/\1/p")
    [ -z "$choices" ] || files=false
  elif [[ $command =~ ^(run|xsec|me|show|settings)$ && -n $word && ${COMP_WORDS[COMP_CWORD - 1]} != -* ]]; then
    local sign='='
    [ "$command" != settings ] || sign=''
    choices=$("$program" settings | sed -n "s/^\([A-Za-z0-9_.]*\): .*/\1$sign/p")
  fi
  word=${word#*=}
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
  if $files; then
    local file
    while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$word")
    compopt -o filenames 2>/dev/null
  fi
  [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace +o filenames 2>/dev/null
  return 0
}

complete -F _squall squall
