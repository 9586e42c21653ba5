#!/bin/sh
# Runs ShellCheck on every shell script. Installs it where it is missing and it can.
set -eu
cd "$(dirname "$0")/.."

if ! command -v shellcheck >/dev/null; then
  echo 'Installing ShellCheck.' >&2
  . releng/packages.sh
  install_packages shellcheck ShellCheck
fi
if ! command -v shellcheck >/dev/null; then
  echo 'The tests need ShellCheck. Install the package shellcheck, and try again.' >&2
  exit 2
fi
find . \( -name target -o -name .git \) -prune -o -type f -size -64 \
  -exec grep -qE '^(#!/bin/sh|# shellcheck shell=sh)$' {} \; -exec shellcheck -x {} +
