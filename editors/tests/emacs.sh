# shellcheck shell=bash
# The lines that docs/editors.md gives for Emacs, in real Emacs.
# shellcheck source=editors/tests/harness.sh
source "$(dirname "$0")/harness.sh"

need_packages emacs:emacs-nox
emacs --batch --eval "(require 'eglot)" 2>/dev/null || install_debian_packages elpa-eglot
build_server dev

awk '/^```/ { inside = /elisp/; next } inside' "$root/docs/editors.md" >"$scratch/init.el"
mkdir "$scratch/a b"
ln -s "$server" "$scratch/a b/zpat"
cd "$scratch/a b"

check "Eglot shows an error after astral letters, applies its fix, and hovers" \
  env HOME="$scratch" PATH="$PWD:$PATH" LANG=C.UTF-8 emacs --batch --funcall package-initialize \
  --load "$scratch/init.el" --load "$root/editors/tests/emacs/eglot-test.el" --funcall ert-run-tests-batch-and-exit
finish
