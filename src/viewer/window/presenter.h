// Getting pixels into one of SDL's windows.
#ifndef VIEWER_PRESENTER_H
#define VIEWER_PRESENTER_H

#include "base/memory.h"
#include "viewer/canvas/canvas.h"
#include "viewer/window/sdl_library.h"

typedef enum present_way {
    // As a texture of a graphics card, which shows it between two refreshes and so never tears.
    PRESENT_BY_CARD,
    // Through the window's own surface, which under X11 is memory shared with the server.
    PRESENT_BY_SURFACE,
    // As a texture of whatever SDL has, even of an OpenGL that runs on the processor.
    PRESENT_BY_ANY_TEXTURE,
} present_way;

typedef struct presenter {
    const sdl_library *sdl;
    SDL_Window *window;
    SDL_Surface *surface;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    canvas pixels;
    scratch memory; // for the pixels, unless they are the surface's
} presenter;

// After a failure SDL_GetError has the reason, and the window is fit for no other way.
bool presenter_create(presenter *self, const sdl_library *sdl, SDL_Window *window, present_way way);
void presenter_destroy(presenter *self);

// Makes `pixels` as large as the window now is.
bool presenter_follow(presenter *self, rst_error *error);
void presenter_show(presenter *self);

#endif
