#!/bin/sh
# Opens the standalone workbench: studio.sh [FILE]. With no file it opens a copy of the tutorial's example.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/releng/workbench-build.sh"

fail() {
  echo "$1" >&2
  exit 2
}

usage='Usage: ipa studio [FILE]    FILE is a spec (.tla) or a composition (.ipa.toml).'
file=${1:-}
[ $# -le 1 ] || fail "$usage"
case $file in
  '') ;;
  -h | --help) echo "$usage"; exit ;;
  *.tla | *.ipa.toml) [ -f "$file" ] || fail "$file: There is no such file." ;;
  *) fail "$usage" ;;
esac
if [ "$(uname)" = Linux ] && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
  fail "The workbench needs a display, and DISPLAY is not set. 'ipa check' needs none."
fi

build_workbench
case $(uname) in
  Linux) system=linux ;;
  Darwin) system=macosx ;;
  *) system=win32 ;;
esac
start=$(find "$root/releng/product/target/4.32/products/ipa-studio/$system" -type f \
  \( -name ipa-studio -o -name ipa-studio.cmd \))
exec "$start" "$@"
