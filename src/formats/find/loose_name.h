// Comparing names that have been through other programs and file systems.
#ifndef FORMATS_LOOSE_NAME_H
#define FORMATS_LOOSE_NAME_H

#include "formats/loader.h"

// A form of the name that stays the same when its letter case changes, when spaces become
// underscores, when accents are composed or decomposed, and between UTF-8 and Windows-1252.
// It lasts as long as the loader, and is NULL when memory runs out.
const char *rst_loose_name(loader *load, const char *name);

// The name in UTF-8, supposing that it is in the code page `*guess` or a later one, which starts
// at 0 and is moved on. NULL when there are no more guesses, or the name is UTF-8 already.
const char *rst_guess_code_page(loader *load, const char *name, size_t *guess);
void rst_close_code_pages(loader *load);

// The name without the quotes around it, if it has them. NULL when memory runs out.
const char *rst_unquoted(loader *load, const char *name, size_t length);

#endif
