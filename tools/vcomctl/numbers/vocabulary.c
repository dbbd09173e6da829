// SPDX-License-Identifier: GPL-2.0-only
/*
 * The words that are known to change a reading. Any other word is a label.
 *
 * The lists hold patterns for fnmatch(), parted by spaces. A pattern with a capital A to Z is
 * for a word as it was printed. Any other is for its plain form, in which "ohm" is r and
 * "volt" is v. A pattern must match alike in the C locale and in UTF-8.
 */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "base/array.h"
#include "numbers/vocabulary.h"

#define CAPITALS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* The first row that has a word counts. */
static const struct meaning {
	const char *list;
	enum word_kind kind;
	enum quantity quantity;
	enum mode mode;
} meanings[] = {
	/* These only look like units. */
	{ "unit units ncount* a.u [Nn]a PV", WORD_LABEL, QUANTITY_NONE, MODE_NONE },
	{ "v", WORD_UNIT, QUANTITY_VOLTS, MODE_NONE },
	/* In an older GPIB meter's reply, the N means normal, and not nano. */
	{ "vdc dcv ndcv", WORD_UNIT, QUANTITY_VOLTS, MODE_DC },
	{ "vac acv nacv vrms vpp vp vpk vp-p", WORD_UNIT, QUANTITY_VOLTS, MODE_AC },
	{ "a amp amps ampere amperes", WORD_UNIT, QUANTITY_AMPERES, MODE_NONE },
	{ "adc dca", WORD_UNIT, QUANTITY_AMPERES, MODE_DC },
	{ "aac aca arms", WORD_UNIT, QUANTITY_AMPERES, MODE_AC },
	{ "w w/m w/m2 w/cm w/cm2 w/cm^2 w/m^2", WORD_UNIT, QUANTITY_WATTS, MODE_NONE },
	{ "lx lux", WORD_UNIT, QUANTITY_LUX, MODE_NONE },
	{ "nit nits cd/m cd/m2 cd/m^2", WORD_UNIT, QUANTITY_NITS, MODE_NONE },
	{ "count counts lsb", WORD_UNIT, QUANTITY_COUNTS, MODE_NONE },
	{ "% pct percent", WORD_UNIT, QUANTITY_PERCENT, MODE_NONE },
	{ "db decibel decibels flickerdb jeitadb дБ 分贝",
	  WORD_UNIT, QUANTITY_DECIBELS, MODE_NONE },
	{ "dbv", WORD_UNIT, QUANTITY_DBV, MODE_NONE },
	{ "dbm", WORD_UNIT, QUANTITY_DBM, MODE_NONE },
	{ "db[cruw] db[mu]v dbfs", WORD_UNIT, QUANTITY_OTHER_LEVEL, MODE_NONE },
	{ "hz hertz Гц 赫兹 r Ом 欧* f s sec seconds ° ℃ degc rpm",
	  WORD_UNIT, QUANTITY_UNRELATED, MODE_NONE },
	{ "hold *[aiknox]hold hld held frozen *保持* ホールド",
	  WORD_MODE, QUANTITY_NONE, MODE_NOT_LIVE },
	/* A meter's AVG and MAX. cover earlier readings. A script's avg and max. do not. */
	{ "max MAX. min MAXIMUM MINIMUM minmax maxmin pmax pmin AVG AVERAGE DIODE",
	  WORD_MODE_OR_NAME, QUANTITY_NONE, MODE_NOT_LIVE },
	{ "rel relative ref NULL delta Δ ∆ △",
	  WORD_MODE_OR_NAME, QUANTITY_NONE, MODE_NOT_LIVE },
	{ "ac acdc rms r.m.s trms pp p-p pk peak max. ~ *交流*",
	  WORD_MODE, QUANTITY_NONE, MODE_AC },
	{ "dc", WORD_MODE, QUANTITY_NONE, MODE_DC },
	/* The "no" of filter=no is no error. */
	{ "mode filter lpf auto autorange", WORD_MODE, QUANTITY_NONE, MODE_NONE },
	{ "[0o]l [0o].l .[0o]l -[0o]l -[0o].l -.[0o]l inf infinity -inf -infinity ∞",
	  WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "ovl ovld ovf ovr ofl over overload* overflow* overrange* saturated clipped",
	  WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "out_of_range *berlauf *berlast surcharge sobrecarga *ерегрузка",
	  WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "*超量程* *过载* *溢出* オーバー*", WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "nan", WORD_NAN, QUANTITY_NONE, MODE_NONE },
	{ "err *error er[0-9]* err[0-9]* errno *exception fail* fault timeout timed n/a",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "errs *errors errored *exceptions faults faulty faulted timeouts",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "no not *n't too cannot unable bad refused denied busy invalid unstable stale",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "underrange underflow offscale disconnected",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "*fehler kein keine erreur errore erro fout *шибка",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "*错误* *錯誤* *失败* *超时* *无效* *无信号* *エラー* *오류*",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "ok status success valid isvalid stable settled ready connected signal in_range",
	  WORD_SUCCESS, QUANTITY_NONE, MODE_NONE },
};

