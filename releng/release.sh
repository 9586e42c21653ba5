#!/bin/sh
# Builds all that is published: the command line, the jar for Spark, the update site and the standalone workbench.
set -eu
root=$(CDPATH='' cd -P "$(dirname "$0")/.." && pwd)

workbench=yes site=''
if [ "${1:-}" = --command-line ]; then
  workbench=''
  shift
elif [ "${1:-}" = --site ] && [ $# -ge 2 ]; then
  workbench='' site=$2
  shift 2
fi
case $#:${1:-} in
  0: | 1:[!-]*) ;;
  *)
    echo 'Usage: releng/release.sh [--command-line | --site UPDATE_SITE.zip] [DIR]' >&2
    echo 'Either option builds the command line alone. DIR is target/release by default.' >&2
    exit 2
    ;;
esac

if [ "$workbench" ]; then
  . "$root/releng/workbench-build.sh"
  # p2 installs on top of what it finds, and would keep the old bundles.
  rm -rf "$root/releng/product/target"
  (cd "$root" && ./mvnw -B -q -Dquick -Peclipse,archives -Dmaven.test.skip \
    -pl "$workbench_modules,releng/site,releng/product" clean package) >&2
  site=$root/releng/site/target/4.32/ipa-update-site.zip
fi
version=$("$root/ipa" --version)
version=${version##* }

out=${1:-$root/target/release}
mkdir -p "$out"
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
trap 'exit 1' HUP INT TERM
mkdir "$stage/done"

name=ipa-$version
mkdir -p "$stage/$name/lib"
cp "$root"/target/launcher/lib/*.jar "$root/releng/install.sh" "$stage/$name/lib/"
[ -z "$site" ] || cp "$site" "$stage/$name/lib/ipa-update-site.zip"
for part in bundles/tla.ipa.cli/src/main/scripts/. LICENSE releng/licenses docs examples; do
  cp -R "$root/$part" "$stage/$name/"
done
# The README's link to the notices must hold here too.
sed 's#releng/licenses/#licenses/#' "$root/README.md" >"$stage/$name/README.md"
(cd "$stage" && tar -czf "done/$name.tar.gz" "$name" &&
  "${JAVA_HOME:+$JAVA_HOME/bin/}jar" -cMf "done/$name.zip" "$name")

if [ "$workbench" ]; then
  spark=$("$root/ipa" spark --jar)
  cp "$spark" "$stage/done/"
  cp "$site" "$stage/done/ipa-update-site-$version.zip"
  for archive in "$root"/releng/product/target/*/products/ipa-studio-*; do
    cp "$archive" "$stage/done/ipa-studio-$version-${archive##*/ipa-studio-}"
  done
fi

if command -v sha256sum >/dev/null; then sum=sha256sum; else sum='shasum -a 256'; fi
(cd "$stage/done" && $sum ipa-* >SHA256SUMS)
for file in "$stage"/done/*; do
  mv "$file" "$out/"
  echo "$out/${file##*/}"
done
