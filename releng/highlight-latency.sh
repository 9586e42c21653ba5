#!/bin/sh
# Measures how soon highlights follow a re-tag and a save, on the paper's Raft in ../shared/specs.
set -eu
cd "$(dirname "$0")/.."
. releng/workbench-build.sh
run_in_workbench HighlightLatency
