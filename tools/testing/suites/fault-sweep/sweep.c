// SPDX-License-Identifier: GPL-2.0-only
/*
 * Run every operation of the drivers with a fault at each of its bus, GPIO and
 * supply calls: for each length and errno, before and after the call takes effect.
 * The judge is the model: an operation that succeeded must have had its effect.
 *
 * Only the LM8342 can show that it is protected or absent. The other two chips
 * answer nothing, so they are swept when healthy.
 */

#include "operations.h"

#define FOR_EVER	INT_MAX
/* Unbind cannot fail, and tries for no longer than this. */
#define UNBIND_OUTLASTS	2

static const int lengths[] = { 1, 2, 5, FOR_EVER };
static const int errnos[] = { EIO, EBUSY, EAGAIN, ENXIO, ETIMEDOUT };

static bool quick;
module_param(quick, bool, 0444);
MODULE_PARM_DESC(quick, "Let the errnos take turns, so that each fault is tried with only one");

enum health { HEALTHY, SILENT, PROTECTED, ABSENT };

struct trial {
	const struct operation *operation;
	enum health health;
	int error, length, place;
	bool late;
};

static int trials;

#define JUDGE(condition, what)								\
	KUNIT_ASSERT_TRUE_MSG(vcom_board.test, condition,				\
			      "%s; call %d failed %s, for %d calls", what, trial->place,	\
			      trial->late ? "late" : "outright", trial->length)

static bool chip_works(const struct trial *trial)
{
	return trial->health == HEALTHY || trial->health == SILENT;
}

static void fit_new_chip(const struct trial *trial)
{
	vcom_board.socket.grounded = 0;
	board_command("reset");
	if (vcom_board.design.model == &sim_isl24202)
		board_command("filter_pf=0 buffered=%d", !vcom_board.has_vcom_node);
	if (vcom_board.design.model == &sim_add8502)
		memset(vcom_board.memory.bytes, 0xff, sizeof(vcom_board.memory.bytes));
	else
		board_fit_chip(38);
	trial->operation->prepare();

	if (trial->health == SILENT)
		board_command("nack_busy=1");
	if (trial->health == PROTECTED)
		board_ground_pin("WP_N");
	if (trial->health == ABSENT)
		board_command("deaf=1");
}

static int programming_cycles(void)
{
	return vcom_board.design.model == &sim_add8502 ? vcom_board.memory.writes :
							 board_model("burns");
}

static void judge(const struct trial *trial, int ret, bool struck)
{
	const struct operation *operation = trial->operation;

	JUDGE(ret || operation->done(), "it succeeded without its effect");
	if (!ret)
		return;

	if (!chip_works(trial)) {
		JUDGE(operation->run() || operation->done(),
		      "the next try succeeded without its effect");
		return;
	}

	JUDGE(struck, "it failed without a fault");
	JUDGE(trial->length > 1 || operation->unchanged(), "it failed, and left a change");
	JUDGE(!operation->run(), "the next try failed too");
	JUDGE(operation->done(), "the next try succeeded without its effect");
}

/* Return: whether the operation made enough calls for the fault to strike. */
static bool run_trial(const struct trial *trial)
{
	bool gives_up = !trial->operation->unchanged && trial->length > UNBIND_OUTLASTS;
	bool struck;
	int cycles, ret;

	fit_new_chip(trial);
	cycles = programming_cycles();
	board_command("fail_in=%d fail_count=%d fail_late=%d fail_errno=%d expect_breach=1",
		      trial->place, trial->length, trial->late, trial->error);
	ret = trial->operation->run();
	board_let_workers_run();
	board_command("fail_in=0");
	struck = board_model("faults");

	/* A driver that has gone may have had to leave a rail on, but not for one fault. */
	if (!vcom_board.dev->driver && trial->length > 1 && (ret || gives_up))
		board_take_back_rails();
	if (!gives_up)
		judge(trial, ret, struck);

	board_unbind();
	JUDGE(trial->operation->rails_stay_up || !board_model("rails_enabled"),
	      "unbind left a rail on");
	JUDGE(gives_up || !board_model("breaches"), "the datasheet was breached");

	/* A store may program once in each of its tries. */
	cycles = programming_cycles() - cycles;
	JUDGE(cycles <= (trial->operation->stores ? 1 + (ret != 0) : 0),
	      "it programmed the EEPROM without need");
	JUDGE(struck || !cycles || !trial->operation->repeats, "it programmed the EEPROM again");
	trials++;

	return struck;
}

/*
 * A row stands for one operation, one length and one errno, by its index in its array.
 * With all four lengths, a row for an absent chip would outlast KUnit's limit of five minutes.
 */
#define ROWS_PER_OPERATION	(ARRAY_SIZE(lengths) * ARRAY_SIZE(errnos))

