/* SPDX-License-Identifier: GPL-2.0-only */
/* vcomctl's search and verdict, on one of the seeded panels */

#ifndef PANEL_STATION_H
#define PANEL_STATION_H

#include "panel.h"
#include "procedure/by-light.h"

/* The next panel is the first of its lot, and of its meter. */
void station_start_shift(int tolerance);
/* Calibrate it with a meter. Return: NO_FAILURE, with its code in *@code, or why it failed. */
enum failure station_calibrate(struct panel *panel, int *code);

#endif
