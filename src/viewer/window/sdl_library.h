// SDL, loaded only when a window is wanted. Linking it, with the fifty libraries that it needs,
// would take longer at each start of the program than `render` takes for a small picture.
#ifndef VIEWER_SDL_LIBRARY_H
#define VIEWER_SDL_LIBRARY_H

#include <rastrum/base.h>

#define SDL_MAIN_HANDLED
#include <SDL.h>

#define SDL_FUNCTIONS(X)     \
    X(ConvertPixels)         \
    X(CreateRenderer)        \
    X(CreateTexture)         \
    X(CreateWindow)          \
    X(Delay)                 \
    X(DestroyRenderer)       \
    X(DestroyTexture)        \
    X(DestroyWindow)         \
    X(free)                  \
    X(GetCurrentDisplayMode) \
    X(GetCurrentVideoDriver) \
    X(GetDisplayDPI)         \
    X(GetError)              \
    X(GetKeyFromScancode)    \
    X(GetMouseState)         \
    X(GetRendererInfo)       \
    X(GetRendererOutputSize) \
    X(GetWindowDisplayIndex) \
    X(GetWindowFlags)        \
    X(GetWindowSize)         \
    X(GetWindowSurface)      \
    X(GL_GetProcAddress)     \
    X(Init)                  \
    X(PollEvent)             \
    X(Quit)                  \
    X(RenderCopy)            \
    X(RenderPresent)         \
    X(SetClipboardText)      \
    X(SetHint)               \
    X(SetRelativeMouseMode)  \
    X(SetWindowFullscreen)   \
    X(SetWindowTitle)        \
    X(ShowWindow)            \
    X(StopTextInput)         \
    X(UpdateTexture)         \
    X(UpdateWindowSurface)   \
    X(VideoInit)

// SDL_Init is `sdl.Init`, and so on.
typedef struct sdl_library {
#define DECLARE(name) __typeof__(SDL_##name) *name; // NOLINT(bugprone-macro-parentheses)
    SDL_FUNCTIONS(DECLARE)
#undef DECLARE
} sdl_library;

// The library stays loaded until the program ends, as some of its drivers expect.
bool sdl_library_load(sdl_library *sdl, rst_error *error);

#endif
