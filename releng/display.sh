#!/bin/sh
# Runs a command on a display of its own, so that workbench tests need no screen and disturb none.
# Installs Xvfb and GTK where they are missing and it can.
set -eu
[ "$(uname)" = Linux ] || exec "$@"

ready() {
  command -v xvfb-run >/dev/null && command -v xauth >/dev/null && command -v xdotool >/dev/null &&
    PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep -q 'libgtk-3\.so\.0'
}

debian='xvfb xauth xdotool libgtk-3-0 libxtst6 fonts-dejavu-core'
fedora='xorg-x11-server-Xvfb xorg-x11-xauth xdotool gtk3 libXtst dejavu-sans-fonts dejavu-sans-mono-fonts'
if ! ready; then
  echo "Installing Xvfb and GTK for the workbench tests." >&2
  # shellcheck source=releng/packages.sh
  . "$(dirname "$0")/packages.sh"
  install_packages "$debian" "$fedora"
fi
if ! ready; then
  cat >&2 <<END
The workbench tests need Xvfb, xdotool and GTK 3. Install them and try again:
  Debian, Ubuntu: sudo apt-get install $debian
  Fedora:         sudo dnf install $fedora
END
  exit 2
fi
exec env -u WAYLAND_DISPLAY GDK_BACKEND=x11 NO_AT_BRIDGE=1 xvfb-run -a -s '-screen 0 1600x1000x24 -dpi 96' "$@"
