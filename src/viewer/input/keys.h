// What the keys do.
#ifndef VIEWER_KEYS_H
#define VIEWER_KEYS_H

#include "viewer/panels/help_panel.h"
#include "viewer/state.h"

enum { MOST_HELP_ROWS = 80 };

void key_pressed(viewer *self, const input *key);

// Fills `rows` with every key and its state, and returns their number.
int describe_keys(const viewer *self, help_row *rows);

#endif
