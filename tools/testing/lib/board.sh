# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced by every test on the board.
# shellcheck source=tools/sim/guest/board.sh
. /lib/board.sh
tmp=/tmp
# shellcheck source=tools/testing/lib/check.sh
. /tests/lib/check.sh

echo platform >/sys/power/pm_test
dmesg -r -c >/tmp/boot.log

after_each_test() { log_is_clean; }
more_about_failure() { dmesg -c | tail -n 20; }

# each "LABEL..." TITLE FUNCTION [ARGUMENT...]: check it on a new chip of each label.
each() {
	local label labels="$1" title="$2"
	shift 2

	for label in $labels; do
		check "$label: $title" on_new_chip "$label" "$@"
	done
}

on_new_chip() { use "$1"; renew; shift; "$@"; }

# renew [NAME=VALUE...]: bind to a new chip, whose model first gets these orders.
# shellcheck disable=SC2120
renew() { unbound "$@"; bind; }

unbound() {
	model fail_in=0
	unbind
	model reset "$@" announce
}

# The core frees a regulator's debugfs directory late, and a quick rebind finds it still there.
# A timer interrupt that takes long is the host's doing, and panel-lvds warns if it is unbound dark.
# The rest of a line of the freezer's counts as a warning if another line cuts in.
complaints() {
	dmesg -r -c | grep '^<[0-4]>' | grep -v -e "debugfs: .*'regulator'" -e 'hrtimer: interrupt took' \
		-e 'of already \(disabled\|unprepared\) panel' -e '^<4>\((elapsed .*) \)\?done\.'
}

# A warning or an error in the log fails a test, unless `logged` or `forget_log` took it.
log_is_clean() { ! complaints || fail "unexpected in the kernel log"; }
forget_log() { ! dmesg -r -c | grep -E '^<[0-2]>|WARNING|BUG|Call trace' || fail "kernel splat"; }

# logged TEXT: the log has one new complaint, and it contains TEXT.
logged() {
	complaints >/tmp/log || :
	only_line "$1"
}

only_line() {
	if [ "$(wc -l </tmp/log)" != 1 ] || ! grep -qF -- "$1" /tmp/log; then
		fail "wanted one line with '$1' in the log, got: $(cat /tmp/log)"
	fi
}

# Attributes are named relative to $IIO, or by their whole path.
path() { case $1 in /*) file=$1 ;; *) file=$IIO/$1 ;; esac; }
get() { path "$1"; read -r value <"$file" || fail "cannot read $1: $(cat "$file" 2>&1)"; }
try() { path "$2"; echo "$1" 2>/tmp/error >"$file"; }
put() { try "$1" "$2" || fail "$1 > $2: $(cat /tmp/error)"; }
is() { get "$1"; [ "$value" = "$2" ] || fail "$1 is '$value', not '$2'"; }
absent() { for name; do [ ! -e "$IIO/$name" ] || fail "$name exists"; done; }

errno_was() {
	local text message

	case $1 in
	EINVAL)		text="Invalid argument" ;;
	ERANGE)		text="out of range" ;;
	ENODATA)	text="No data available" ;;
	EBUSY)		text="resource busy" ;;
	EROFS)		text="Read-only file system" ;;
	EPERM)		text="Operation not permitted" ;;
	ETIMEDOUT)	text="timed out" ;;
	EIO)		text="Input/output error" ;;
	ENODEV)		text="No such device" ;;
	ENXIO)		text="No such device or address" ;;
	EAGAIN)		text="temporarily unavailable" ;;
	EACCES)		text="Permission denied" ;;
	*)		fail "unknown errno $1" ;;
	esac
	read -r message </tmp/error
	case $message in *"$text"*) ;; *) fail "$2 gave '$message', not $1" ;; esac
}

# refused ERRNO VALUE ATTRIBUTE
refused() {
	! { try "$2" "$3"; } 2>>/tmp/error || fail "'$2' > $3 was accepted"
	errno_was "$1" "'$2' > $3"
}

# unreadable ERRNO ATTRIBUTE...
unreadable() {
	local errno="$1" name
	shift

	for name; do
		path "$name"
		! cat "$file" 2>/tmp/error || fail "$name was readable"
		errno_was "$errno" "reading $name"
	done
}

# pins NAME=VALUE...: what the model must show.
pins() {
	local want

	read_state "$@"
	for want; do
		state_value "${want%=*}"
		[ "$value" = "${want#*=}" ] || fail "the model has ${want%=*}=$value, not $want"
	done
}

# close_to WHAT VALUE WANTED TOLERANCE
close_to() {
	[ $(($2 > $3 ? $2 - $3 : $3 - $2)) -le "$4" ] || fail "$1 is $2, not $3 +/- $4"
}

# get_uv ATTRIBUTE: read millivolts, as microvolts.
get_uv() {
	get "$1"
	value=$((${value%.*} * 1000 + (1${value#*.} - 1000000) / 1000))
}

# The datasheets print tenths of a millivolt.
reads_uv() { get_uv "$1"; close_to "$1" "$value" "$2" 50; }
carries_uv() { read_model "$1"; close_to "$1" "$value" "$2" 50; }

# agrees ATTRIBUTE NAME: sysfs gives the voltage on this pin of the model.
agrees() {
	local pin

	read_model "$2"
	pin=$value
	if [ "$pin" = -1 ]; then
		unreadable ENODATA "$1"
	else
		get_uv "$1"
		close_to "$1 against the pin" "$value" "$pin" 1
	fi
}

# silently COMMAND...: it moves no pin.
silently() {
	local edges

	read_model edges
	edges=$value
	"$@"
	pins edges="$edges"
}

# await NAME=VALUE: wait up to 10 s for the model to show this.
await() {
	local tries=0

	until read_model "${1%=*}" && [ "$value" = "${1#*=}" ]; do
		[ $((tries += 1)) -lt 2000 ] || fail "the model never showed $1"
		usleep 5000
	done
}

# bind_device NAME DRIVER: bind that platform device, unless the kernel has already done so.
bind_device() {
	local device="/sys/bus/platform/devices/$1"

	echo "$1" 2>/dev/null >"/sys/bus/platform/drivers/$2/bind" || :
	# Linux 5.10 refuses at once if its own probe has begun, and that probe makes the link to the
	# driver before the attributes. Reading this file takes the device's lock, and so waits for it.
	cat "$device/driver_override" >/dev/null
	[ -e "$device/driver" ] || fail "$1 is not bound to $2"
}

# consumer SUFFIX [DRIVER]: sets $USER to that consumer of the chip, bound.
consumer() {
	USER=/sys/bus/platform/devices/${CHIP}_$1
	bind_device "${USER##*/}" "${2:-vcom-sim-consumer}"
}

sleep_and_wake() { put freeze /sys/power/state; }
