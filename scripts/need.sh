#!/bin/sh
# Installs those of the named tools that are missing, through apt or Homebrew, saying so first.
set -eu

present() {
    if [ "$1" = python-dev ]; then
        "${PYTHON:-python3}" -c 'import ensurepip, os, sys, sysconfig
sys.exit(not os.path.exists(sysconfig.get_path("include") + "/Python.h"))' 2>/dev/null
    else
        # Homebrew installs nauty's programs without the prefix.
        command -v "$1" >/dev/null || command -v "${1#nauty-}" >/dev/null
    fi
}

for tool in "$@"; do
    present "$tool" && continue
    case $tool in
        swipl) apt=swi-prolog-nox brew=swi-prolog ;;
        nauty-geng) apt=nauty brew=nauty ;;
        c++) apt=g++ brew=gcc ;;
        python-dev) apt="python3-dev python3-venv" brew=python ;;
        *) apt=$tool brew=$tool ;;
    esac
    if command -v apt-get >/dev/null; then
        [ "$(id -u)" = 0 ] && sudo= || sudo=sudo
        echo "$tool is missing. Installing it with: ${sudo:+sudo }apt-get install $apt" >&2
        $sudo apt-get update -qq
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $apt
    elif command -v brew >/dev/null; then
        echo "$tool is missing. Installing it with: brew install $brew" >&2
        brew install $brew
    else
        echo "$tool is missing, and there is neither apt nor Homebrew. Install it and try again." >&2
        exit 1
    fi
done
