# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced in place of host.sh by tests that validate device trees.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/host.sh"

"$scripts/packages.sh" device-tree-compiler cpp

# Debian 13 has dt-schema only among its backports, which the host's apt is not made to use.
unpack_dt_schema() {
	local root

	"$scripts/packages.sh" python3-{jsonschema,libfdt,rfc3987,ruamel.yaml}
	root=$("$scripts/sysroot.sh" --backports dt-schema)
	export PATH=$root/usr/bin:$PATH PYTHONPATH=$root/usr/lib/python3/dist-packages
}

if [ "$debian" = trixie ]; then
	unpack_dt_schema
else
	"$scripts/packages.sh" dt-schema
fi
# Debian 12's dt-schema is as old as 6.1, and cannot read later bindings.
old_linux=$(SIM_LINUX=$oldest_linux "$scripts/source.sh")

mkdir "$tmp/schemas"
cp -r "$top/Documentation/devicetree/bindings/iio" "$tmp/schemas"
(cd "$old_linux/Documentation/devicetree/bindings" &&
	cp --parents -t "$tmp/schemas" regulator/{regulator,fixed-regulator}.yaml \
		spi/*peripheral-props.yaml)
dt-mk-schema -j -o "$tmp/schema.json" "$tmp/schemas"

# compile SOURCE DTB
compile() {
	cpp -nostdinc -undef -P -x assembler-with-cpp -I "$old_linux/include" "$1" |
		dtc -q -@ -o "$2"
}

# validate DTB: print what is wrong with the nodes of our chips.
validate() { dt-validate -s "$tmp/schema.json" -l iio/dac/ "$1"; }
