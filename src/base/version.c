#include <rastrum/base.h>

// Raise this with any change that moves a pixel, and update the golden pictures in tests/.
enum { PICTURE_VERSION = 2 };

const char *rst_version(void) {
    return RST_VERSION_TEXT;
}

int rst_picture_version(void) {
    return PICTURE_VERSION;
}
