// The `bump` statement names a height map in some files and a normal map in others.
#ifndef FORMATS_BUMP_H
#define FORMATS_BUMP_H

#include "formats/image/picture.h"

#include <rastrum/material.h>

bool rst_holds_normals(const picture *map);

// Turns heights, white the highest, into normals. They are read from one channel, or by default
// from the brightness. Returns the strength at which the normals are to be applied, or 0 when
// memory runs out.
float rst_heights_to_normals(picture *map, rst_channel channel);

#endif
