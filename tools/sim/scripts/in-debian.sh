#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# in-debian.sh [--release NAME] COMMAND...
# Run a command on the host if that is Debian 12 or 13, and else in a root of Debian 13.
# With --release, always run it in a root: sid, say, or trixie-backports for that kernel.
# A root is made once, and kept in SIM_CACHE.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/host.sh"

host_will_do() {
	case $debian in
	trixie)		true ;;
	# Its Linux 6.12 comes with the security updates.
	bookworm)	[ -n "$(archive_of bookworm-security)" ] ;;
	*)		[ -n "${SIM_ROOT-}" ] ;;
	esac
}

if [ "${1-}" = --release ] && [ $# -gt 2 ]; then
	release=$2
	shift 2
elif [ $# = 0 ] || [[ $1 == -* ]]; then
	die "usage: in-debian.sh [--release NAME] COMMAND..."
elif host_will_do; then
	exec "$@"
else
	release=trixie
fi
[[ $release =~ ^[a-z]+(-backports)?$ ]] || die "'$release' is not the name of a Debian release"

home=$SIM_CACHE/debian-$release
root=$home/root
# For a mirror that is a snapshot. Signatures are still checked.
no_expiry='Acquire::Check-Valid-Until "false";'

# mmdebstrap is the quicker, but debootstrap alone can do without Debian's keys.
choose_tool() {
	local keys=/usr/share/keyrings/debian-archive-keyring.gpg

	if [ -n "$debian" ] && ! command -v debootstrap mmdebstrap >/dev/null; then
		"$scripts/packages.sh" mmdebstrap
	fi
	[ -e $keys ] && command -v mmdebstrap && return
	command -v debootstrap ||
		die "this needs a root of Debian's $release: install the package debootstrap"
}

# The kernel comes from the backports, and all else from the release itself.
add_backports() {
	sed -n "s/^deb \(.*\) ${release%-*} main$/deb \1 $release main/p" \
		"$root.part/etc/apt/sources.list" |
		as_root tee "$root.part/etc/apt/sources.list.d/backports.list"
	printf '%s\n' "Package: linux-*" "Pin: release n=$release" "Pin-Priority: 500" |
		as_root tee "$root.part/etc/apt/preferences.d/kernel"
}

make_root() (
	lock "$root"
	[ ! -d "$root" ] || exit 0
	tool=$(choose_tool)
	mirror=$(debian_mirror)
	options=(--variant=minbase --include=make)
	[[ -z ${SIM_OLD_MIRROR-} || $tool != *mmdebstrap ]] || options+=(--aptopt="$no_expiry")

	say "Making a root of Debian's $release in $root (once)"
	as_root rm -rf --one-file-system "$root.part"
	# In a namespace, no mount can outlive a run that is interrupted.
	if ! as_root unshare --mount "$tool" "${options[@]}" "${release%-*}" \
			"$root.part" ${mirror:+"$mirror"} >"$home/log" 2>&1; then
		tail -n 5 "$home/log" >&2
		! grep -q 'is expired' "$home/log" ||
			die "the mirror's $release is out of date; SIM_OLD_MIRROR=1 accepts that"
		die "cannot make the root; see $home/log"
	fi
	[[ $release != *-backports ]] || add_backports >>"$home/log"
	as_root mv "$root.part" "$root"
)

need_root "make and enter a root of Debian's $release"
make_root
# mmdebstrap keeps its options in this file. The setting holds only for the runs that ask for it.
as_root tee "$root/etc/apt/apt.conf.d/99mmdebstrap" <<<"${SIM_OLD_MIRROR:+$no_expiry}" >/dev/null

# sudo would drop the user's settings.
settings=(SIM_ROOT="$release" SIM_CACHE="$home/cache")
folders=("$top" "$home/cache")
for name in SIM_LINUX SIM_ARCH SIM_FLAVOUR TERM http_proxy https_proxy no_proxy; do
	[ -z "${!name-}" ] || settings+=("$name=${!name}")
done
if [ -d "${SIM_LINUX-}" ]; then
	folders+=("$(realpath "$SIM_LINUX")")
	settings+=(SIM_LINUX="${folders[-1]}")
fi

# The command runs as root, but what it builds in the checkout is the user's.
mkdir -p "$top/build" "$home/cache"
trap 'as_root chown -hR "$(id -u):$(id -g)" "$top/build"' EXIT
as_root unshare --mount "$scripts/enter.sh" "$root" "${folders[@]}" -- \
	env -i -C "$top" HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin "${settings[@]}" "$@"
