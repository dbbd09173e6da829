// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "log/log-passes.h"
#include "log/log.h"
#include "unit.h"

/* Format 1. Every later release must still append to a log that begins so. */
#define HEADER	"time,serial,device,chip,method,result,start_code,code,code_a,vcom_mv,flicker," \
		"readings,stored"
#define ROW	"2001-09-09T01:46:40Z,\"=\"\"00123\"\"\",\"=\"\"left\"\"\",lm8342,meter,ok," \
		"64,43,,7806.8,0.125,7,yes"

/* Format 2 */
#define HEADER2	HEADER ",contrast_percent,jeita_db,max_flicker,verified,seconds"
#define ROW2	ROW ",0.75,-54.53,-40dB,yes,1.62"

static struct log_row row = {
	1000000000, "00123\r\n", "left", "lm8342", "meter", "ok",
	64, 43, NAN, 7806.821, 0.125, 7, true, 0.75, -54.53, -40, "dB", ANSWER_YES, 1.62,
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

/* A row that is refused is printed, which would look like a failure among the results. */
static void silence(void)
{
	expect(freopen("/dev/null", "w", stderr), "cannot open /dev/null");
}

static void grows(const char *before, const char *added)
{
	size_t len = strlen(before);

	put(before, len);
	expect(!log_prepare("log.csv") && !log_append("log.csv", &row), "refused: %s", before);
	expect(!strncmp(contents(), before, len) && !strcmp(contents() + len, added), "it holds %s",
	       contents());
}

static void has_passed(const char *serial, bool wanted)
{
	struct log_passes passes = { 0 };

	expect(!log_passes_read(&passes, "log.csv"), "refused");
	expect(log_passes_has(&passes, serial) == wanted, "%s in %s", serial, contents());
	log_passes_free(&passes);
}

static void new_log(void)
{
	grows("", HEADER2 "\r\n" ROW2 "\r\n");
	grows(HEADER2 "\r\n" ROW2 "\r\n", ROW2 "\r\n");
}

static void format_1(void)
{
	grows(HEADER "\r\n" ROW "\r\n", ROW "\r\n");
	grows(HEADER ",checked,minutes\r\n", ROW ",,\r\n");
}

static void deleted_columns(void)
{
	static const char * const names[] = {
		",contrast_percent", ",jeita_db", ",max_flicker", ",verified", ",seconds",
	};
	static const char * const cells[] = { ",0.75", ",-54.53", ",-40dB", ",yes", ",1.62" };

	for (unsigned int kept = 0; kept < 1U << ARRAY_SIZE(names); kept++) {
		char header[256] = HEADER, added[256] = ROW;

		for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
			if (kept >> i & 1) {
				strcat(header, names[i]);
				strcat(added, cells[i]);
			}
		}
		grows(strcat(header, "\n"), strcat(added, "\n"));
	}
}

#define SHUFFLED_HEADER "\"a, note\",stored,readings,flicker,vcom_mv,code_a,code,start_code," \
	"result,method,chip,device,serial,time"
#define SHUFFLED_ROW ",yes,7,0.125,7806.8,,43,64,ok,meter,lm8342,\"=\"\"left\"\"\"," \
	"\"=\"\"00123\"\"\",2001-09-09T01:46:40Z"

static void rearranged(void)
{
	grows("sep=,\r\n" HEADER2 "\r\n", ROW2 "\r\n");
	grows("Line 3; \"nights\n\n" HEADER "\n", ROW "\n");
	grows(SHUFFLED_HEADER "\n", SHUFFLED_ROW "\n");
}

