// What a user does, in terms that do not depend on the window system.
#ifndef VIEWER_INPUT_H
#define VIEWER_INPUT_H

#include "viewer/canvas/canvas.h"
#include "viewer/window/controls.h"

// A key is its small ASCII letter, digit or sign, or one of these.
enum {
    KEY_BACKSPACE = '\b',
    KEY_TAB = '\t',
    KEY_ENTER = '\r',
    KEY_ESCAPE = 27,
    KEY_DELETE = 127,
    KEY_HOME,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_BEFORE_F1,
};
#define KEY_F(number) (KEY_BEFORE_F1 + (number))

typedef enum input_kind {
    INPUT_QUIT,
    INPUT_CONTROL, // `code` is a control, which went `down` or up
    INPUT_KEY,     // `code` is a key, which went down or repeats
    INPUT_BUTTON,  // `code` is a button, which went `down` or up
    INPUT_MOTION,
    INPUT_WHEEL,
    INPUT_FILE,     // one of the files of a drop
    INPUT_DROP_END, // follows the last of them
    INPUT_FOCUS_LOST,
    INPUT_EXPOSED, // the window has to be drawn again, perhaps at another size
} input_kind;

enum { BUTTON_LEFT = 1, BUTTON_MIDDLE, BUTTON_RIGHT };

typedef struct input {
    input_kind kind;
    int code;
    bool down, repeat, double_click, shift;
    bool ctrl;        // unless it only served to reach a letter that lies on a control
    point at;         // the pointer, in pixels of the canvas
    point motion;     // of the pointer, in those pixels; for the wheel, y counts notches forward
    const char *path; // lives until the next input
} input;

#endif
