# shellcheck shell=bash
# The packaged extension in real VS Code.
# shellcheck source=editors/tests/harness.sh
source "$(dirname "$0")/harness.sh"

prepare_workbench
cd "$root/editors/tests/vscode"
offline node --test --test-concurrency=1 --test-reporter=./reporter.mjs ./*.test.mjs
