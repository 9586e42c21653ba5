# shellcheck shell=sh
# shellcheck disable=SC2154 # The script that sources it sets $root.
# Sourced by the scripts that build the workbench.

# Maven's -am does not see what a manifest or a feature requires, so the modules are listed.
workbench_modules=bundles/tla.ipa.core,bundles/tla.ipa.ui,bundles/tla.ipa.studio
workbench_modules=$workbench_modules,features/tla.ipa.runtime,features/tla.ipa.feature,features/tla.ipa.studio.feature

# Runs one class of the workbench tests. Further arguments go to Maven. The working directory is the checkout.
run_in_workbench() {
  class=$1
  shift
  releng/display.sh ./mvnw -B verify -Dquick -Peclipse -DskipTests -Dworkbench.skip=false \
    -Dtest="$class" -pl "$workbench_modules,tests/tla.ipa.ui.tests" "$@"
}

# Builds the update site and the standalone workbench, unless they are newer than all their sources.
# Needs $root, the checkout. Maven speaks only if it fails.
build_workbench() {
  out=$root/releng/product/target
  if [ -f "$out/built" ] && [ -z "$(cd "$root" && find pom.xml bundles features releng \
      -name target -prune -o -type f -newer "$out/built" -print | head -n 1)" ]; then
    return
  fi
  echo "Building the workbench. The first time takes a few minutes." >&2
  mkdir -p "$out"
  touch "$out/building"
  modules=$workbench_modules,releng/site,releng/product
  # p2 installs on top of what it finds, and would keep the old bundles.
  rm -rf "$out/4.32"
  if ! (cd "$root" && ./mvnw -B -Dquick -Peclipse -Dmaven.test.skip -pl "$modules" package) >"$out/build.log" 2>&1; then
    tail -n 30 "$out/build.log" >&2
    echo "The build failed. Its log is $out/build.log" >&2
    exit 2
  fi
  mv "$out/building" "$out/built"
}