/* Two words that mean something else together than apart, if they stand in one of @places */
static const struct pair {
	const char *list;
	enum word_kind kind;
	enum place places;
} pairs[] = {
	{ "photo?diode micro:bit", WORD_LABEL, ANYWHERE },
	/* In capitals, MIN, MAX and REL are a meter's modes. */
	{ "[Mm]in?[Ff]licker [Mm]in.?[Ff]licker [Mm]ax?[Ff]licker [Rr]el.?[Ff]licker",
	  WORD_LABEL, IN_NAME | BEFORE_NUMBER },
	{ "relative?flicker maximum?flicker minimum?flicker", WORD_LABEL, IN_NAME | BEFORE_NUMBER },
	{ "no?error no?errors no?fault no?faults without?errors", WORD_NO_ERROR, ANYWHERE },
	/* The plain form of "voltage" is vage. */
	{ "over?rang* over?load* over?flow* over?expos* over?vage over?current over?max*",
	  WORD_OVER, ANYWHERE },
	{ "under?range off?scale", WORD_ERROR, ANYWHERE },
	{ "or?less or?more or?below or?above or?lower or?higher at?most at?least up?to",
	  WORD_DOUBTFUL, BEFORE_NUMBER | AFTER_NUMBER },
};

/* No flicker is megavolts: M is milli too. */
static const struct prefix {
	const char *text;
	int power;
} prefixes[] = {
	{ "p", -12 }, { "n", -9 }, { "u", -6 }, { "m", -3 }, { "k", 3 },
	{ "pico", -12 }, { "nano", -9 }, { "micro", -6 }, { "milli", -3 }, { "kilo", 3 },
};

/* What may be a prefix, a sign, a bound, a factor or a digit, if it stands in one of @places */
static const struct doubt {
	const char *list;
	enum place places;
} doubts[] = {
	{ "[pnumk]v* *[mu]v *[mu]v[ad]c *[mu]vrms ?[ad]cv db[!g]* *db [ex][0-9]*", ANYWHERE },
	{ "*milli* mili* *mi[ck]ro[alsvw]* *kilo*", ANYWHERE },
	{ "милли* микро* мВ* мкВ* мА мкА мв кВ", ANYWHERE },
	/* A prefix and its unit may be in two alphabets: Latin, and Cyrillic or Greek. */
	{ "[pnumk]В* [pnumk]в* [pnumk]А* [pnumk]а [pnumk]Α", ANYWHERE },
	{ "[pnumk]лк [pnumk]кд [pnumk]кВ* [pnumk]кА", ANYWHERE },
	{ "м[a-z]* мк[a-z]* к[a-z]* н[a-z]*", ANYWHERE },
	{ "МВ МКВ мкв нВ нА мкд млк клк", ANYWHERE },
	{ "*毫* *微伏* *微安* *微瓦* *千伏* *밀리* *마이크로*", ANYWHERE },
	{ "*ミリ* *マイクロ* *ｍ* *ｕ* *ｋ*", ANYWHERE },
	{ "*㎷* *㎶* *㎸* *㎃* *㎂* *㎽* *㎼*", ANYWHERE },
	{ "ملي* مللي* ميلي* ميكرو* מילי* מיקרו*", ANYWHERE },
	{ "मिली* माइक्रो* มิลลิ* ไมโคร*", ANYWHERE },
	{ "below above than lt gt minus *≤* *≥* *小于* *大于*", BEFORE_NUMBER },
	{ "*≦* *≧* *低于* *高于*", BEFORE_NUMBER },
	{ "*енее *еньше *олее *ольше", BEFORE_NUMBER },
	{ "*未満* *未满* *以下* *以上* *以内*", AFTER_NUMBER },
	{ "*미만* *이하* *이상*", AFTER_NUMBER },
	{ "*— *‐ *‑ *‒ *― *﹣ *﹘ *─ *━ *⁻ *₋ *˗ *➖ *ㅡ", BEFORE_NUMBER },
	{ "一 *負 *负 *マイナス *마이너스 *инус", BEFORE_NUMBER },
	{ "ｰ *はー *がー *ーー", BEFORE_NUMBER },
	{ "maximum minimum", AFTER_NUMBER },
	{ "under", BEFORE_NUMBER | AFTER_NUMBER },
	{ "[pnumk][A-Z]* f[AW] ?v [kmu]cd [kmu]lm kcps ppm div l", AFTER_NUMBER },
	{ "‰* м мк к 微 千* 万*", AFTER_NUMBER },
	{ "*[0-9]* x* [b-e] [a-f][a-f] [a-f][a-f][a-f] ⁻* ³", ON_NUMBER },
};

