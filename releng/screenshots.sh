#!/bin/sh
# Takes the pictures in docs/images again, in a real workbench with real checks.
set -eu
cd "$(dirname "$0")/.."
. releng/workbench-build.sh
run_in_workbench Screenshots
./ipa check examples/raft/bug.ipa.toml --workers 1 --chart docs/images/chart.svg || [ $? = 1 ]
