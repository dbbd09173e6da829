# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Sourced after the drivers' host.sh by the host's tests of vcomctl: it is built with ASan and UBSan.

"$scripts/packages.sh" make gcc libc6-dev libiio-dev libdrm-dev jq
tests=$top/tools/vcomctl/tests
bin=$built/host
mkdir -p "$bin"
flock "$bin" make -s -j"$(nproc)" -C "$tests" O="$bin" \
	"$bin"/{vcomctl-unit,vcomctl,mock-analyzer,mock-share.so}
PATH=$bin:$PATH
cd "$tmp" || exit

# json FILTER ARGUMENT...: vcomctl prints one JSON value, of which FILTER holds.
json() {
	vcomctl "${@:2}" --json >said || true
	jq -es "length == 1 and (.[0] | $1)" said >/dev/null || fail "$(cat said)"
}

# refuses STATUS TEXT ARGUMENT...: in words and in JSON
refuses() {
	local status=0

	vcomctl "${@:3}" >printed 2>said || status=$?
	[ $status = "$1" ] || fail "status $status for ${*:3}: $(cat said)"
	grep -qF -- "$2" said || fail "wanted '$2', got: $(cat said)"
	[ ! -s printed ] || fail "it printed $(cat printed)"
	json '.error and .message' "${@:3}"
}