/* A display's flags, channels and limits. They say nothing of what is measured. */
static const char fillers[] =
	"[a-z] ch ch[a-d] chan channel kanal input man manual rec ok range limit scale full the";

static bool is_listed(const char *list, const char *plain, const char *printed)
{
	while (*list) {
		int len = strcspn(list, " ");
		char pattern[32] = "";

		/* Most patterns fail at their first letter, which is far quicker to see. */
		if (!islower((unsigned char)*list) || *list == *plain) {
			memcpy(pattern, list, len);
			if (!fnmatch(pattern, strpbrk(pattern, CAPITALS) ? printed : plain, 0))
				return true;
		}
		list += len + !!list[len];
	}

	return false;
}

static const struct meaning *find_meaning(const char *plain, const char *printed)
{
	for (const struct meaning *m = meanings; m < meanings + ARRAY_SIZE(meanings); m++)
		if (is_listed(m->list, plain, printed))
			return m;

	return NULL;
}

bool vocabulary_look_up(struct word *word)
{
	const struct meaning *meaning = find_meaning(word->plain, word->text);

	for (size_t i = 0; !meaning && i < ARRAY_SIZE(prefixes); i++) {
		size_t len = strlen(prefixes[i].text);

		if (strncmp(word->plain, prefixes[i].text, len))
			continue;

		if (!word->plain[len]) {
			word->kind = WORD_PREFIX;
			word->power = prefixes[i].power;
			return true;
		}

		meaning = find_meaning(word->plain + len, "");
		if (meaning && meaning->kind == WORD_UNIT)
			word->power = prefixes[i].power;
		else
			meaning = NULL;
	}
	if (!meaning)
		return false;

	word->kind = meaning->kind;
	word->quantity = meaning->quantity;
	word->mode = meaning->mode;

	return true;
}

bool vocabulary_look_up_pair(struct word *pair)
{
	for (const struct pair *p = pairs; p < pairs + ARRAY_SIZE(pairs); p++) {
		if (p->places & pair->place && is_listed(p->list, pair->plain, pair->text)) {
			pair->kind = p->kind;
			return true;
		}
	}

	return false;
}

/* After kana, which have 3 bytes and start with E3, ー is a long vowel, as in フリッカー. */
static bool ends_in_stroke(const char *plain)
{
	size_t len = strlen(plain);

	return len >= 3 && !strcmp(plain + len - 3, "ー") && (len < 6 || plain[len - 6] != '\xe3');
}

bool vocabulary_doubts(const struct word *word)
{
	if (word->place == BEFORE_NUMBER && ends_in_stroke(word->plain))
		return true;

	for (const struct doubt *d = doubts; d < doubts + ARRAY_SIZE(doubts); d++)
		if (d->places & word->place && is_listed(d->list, word->plain, word->text))
			return true;

	return false;
}

bool vocabulary_is_filler(const struct word *word)
{
	return is_listed(fillers, word->plain, word->text);
}
