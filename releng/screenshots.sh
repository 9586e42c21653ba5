#!/bin/sh
# Takes the pictures in docs/images again, in a real workbench with real checks.
set -eu
cd "$(dirname "$0")/.."
. releng/workbench-build.sh
exec releng/display.sh ./mvnw -B verify -Dquick -Peclipse -DskipTests -Dworkbench.skip=false \
  -Dtest=Screenshots -pl "$workbench_modules,tests/tla.ipa.ui.tests"