static struct trial trial_of_row(const struct operation *operations, int row)
{
	return (struct trial) {
		.operation = &operations[row / ROWS_PER_OPERATION],
		.length = lengths[row % ROWS_PER_OPERATION / ARRAY_SIZE(errnos)],
		.error = errnos[row % ARRAY_SIZE(errnos)],
	};
}

/* A quick sweep tries every fifth place, so the five errnos together try each place once. */
static void sweep_places(struct trial *trial, int turn)
{
	trial->place = quick ? 1 + turn % ARRAY_SIZE(errnos) : 1;
	while (run_trial(trial))
		trial->place += quick ? ARRAY_SIZE(errnos) : 1;
	KUNIT_ASSERT_GT_MSG(vcom_board.test, trial->place, 1, "the operation made no call");
}

static void sweep(struct kunit *test, const struct operation *operations, int row,
		  enum health health)
{
	struct trial trial = trial_of_row(operations, row);
	int errno_index = row % ARRAY_SIZE(errnos);
	int length_index = row % ROWS_PER_OPERATION / ARRAY_SIZE(errnos);
	/* A place meets another errno with each length, and another again when it fails late. */
	int turn = errno_index + 2 * length_index;

	trial.health = health;
	vcom_board.socket.load_switches = true;
	if (trial.operation->rails_stay_up)
		board_keep_rails_on();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	board_unbind();

	sweep_places(&trial, turn);
	trial.late = true;
	sweep_places(&trial, turn + 1);
}

static void name_row(const struct operation *operations, int row, char *desc)
{
	struct trial trial = trial_of_row(operations, row);

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, errno %d, length %d",
		 trial.operation->name, trial.error, trial.length);
}

#define ROWS(kind, count)							\
static const char kind##_rows[(count) * ROWS_PER_OPERATION];			\
static void name_##kind(const char *row, char *desc)				\
{										\
	name_row(kind##_operations, row - kind##_rows, desc);			\
}										\
KUNIT_ARRAY_PARAM(kind##_sweep, kind##_rows, name_##kind)

ROWS(calibrator, CALIBRATOR_OPERATIONS);
ROWS(counter, COUNTER_OPERATIONS);
ROWS(add8502, ADD8502_OPERATIONS);

static void sweep_calibrator(struct kunit *test, const struct board_design *design,
			     enum health health)
{
	board_start(test, design);
	board_set_limits(6600000, 8400000);
	sweep(test, calibrator_operations, (const char *)test->param_value - calibrator_rows,
	      health);
}

static void sweep_healthy_lm8342(struct kunit *test)
{
	sweep_calibrator(test, &board_lm8342, HEALTHY);
}

static void sweep_lm8342_that_programs_in_silence(struct kunit *test)
{
	sweep_calibrator(test, &board_lm8342, SILENT);
}

static void sweep_protected_lm8342(struct kunit *test)
{
	sweep_calibrator(test, &board_lm8342, PROTECTED);
}

static void sweep_absent_lm8342(struct kunit *test)
{
	sweep_calibrator(test, &board_lm8342, ABSENT);
}

static void sweep_isl24202(struct kunit *test)
{
	sweep_calibrator(test, &board_isl24202, HEALTHY);
}

static void sweep_isl24202_behind_a_buffer(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_add_line("ctl-enable", "OE");
	board_command("buffered=1");
	sweep(test, counter_operations, (const char *)test->param_value - counter_rows, HEALTHY);
}

static void sweep_add8502(struct kunit *test)
{
	board_start(test, &board_add8502);
	vcom_board.has_vcom_node = true;
	board_describe_cell();
	board_add_memory();
	sweep(test, add8502_operations, (const char *)test->param_value - add8502_rows, HEALTHY);
}

static struct kunit_case sweep_cases[] = {
	KUNIT_CASE_PARAM(sweep_healthy_lm8342, calibrator_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_lm8342_that_programs_in_silence, calibrator_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_protected_lm8342, calibrator_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_absent_lm8342, calibrator_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_isl24202, calibrator_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_isl24202_behind_a_buffer, counter_sweep_gen_params),
	KUNIT_CASE_PARAM(sweep_add8502, add8502_sweep_gen_params),
	{ }
};

static void count_trials(struct kunit_suite *suite)
{
	pr_info("# %d trials\n", trials);
}

static struct kunit_suite sweep_suite = {
	.name = "fault_sweep",
	.exit = board_exit,
	.suite_exit = count_trials,
	.test_cases = sweep_cases,
};

kunit_test_suite(sweep_suite);

MODULE_DESCRIPTION("A sweep of faults over the ADD8502's, LM8342's and ISL24202's drivers");
MODULE_LICENSE("GPL");
