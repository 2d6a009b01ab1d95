# shellcheck shell=bash
# Bash completion for fsmv-abstract.

_fsmv_abstract() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=""
  case $previous in
    --method) choices="auto refine abstract family enumerate paper" ;;
    --engine) choices="builtin bdd sat nusmv" ;;
    --dialect) choices="nusmv cmu" ;;
    --allow) choices=$("$1" --allow '?' 2>&1 | sed -n 's/^note: the codes are //p' | tr -d ,) ;;
    *) [[ $current == -* ]] && choices=$("$1" --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p') ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

# Where the function offers nothing, bash offers file names.
complete -o default -F _fsmv_abstract fsmv-abstract
