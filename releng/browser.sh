#!/bin/sh
# Installs Chromium, in which the tests open the HTML report, where no such browser is there.
set -eu
[ "$(uname)" = Linux ] || exit 0

ready() {
  command -v chromium || command -v chromium-browser || command -v google-chrome
} >/dev/null

if ! ready; then
  echo 'Installing Chromium for the test of the report.' >&2
  # shellcheck source=releng/packages.sh
  . "$(dirname "$0")/packages.sh"
  install_packages 'chromium fonts-dejavu-core' 'chromium dejavu-sans-mono-fonts'
fi
if ! ready; then
  echo 'The tests need Chromium or Chrome. Install the package chromium, and try again.' >&2
  exit 2
fi
