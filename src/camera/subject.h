// The part of a scene that is worth framing: all of it, unless a far marker or a vast floor would
// shrink the rest to a speck.
#ifndef CAMERA_SUBJECT_H
#define CAMERA_SUBJECT_H

#include <rastrum/geometry.h>

typedef enum subject_kind {
    SUBJECT_WHOLE,
    SUBJECT_WITHOUT_STRAYS, // small things far away are left out
    SUBJECT_WITHOUT_FLOOR,
    SUBJECT_SCATTERED, // the whole, which is specks far apart with no main one
} subject_kind;

typedef struct scene_subject {
    subject_kind kind;
    rst_box bounds;
    rst_box within; // holds the subject with room to spare, and none of the vertices left out
} scene_subject;

static inline bool subject_is_part(const scene_subject *subject) {
    return subject->kind == SUBJECT_WITHOUT_STRAYS || subject->kind == SUBJECT_WITHOUT_FLOOR;
}

// `scene` may be NULL. The bounds of an empty scene are empty.
scene_subject rst_find_subject(const rst_scene *scene);
rst_box rst_subject_bounds(const rst_scene *scene);

#endif
