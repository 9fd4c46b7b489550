// The perspective divide.
#ifndef PIPELINE_DIVIDE_H
#define PIPELINE_DIVIDE_H

#include "pipeline/geometry/geometry.h"

INLINE clip_point divided(clip_point point) {
    vf inverse_w = 1.0F / point.w;
    return (clip_point){point.x * inverse_w, point.y * inverse_w, point.z * inverse_w, point.w};
}

INLINE void divide_by_w(geometry *shape) {
    for (int i = 0, vectors = shape->vectors; i < vectors; i++)
        shape->vertices[i] = divided(shape->vertices[i]);
}

#endif
