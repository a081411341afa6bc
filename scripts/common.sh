# shellcheck shell=bash
# Sourced by the other scripts: moves to the project's root, and finds or installs the build tools.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# A shell that was open while rustup ran doesn't have Cargo on its path yet.
command -v cargo >/dev/null || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"

# The path of a program that `cargo build --release` leaves.
built() {
    echo "${CARGO_TARGET_DIR:-target}/release/$1"
}

fail() {
    echo "$*" >&2
    exit 1
}

# Takes COMMAND:PACKAGE pairs, and installs the Debian package of each command that is missing.
require() {
    local pair missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
    for pair in "$@"; do
        # Homebrew puts a g before some GNU tools' names.
        command -v "${pair%:*}" >/dev/null || command -v "g${pair%:*}" >/dev/null ||
            missing+=("${pair#*:}")
    done
    ((${#missing[@]} > 0)) || return 0

    command -v apt-get >/dev/null || fail "Install these tools, then run this again: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "Run this as root first: apt-get install ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable source fails the update, though the others may have all that we need.
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2
}

# Cargo does not compile FLINT again when JACERT_TUNE changes, so this removes one with the other tuning.
discard_mistuned_flint() {
    local wanted=${JACERT_TUNE:-portable} found log
    [[ $wanted == portable || $wanted == native ]] || fail "JACERT_TUNE must be native or portable, not $wanted."
    for log in "$(built build)"/flint3-sys-*/out/flint/config.log; do
        [[ -f $log ]] || continue
        found=portable
        if grep -q -x "build_alias=''" "$log"; then found=native; fi
        if [[ $found != "$wanted" ]]; then
            echo "Removing a $found build of FLINT, to make a $wanted one." >&2
            cargo clean --release --package flint3-sys
        fi
    done
}

# GMP, MPFR and FLINT are compiled from source, and FLINT comes without its configure script.
require_build_tools() {
    command -v cargo >/dev/null || fail "Install Rust, then run this again: cargo was not found."
    require cc:build-essential make:make m4:m4 autoreconf:autoconf automake:automake \
        libtoolize:libtool cmp:diffutils
    discard_mistuned_flint
    compgen -G "$(built 'build/flint3-sys-*/out/lib/libflint.a')" >/dev/null ||
        echo "The first build compiles GMP and FLINT: about 10 minutes on two cores." >&2
}
