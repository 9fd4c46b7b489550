// The list of what was mended, which `info` shows.
#ifndef FORMATS_MENDINGS_H
#define FORMATS_MENDINGS_H

#include "formats/loader.h"

// Adds "house.obj: TEXT (12 triangles)", unless `count` is 0. With no `noun` it is files that are
// counted, of which `path` is the first.
void rst_note_mending(loader *load, const char *path, const char *text, size_t count,
                      const char *noun);

#endif
