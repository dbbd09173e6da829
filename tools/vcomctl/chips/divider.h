/* SPDX-License-Identifier: GPL-2.0-only */
/* A calibrator's divider, by the datasheets' equations, in volts and ohms */

#ifndef DIVIDER_H
#define DIVIDER_H

struct divider {
	int codes;
	double avdd, rset, r1, r2;
};

void divider_solve_lm8342(struct divider *d, double min, double max);
void divider_solve_isl24202(struct divider *d, double min, double max);
double divider_volts(const struct divider *d, int code);
double nearest_e96(double ohms);

#endif
