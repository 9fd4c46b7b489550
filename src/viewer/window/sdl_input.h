// Turning SDL's events into the viewer's input.
#ifndef VIEWER_SDL_INPUT_H
#define VIEWER_SDL_INPUT_H

#include "viewer/window/input.h"
#include "viewer/window/sdl_library.h"

// Returns false for an event that means nothing to the viewer. The pointer is in SDL's units, which
// on some displays are larger than pixels.
bool input_from_event(const sdl_library *sdl, const SDL_Event *event, input *next);

#endif
