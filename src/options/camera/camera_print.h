#ifndef OPTIONS_CAMERA_PRINT_H
#define OPTIONS_CAMERA_PRINT_H

#include <rastrum/camera.h>

enum { CAMERA_TEXT_SIZE = 2048 }; // enough for any camera

// Writes options that give exactly this camera, as one line that needs no quoting in a shell.
void camera_format(const rst_camera *camera, char *text, size_t size);

#endif
