// The `bump` statement names a height map in some files and a normal map in others.
#ifndef FORMATS_BUMP_H
#define FORMATS_BUMP_H

#include "formats/image/picture.h"

bool rst_holds_normals(const picture *map);

// Turns heights, white the highest, into normals. Returns false when memory runs out.
bool rst_heights_to_normals(picture *map);

#endif
