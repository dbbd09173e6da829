/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef UNICODE_H
#define UNICODE_H

#include <string.h>
#include <wchar.h>

/* Take one character from *@text, or one byte that is none. Return: how many @units it makes. */
static inline int utf16_next(const char **text, unsigned int units[2])
{
	mbstate_t state = { 0 };
	size_t left = strnlen(*text, 4), len;
	wchar_t c;

	len = mbrtowc(&c, *text, left, &state);
	if (len > left || c > 0x10ffff) {
		c = 0xfffd;
		len = 1;
	}
	*text += len;

	units[0] = c > 0xffff ? 0xd7c0 + (c >> 10) : c;
	units[1] = 0xdc00 + (c & 0x3ff);

	return c > 0xffff ? 2 : 1;
}

#endif
