#!/bin/sh
# Installs the plug-in into a TLA+ Toolbox, or removes it, with the Toolbox's own p2 director.
# If that fails, the Toolbox is put back as it was.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
feature=tla.ipa.feature.feature.group
usage='Usage: ipa install TOOLBOX_DIR [--uninstall] [--site UPDATE_SITE.zip]'

fail() {
  echo "$1" >&2
  exit 2
}

given='' site='' uninstall=false
while [ $# -gt 0 ]; do
  case $1 in
    -h | --help) echo "$usage"; exit ;;
    --uninstall) uninstall=true ;;
    --site) [ $# -ge 2 ] || fail "$usage"; site=$2; shift ;;
    -*) fail "$usage" ;;
    *) [ -z "$given" ] || fail "$usage"; given=$1 ;;
  esac
  shift
done
[ -n "$given" ] || fail "$usage"

bundles=configuration/org.eclipse.equinox.simpleconfigurator/bundles.info
toolbox=''
for folder in "$given" "$given/toolbox" "$given/Contents/Eclipse" "$given/TLA+ Toolbox.app/Contents/Eclipse"; do
  if grep -qs '^org\.lamport\.tla\.toolbox,' "$folder/$bundles"; then
    toolbox=$(cd "$folder" && pwd)
    break
  fi
done
[ -n "$toolbox" ] || fail "$given: This is not a TLA+ Toolbox. Give the folder that holds its 'plugins' folder."
for folder in "$toolbox" "$toolbox/plugins" "$toolbox/configuration"; do
  [ -w "$folder" ] || fail "$folder: You may not write here. Run this as the owner of the Toolbox."
done

installed() {
  grep -q '^tla\.ipa\.ui,' "$toolbox/$bundles"
}

if $uninstall && ! installed; then
  echo "IPA for TLA+ is not installed in $toolbox."
  exit
fi
# In a release, this script and the update site lie in the folder lib.
[ "$site" ] || [ ! -f "$root/lib/ipa-update-site.zip" ] || site=$root/lib/ipa-update-site.zip
if ! $uninstall && [ -z "$site" ]; then
  [ -f "$root/releng/workbench-build.sh" ] || fail 'This archive holds no plug-in. Name an update site with --site.'
  . "$root/releng/workbench-build.sh"
  build_workbench
  site=$root/releng/site/target/4.32/ipa-update-site.zip
fi
$uninstall || [ -f "$site" ] || fail "$site: There is no such file."

# The Toolbox's own Java, since an old Eclipse may not start on the user's.
java=$(find "$toolbox/plugins" -maxdepth 6 -type f \( -name java -o -name java.exe \) -path '*/bin/*' | head -n 1)
[ -x "$java" ] || java=${JAVA_HOME:+$JAVA_HOME/bin/}java
launcher=$(find "$toolbox/plugins" -maxdepth 1 -name 'org.eclipse.equinox.launcher_*.jar' | sort | tail -n 1)

# The director adds to these two folders, and deletes from them only what is ours.
# All else that it can change is copied.
contents() {
  (cd "$toolbox" && find . -maxdepth 2 \( ! -path './*/*' -o -path './plugins/*' -o -path './features/*' \))
}
changeable() {
  contents | grep -E '^\./(configuration|p2|artifacts\.xml|[^/]*\.ini|(plugins|features)/tla\.ipa\..*)$'
}

work=$(mktemp -d)
contents >"$work/contents"
changeable >"$work/changeable"
tar -cf "$work/backup.tar" -C "$toolbox" -T "$work/changeable"

restore() {
  { contents | grep -vxFf "$work/contents" || true; cat "$work/changeable"; } |
    while IFS= read -r entry; do rm -rf "${toolbox:?}/$entry"; done
  tar -xpf "$work/backup.tar" -C "$toolbox" || fail "Could not restore the Toolbox from $work/backup.tar"
  rm -rf "$work"
  echo "The Toolbox is as it was." >&2
}
trap restore EXIT
trap 'exit 2' HUP INT TERM

director() {
  if ! "$java" -jar "$launcher" -nosplash -data "$work/workspace" \
      -application org.eclipse.equinox.p2.director "$@" >"$work/log" 2>&1; then
    tail -n 20 "$work/log" >&2
    fail "The Toolbox's installer failed."
  fi
}

if installed; then
  director -uninstallIU $feature
  # The director of an old Eclipse leaves the bundles in the list of those to load.
  grep -Ev '^tla\.ipa\.(core|ui),' "$toolbox/$bundles" >"$work/bundles"
  cat "$work/bundles" >"$toolbox/$bundles"
fi
outcome="Removed IPA for TLA+ from $toolbox."
if ! $uninstall; then
  cp "$site" "$work/site.zip"
  director -installIU $feature -repository "jar:file:$(cygpath -m "$work" 2>/dev/null || echo "$work")/site.zip!/"
  installed || fail "The Toolbox does not list the plug-in."
  outcome="Installed IPA for TLA+ into $toolbox. Start the Toolbox again, and look for the Composition menu."
fi
trap - EXIT
rm -rf "$work"
echo "$outcome"
