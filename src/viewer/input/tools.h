// Looking into a model: choosing and hiding parts, cutting it open, measuring it.
#ifndef VIEWER_TOOLS_H
#define VIEWER_TOOLS_H

#include "viewer/inspect/sections.h"
#include "viewer/panels/list_panel.h"
#include "viewer/state.h"

// The next of `count`, where `present` may be `count` for none.
static inline size_t stepped(size_t present, int step, size_t count) {
    if (present == count)
        return step > 0 ? 0 : count - 1;
    return (present + count + step) % count;
}

// ---- choosing.c

// Outlines it and finds it in the list. `what` may be nothing.
void choose_item(viewer *self, item what);
void step_chosen(viewer *self, int step); // through the list's rows
void toggle_item(viewer *self, item what);

// These act on the chosen item.
void hide_chosen(viewer *self);
void isolate_chosen(viewer *self);
void frame_chosen(viewer *self);
void show_all(viewer *self);

// ---- list.c

void toggle_list(viewer *self);
list_view viewer_list(const viewer *self);
void list_press(viewer *self, list_hit hit, bool twice);
void list_scroll(viewer *self, double rows);
void list_show_row(viewer *self, size_t tree_index);

void step_animation(viewer *self, int step);
phrase animation_state(const viewer *self);
void step_camera(viewer *self, int step);
phrase camera_state(const viewer *self);

// ---- cutting.c

void add_section(viewer *self);
void remove_section(viewer *self);
int section_count(const viewer *self);
section_face section_face_of(const viewer *self, int index);

// Where a section can be taken hold of, and which has its handle at a point; -1 for none.
point section_handle(const viewer *self, int index);
int section_at(const viewer *self, point at);

void slide_section(viewer *self, int index, point motion);
void tilt_section(viewer *self, int index, point motion);
void flip_section(viewer *self, int index);

// ---- tools.c

void toggle_measuring(viewer *self);
void measure_to(viewer *self, rst_vec3 position);

void toggle_spreading(viewer *self);
void circle_begin(viewer *self, point at);
void circle_follow(viewer *self, point at);
void circle_end(viewer *self);

// Chooses the part in that cell, unless it is -1, and sends the rest back.
void close_spread(viewer *self, int index);

// Backs out of a spread, a tool or a choice, and returns whether there was one.
bool put_down(viewer *self);

#endif
