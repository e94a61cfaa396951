# shellcheck shell=bash
# `cargo install` from Git and from the packaged crate gives a zpat that works outside the checkout.
# shellcheck source=editors/tests/harness.sh
source "$(dirname "$0")/harness.sh"

need_packages git:git
need_neovim
cd "$scratch"

# install_into FOLDER SOURCE...: reuses the dev build's dependencies, and leaves zpat itself unoptimised.
install_into() {
  cargo install --root "$1" --locked --debug --target-dir "$target" \
    --config profile.dev.package.zpat.opt-level=0 --config profile.dev.package.zpat.debug=false "${@:2}"
}

from_git() {
  # A commit of the working tree. Its place and date are fixed, so that Cargo's caches know it next time.
  local repository=$target/install-test.git
  rm -rf "$repository"
  git init --quiet --bare "$repository"
  local git=(git -C "$root" --git-dir "$repository" --work-tree "$root" -c user.name=test -c user.email=)
  "${git[@]}" add --all
  GIT_AUTHOR_DATE='2000-01-01 00:00Z' GIT_COMMITTER_DATE='2000-01-01 00:00Z' \
    "${git[@]}" commit --quiet --no-gpg-sign --no-verify --message "The working tree"
  install_into "$1" --git "file://$repository"
}

from_crate() {
  cargo package --manifest-path "$root/Cargo.toml" --target-dir packaged --locked --allow-dirty --no-verify
  # The crate's own dates are fixed, and would let Cargo keep the build of an older one.
  tar --extract --touch --file packaged/package/zpat-*.crate
  install_into "$1" --path zpat-*/
}

checks_a_file() {
  local output status=0
  printf 'good = α:1 β:2 α\nbad = α:1 β:1\n' >notes.zpat
  output=$("$1" check notes.zpat 2>&1) || status=$?
  contains "$output" "error[equal-ranks]"
  contains "$output" "notes.zpat:2:"
  ((status == 1))
}

completes_in_bash() {
  eval "$("$1" completions bash)"
  contains "$(complete -p zpat)" "-F _zpat"
}

for origin in git crate; do
  program="$scratch/from $origin/bin/zpat"
  check "$origin: installs" "from_$origin" "$scratch/from $origin"
  check "$origin: checks a file" checks_a_file "$program"
  check "$origin: completes in Bash" completes_in_bash "$program"
  ONLY='' check "$origin: serves Neovim" run_neovim_tests "$program" "$root/editors/tests/nvim/main_job_test.lua"
done

# The installs left their own zpat in place of the dev build's.
build_server dev
finish
