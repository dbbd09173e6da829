// SPDX-License-Identifier: GPL-2.0-only

#include "input/scan.h"
#include "unit.h"

static const double speeds_s[] = { 0.002, 0.03, 0.13, 0.3 };

static struct scan scan;
static double now_s;

/* The scan must not be over before the last of these bytes. */
static void send(const char *bytes, double gap_s)
{
	for (; *bytes; bytes++) {
		now_s += gap_s;
		expect(!scan_is_over(&scan, now_s), "at %g s, it ended before %s", gap_s, bytes);
		expect(scan_take(&scan, *bytes, now_s) == SCAN_GOES_ON, "%s was a key", bytes);
	}
}

static void gives(const char *bytes, const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(speeds_s); i++) {
		scan_clear(&scan);
		send(bytes, speeds_s[i]);
		expect(scan_is_over(&scan, now_s + 1.01), "%s did not end", text);
		expect(!scan_was_broken_off(&scan), "%s was in doubt", text);
		expect(scan.len == strlen(text) && !memcmp(scan.bytes, text, scan.len),
		       "at %g s, it is %.*s", speeds_s[i], (int)scan.len, scan.bytes);
	}
}

static void whole(void)
{
	gives("SN001\r\n", "SN001");
	gives("LOT7\r\nSN001\r\n", "LOT7\nSN001");
	gives("SN001\rSN001\r", "SN001");
	gives("\002SN001\r\003", "SN001");
}

static void fast(void)
{
	send("SN001\r", 0.002);
	expect(scan_is_over(&scan, now_s + 0.08), "it still waits");
}

static void unwanted(void)
{
	send("LO", 0.002);
	scan.unwanted = true;
	send("\b\b\025T7\r", 60);
	send("SN001\r", 0.3);
	expect(scan.unwanted && scan_is_over(&scan, now_s + 1.01), "its end was not found");
}

static void broken_off(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(speeds_s); i++) {
		scan_clear(&scan);
		send("PNL-00", speeds_s[i]);
		now_s += 5;
		send("PNL-0042\r", speeds_s[i]);
		expect(scan_was_broken_off(&scan), "at %g s, they were joined", speeds_s[i]);
	}
}

static void typed(void)
{
	send("X", 0.5);
	send("\bP", 10);
	send("NL-", 0.4);
	send("0", 2.5);
	send("042\r", 0.4);
	expect(!scan_was_broken_off(&scan), "it was in doubt");
}

void test_scan(void)
{
	check("a scan is whole at 2, 30, 130 and 300 ms a character", whole);
	check("a fast scanner does not wait for a slow one's pause", fast);
	check("an unwanted scan stays so to its end, at any speed", unwanted);
	check("a scan that broke off is not joined to the next, at any of them", broken_off);
	check("a person may look at the label while typing", typed);
}
