// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "text/log.h"
#include "unit.h"

/* Format 1. Every later release must still append to a log that begins so. */
#define HEADER	"time,serial,device,chip,method,result,start_code,code,code_a,vcom_mv,flicker," \
		"readings,stored"
#define ROW	"2001-09-09T01:46:40Z,\"=\"\"00123\"\"\",\"=\"\"left\"\"\",lm8342,meter,ok," \
		"64,43,,7806.8,0.125,7,yes"

static struct log_row row = {
	1000000000, "00123\r\n", "left", "lm8342", "meter", "ok",
	64, 43, NAN, 7806.821, 0.125, 7, true,
};

static void put(const char *text, size_t len)
{
	FILE *file = fopen("log.csv", "w");

	fwrite(text, 1, len, file);
	fclose(file);
}

static const char *contents(void)
{
	static char text[16384];
	FILE *file = fopen("log.csv", "r");

	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);

	return text;
}

static void grows(const char *before, const char *added)
{
	size_t len = strlen(before);

	put(before, len);
	expect(!log_prepare("log.csv") && !log_append("log.csv", &row), "refused: %s", before);
	expect(!strncmp(contents(), before, len) && !strcmp(contents() + len, added), "it holds %s",
	       contents());
}

static void new_log(void)
{
	grows("", HEADER "\r\n" ROW "\r\n");
	grows(HEADER "\r\n" ROW "\r\n", ROW "\r\n");
}

static void saved_again(void)
{
	grows("\ufeff" HEADER "\r\n", ROW "\r\n");
	grows(HEADER "\n" ROW, "\n" ROW "\n");
	grows(HEADER ",operator,\r", ROW ",,\r");
	grows("\"Time\";\"serial\";device;chip;method;result;start_code;code;code_a;vcom_mv;"
	      "flicker;readings; stored \r\n",
	      "2001-09-09T01:46:40Z;\"=\"\"00123\"\"\";\"=\"\"left\"\"\";lm8342;meter;ok;64;43;;"
	      "7806,8;0,125;7;yes\r\n");
}

static void other_files(void)
{
	static const char * const texts[] = {
		"name,price\n", "Line 3\n" HEADER "\n", "time,serial\n", "x", "serial,time\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		put(texts[i], strlen(texts[i]));
		expect(log_prepare("log.csv") && log_append("log.csv", &row), "took %s", texts[i]);
		expect(!strcmp(contents(), texts[i]), "changed %s", texts[i]);
	}
	put("\xff\xfet\0i\0m\0e\0", 10);
	expect(log_prepare("log.csv"), "took UTF-16");
	expect(log_prepare(".") && log_prepare("no/such/log.csv"), "took a directory");
}

static void serials(void)
{
	row.serial = "=1+\"2\",3";
	put("", 0);
	expect(!log_append("log.csv", &row), "refused");
	expect(strstr(contents(), "Z,\"=\"\"=1+\"\"\"\"2\"\"\"\",3\"\"\","),
	       "it holds %s", contents());
	expect(!log_check_serial("A1\r\n") && log_check_serial("A\n1") && log_check_serial("A\t1"),
	       "line ends are for the end");
}

static void full_disk(void)
{
	struct rlimit limit = { sizeof(HEADER) + 20, RLIM_INFINITY }, before;
	int ret;

	put(HEADER "\n", sizeof(HEADER));
	signal(SIGXFSZ, SIG_IGN);
	getrlimit(RLIMIT_FSIZE, &before);
	setrlimit(RLIMIT_FSIZE, &limit);
	ret = log_append("log.csv", &row);
	setrlimit(RLIMIT_FSIZE, &before);
	expect(ret && !strcmp(contents(), HEADER "\n"), "it holds %s", contents());
}

static void shared(void)
{
	unlink("log.csv");
	for (int i = 0; i < 8; i++) {
		if (fork())
			continue;
		for (int k = 0; k < 10; k++)
			log_append("log.csv", &row);
		_exit(0);
	}
	while (wait(NULL) > 0)
		continue;
	expect(strlen(contents()) == strlen(HEADER "\r\n") + 80 * strlen(ROW "\r\n"), "it holds %s",
	       contents());
}

void test_log(void)
{
	check("a log has one header, and a row for each panel", new_log);
	check("a log that a spreadsheet has saved is continued in its dialect", saved_again);
	check("any other file is refused and left alone", other_files);
	check("a serial number cannot become a formula", serials);
	check("a full disk leaves no half row", full_disk);
	check("eight stations share a log", shared);
}