static void utf16(void)
{
	static const char text[] = HEADER "\r\n" ROW "\r\n" ROW "\r\n";
	char wanted[2 * sizeof(text)];

	for (int big = 0; big <= 1; big++) {
		memset(wanted, 0, sizeof(wanted));
		memcpy(wanted, big ? "\xfe\xff" : "\xff\xfe", 2);
		for (size_t i = 0; text[i]; i++)
			wanted[2 + 2 * i + big] = text[i];

		/* Less the last row and the line end before it */
		put(wanted, sizeof(wanted) - 2 * strlen("\r\n" ROW "\r\n"));
		expect(!log_append("log.csv", &row), "refused");
		expect(!memcmp(contents(), wanted, sizeof(wanted)), "it is not UTF-16 throughout");
		has_passed("00123", true);
	}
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

static void torn(void)
{
	grows(HEADER "\r\n2001,\"=\"\"001", "\"\r\n" ROW "\r\n");
	grows(HEADER "\r\n2001,\"", "\"\r\n" ROW "\r\n");
	grows(HEADER "\r\n2001,\"=\"\"a,b\"\"", "\"\r\n" ROW "\r\n");
	grows(HEADER "\n2001,\"=\"\"001\n", "\"\n" ROW "\n");
	/* These quotes are closed. */
	grows(HEADER "\r\n2001,\"=\"", "\r\n" ROW "\r\n");
	grows(HEADER ",note\n" ROW ",\"two\nlines\"", "\n" ROW ",\n");
	grows(HEADER ",note\n" ROW ",\"two lines\n\"\n", ROW ",\n");
}

static void other_files(void)
{
	static const char * const texts[] = {
		"name,price\n", "Line 3\n", "time,serial\n", "x", "serial,time\n",
	};

	silence();
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		put(texts[i], strlen(texts[i]));
		expect(log_prepare("log.csv") && log_append("log.csv", &row), "took %s", texts[i]);
		expect(!strcmp(contents(), texts[i]), "changed %s", texts[i]);
	}
	put("\xff\xfet\0i\0m\0e\0", 10);
	expect(log_prepare("log.csv"), "took another file in UTF-16");
	expect(log_prepare(".") && log_prepare("no/such/log.csv"), "took a directory");
}

static void serials(void)
{
	row.serial = "=1+\"2\",3";
	put("", 0);
	expect(!log_append("log.csv", &row), "refused");
	expect(strstr(contents(), "Z,\"=\"\"=1+\"\"\"\"2\"\"\"\",3\"\"\","),
	       "it holds %s", contents());
}

static void earlier_passes(void)
{
	static const char * const headers[] = { HEADER "\r", HEADER2 "\r\n", SHUFFLED_HEADER "\n" };
	static const char saved[] = HEADER "\n2001,\"=\"\"torn\n2001, A7,lm,lm8342,meter, ok";

	for (size_t i = 0; i < ARRAY_SIZE(headers); i++) {
		put(headers[i], strlen(headers[i]));
		row.serial = "bad";
		row.result = "over_limit";
		log_append("log.csv", &row);
		row.serial = "=0\"1,2";
		row.result = "ok";
		log_append("log.csv", &row);
		has_passed("=0\"1,2", true);
		has_passed("bad", false);
		has_passed("left", false);
	}

	put(saved, strlen(saved));
	has_passed("A7", true);
	has_passed("A", false);
}

static void full_disk(void)
{
	struct rlimit limit = { sizeof(HEADER) + 20, RLIM_INFINITY }, before;
	int ret;

	silence();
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
	expect(strlen(contents()) == strlen(HEADER2 "\r\n") + 80 * strlen(ROW2 "\r\n"),
	       "it holds %s", contents());
}

static void collected(void)
{
	int lock, ends[2], status;
	char byte;

	put(HEADER2 "\r\n", strlen(HEADER2 "\r\n"));
	lock = open("log.csv", O_RDWR);
	expect(!flock(lock, LOCK_EX), "cannot lock the log");
	expect(!pipe(ends), "cannot make a pipe");
	if (!fork()) {
		close(lock);
		dup2(ends[1], STDERR_FILENO);
		_exit(!!log_append("log.csv", &row));
	}

	/* The station says that it waits. */
	close(ends[1]);
	expect(read(ends[0], &byte, 1) == 1, "it did not wait");
	unlink("log.csv");
	close(lock);
	wait(&status);
	expect(!status && !access("log.csv", F_OK), "the row is lost");
	expect(!strcmp(contents(), HEADER2 "\r\n" ROW2 "\r\n"), "it holds %s", contents());
}

void test_log(void)
{
	check("a log has one header, and a row for each panel", new_log);
	check("a log that a spreadsheet has saved is continued in its dialect", saved_again);
	check("a log of format 1 goes on in format 1", format_1);
	check("a log that has lost any of its last 5 columns gets the others", deleted_columns);
	check("sep=, a title and moved columns are followed", rearranged);
	check("so is UTF-16", utf16);
	check("a row that was torn inside quotes does not swallow the next", torn);
	check("any other file is refused and left alone", other_files);
	check("a serial number cannot become a formula", serials);
	check("the serial numbers that have passed are found in any log", earlier_passes);
	check("a full disk leaves no half row", full_disk);
	check("eight stations share a log", shared);
	check("a row is kept if the log is removed during the wait for its lock", collected);
}
