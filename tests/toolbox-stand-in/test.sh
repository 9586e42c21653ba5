#!/bin/sh
# Installs the update site into a copy of the stand-in for the Toolbox, uses it there, and removes it.
# Needs a display, the site built for Eclipse 4.32, and the stand-in built for 4.13.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
site=$root/releng/site/target/4.32/ipa-update-site.zip
fixtures=$root/tests/tla.ipa.ui.tests/fixtures
work=$root/tests/toolbox-stand-in/target/sitting
host="$work/TLA+ Toolbox"

fail() {
  echo "Stand-in: $1" >&2
  exit 1
}

install() {
  (cd / && "$release/ipa" install "$host" "$@")
}

fingerprint() {
  (cd "$host" && find . -type d && find . -type f -exec cksum {} +) | sort
}

sit() {
  XDG_CACHE_HOME=$work/cache java -Xmx768m -XX:TieredStopAtLevel=1 -Djava.io.tmpdir="$work/tmp" \
    -Dstandin.spec="$work/spec/MCPoll.tla" -Dstandin.libraries="$work/spec/library" \
    -Dtla.ipa.tests="$1" -Dtla.ipa.results="$work" \
    -jar "$host"/plugins/org.eclipse.equinox.launcher_*.jar -data "$work/workspace" ||
    fail "$1 failed. See $work"
}

rm -rf "$work"
mkdir -p "$work/tmp" "$work/broken"
# The installer is the one that a user unpacks, far from any checkout.
release=$(mktemp -d)
trap 'rm -rf "$release"' EXIT
"$root/releng/release.sh" --site "$site" "$release/archives" >/dev/null
tar -xzf "$release"/archives/ipa-*.tar.gz -C "$release" --strip-components=1
cp -R "$root"/releng/stand-in/target/4.13/products/stand-in/*/*/* "$host"
cp "$root"/bundles/tla.ipa.core/target/tla.ipa.core-*.jar "$host/tla2tools.jar"
cp -R "$fixtures/toolbox" "$work/spec"
cp "$fixtures/Poll.tla" "$work/spec"

# A site that lacks a bundle fails late, after the director has copied the others.
(cd "$work/broken" && jar -xf "$site" && rm plugins/tla.ipa.ui_*.jar && jar -cMf ../broken.zip .)
fingerprint >"$work/before"
! install --site "$work/broken.zip" 2>"$work/broken.log" || fail "a broken site was installed."
fingerprint | diff "$work/before" - || fail "a failed install changed the Toolbox."

install
sit InStandIn
# Over an earlier install, as an update does.
install --site "$site"
sit InRestartedStandIn
pids=$(cat "$work/pids")
for pid in $pids; do
  ! kill -0 "$pid" 2>/dev/null || fail "a check outlived the workbench."
done
[ -z "$(find "$work/tmp" -name '*.tla')" ] || fail "a check left its files behind."

install --uninstall
! grep -E '^tla\.ipa\.(ui|core),' "$host"/configuration/*/bundles.info || fail "the plug-in is still installed."
echo "The plug-in installs into the stand-in, works there, and uninstalls."
