# shellcheck shell=bash
# A quick fix in Vim with ALE, which counts columns in bytes whatever it tells the server.
# shellcheck source=editors/tests/harness.sh
source "$(dirname "$0")/harness.sh"

need_packages vim:vim
[[ -d /usr/share/vim-ale ]] || install_debian_packages vim-ale
build_server dev
cd "$scratch"

# repairs REST: REST follows the faulty line.
repairs() {
  printf '%s\n' "α:1 β:1$1" >notes.zpat
  HOME=$scratch LANG=C.UTF-8 ZPAT_SERVER=$server vim --clean --not-a-term -n -S "$root/editors/tests/ale/repair.vim"
  [[ $(<notes.zpat) =~ ^(α:2\ β:1|α:1\ β:2)"$1"$ ]] || die "the file is now: $(<notes.zpat)"
}

check "ALE repairs a ranking of Greek letters" repairs ''
check "ALE leaves the next line as it is" repairs $'\nγδγ'
finish
