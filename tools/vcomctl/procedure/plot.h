/* SPDX-License-Identifier: GPL-2.0-only */
/* A search's readings and fitted curve, in the terminal */

#ifndef PLOT_H
#define PLOT_H

#include "search/search.h"

void plot_search(const struct search *search);

#endif
