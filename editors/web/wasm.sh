# shellcheck shell=bash
# Compiles bindings/wasm, and finds or installs a compiler that can.
# shellcheck source=editors/scripts/tools.sh
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/tools.sh"

wasm_target=wasm32-unknown-unknown

has_wasm_target() { [[ -d $(rustc --print target-libdir --target $wasm_target) ]]; }

# debian_dependency PACKAGE PATTERN: the names of its dependencies that match.
debian_dependency() { apt-cache depends "$1" | sed -n "s/^ *Depends: \($2\)$/\1/p"; }

# Sets $debian_rust to a folder with Debian's newer compiler, and the source of its standard library.
need_debian_rust() {
  local home=$tools/debian-rust library
  debian_rust=$home/usr
  if [[ ! -e $home/complete ]]; then
    need apt-get "Add the target with: rustup target add $wasm_target"
    say "Unpacking Debian's Rust in $home"
    [[ $EUID != 0 ]] || apt-get update -qq >&2
    library=$(debian_dependency libstd-rust-web-dev 'libstd-rust-web-[0-9.]*')
    [[ $library ]] || die "add the target first: rustup target add $wasm_target"
    rm -rf "$home"
    mkdir -p "$home"
    (cd "$home" && apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$library" >&2)
    for package in "$home"/*.deb; do dpkg -x "$package" "$home"; done
    rm "$home"/*.deb
    debian_dependency "$library" 'libllvm[0-9]*' | tr -dc 0-9 >"$home/complete"
  fi
  llvm_version=$(<"$home/complete")
  have "wasm-ld-$llvm_version" || install_debian_packages "libllvm$llvm_version" "lld-$llvm_version"
}

# Sets $wasm to the module's path.
# shellcheck disable=SC2034 # The caller reads it.
build_wasm() {
  need cargo "Install Rust, for instance with rustup."
  local environment=() options=() flags=(
    # A search that fills this memory fails alone, where a larger one could end the browser's tab.
    -Clink-arg=--max-memory=$((1 << 30))
    -Clink-arg=-zstack-size=$((2 << 20))
    # Panics name their files, and the builder's folders should not be published.
    "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
    "--remap-path-prefix=$tools=tools"
  )
  if ! has_wasm_target && [[ ! -e $tools/debian-rust/complete ]] && have rustup; then
    rustup target add $wasm_target >&2 || say "rustup could not add $wasm_target."
  fi
  if ! has_wasm_target; then
    need_debian_rust
    environment=(RUSTC_BOOTSTRAP=1 "RUSTC=$debian_rust/bin/rustc")
    environment+=("LD_LIBRARY_PATH=$debian_rust/lib/$(gcc -print-multiarch)")
    options=("-Zbuild-std=std,panic_abort")
    flags+=("--sysroot=$debian_rust" "-Clinker=wasm-ld-$llvm_version")
  fi
  # A folder of its own, since another compiler would make Cargo rebuild what is in the usual one.
  env "${environment[@]}" CARGO_ENCODED_RUSTFLAGS="$(IFS=$'\x1f' && echo "${flags[*]}")" \
    cargo build --manifest-path "$root/Cargo.toml" --target-dir "$target/wasm-build" --locked \
    --package zpat-wasm --profile wasm --target $wasm_target "${options[@]}"
  wasm=$target/wasm-build/$wasm_target/wasm/zpat_wasm.wasm
}
