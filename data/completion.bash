_ibus_mim() {
  # Bash breaks words at colons, which method ids contain, so the line is split again here.
  local line=${COMP_LINE:0:COMP_POINT} words
  read -ra words <<<"$line"
  [[ $line == *' ' ]] && words+=('')
  local current=${words[-1]}
  mapfile -t COMPREPLY < <(compgen -W "$(SHELL=bash ibus-mim --get-yargs-completions ibus-mim "${words[@]:1}" 2>/dev/null | grep -E '^[[:alnum:]:_.-]+$')" -- "$current")
  if [[ $current == *:* && $COMP_WORDBREAKS == *:* ]]; then COMPREPLY=("${COMPREPLY[@]#"${current%:*}":}"); fi
}
complete -o default -F _ibus_mim ibus-mim
