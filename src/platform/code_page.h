// Decoding text from the code pages that came before Unicode.
#ifndef PLATFORM_CODE_PAGE_H
#define PLATFORM_CODE_PAGE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct code_page code_page;

// By Windows's number for it, such as 1251. NULL where the system lacks it. Opening one may load a
// module of the C library, so keep it for more than one name.
code_page *rst_code_page_open(int number);
void rst_code_page_close(code_page *page); // NULL is fine

// Writes UTF-8 and a NUL. False if the text is not valid in that code page, or does not fit.
bool rst_code_page_decode(code_page *page, const char *text, char *decoded, size_t size);

#endif
