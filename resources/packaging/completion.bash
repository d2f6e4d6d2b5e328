# shellcheck shell=bash
# Verbs, options and choices come from the program's own help, so they cannot go stale.

_hourblock_cli() {
    local program=$1 current=$2 previous=$3 verb=${COMP_WORDS[1]} words
    if ((COMP_CWORD == 1)) || [[ $verb == help ]]; then
        words="$("$program" --help | sed -n 's/^  \([a-z][a-z]*\)\( .*\)\?$/\1/p') help --help --version"
    elif [[ $current == -* ]]; then
        words="$("$program" "$verb" --help 2>/dev/null | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p') --help"
    elif [[ $previous == --zone ]]; then
        words=$(awk '$1 == "Z" { print $2 }' /usr/share/zoneinfo/tzdata.zi 2>/dev/null)
    elif [[ $previous == --* ]]; then
        # An option's choices are the first list of three or more words in its help.
        words=$("$program" "$verb" --help 2>/dev/null | sed -n "/^  $previous /,/^  -/{/^  $previous /p;/^   /p}" |
            tr -s '\n ' ' ' | sed 's/ (the default)//; s/:K//g; s/ or /, /g' |
            grep -oE '([a-z0-9-]+, ){2,}[a-z0-9-]+' | head -n 1 | tr -d ,)
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}

complete -o default -F _hourblock_cli hourblock-cli
