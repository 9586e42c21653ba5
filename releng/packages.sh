# shellcheck shell=sh
# Sourced by the scripts that need a program of the system.

# Tries to install the packages of $1 with apt-get, or those of $2 with dnf.
install_packages() {
  if [ "$(id -u)" = 0 ]; then as_root='env'; else as_root='sudo -n'; fi
  # shellcheck disable=SC2086 # Each is a list of words.
  if command -v apt-get >/dev/null; then
    $as_root apt-get update -qq || true
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $1 || true
  elif command -v dnf >/dev/null; then
    $as_root dnf install -y -q $2 || true
  fi
}
