# shellcheck shell=bash
# The TextMate grammar's scopes.
# shellcheck source=editors/tests/harness.sh
source "$(dirname "$0")/harness.sh"

need_node_modules "$root/editors"
cd "$root/syntax"
for file in tests/*.zpat; do
  check "scopes in $file" "$root/editors/node_modules/.bin/vscode-tmgrammar-test" -g zpat.tmLanguage.json "$file"
done
finish
