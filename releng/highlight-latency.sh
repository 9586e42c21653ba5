#!/bin/sh
# Measures how soon highlights follow a re-tag and a save, on Zab in ../shared/specs.
set -eu
cd "$(dirname "$0")/.."
. releng/workbench-build.sh
# With the heap and the compiler of the standalone workbench. Arguments go to its JVM.
run_in_workbench HighlightLatency "-Dworkbench.jvm=-Xmx1g $*"
