#include "viewer/window/sdl_library.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/program.h"

#include <string.h>

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define DESCRIBE(name) {"SDL_" #name, offsetof(sdl_library, name)},
    SDL_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
};

bool sdl_library_load(sdl_library *sdl, rst_error *error) {
    char cause[256];
    void *library = rst_library_open(
        BY_SYSTEM("libSDL2-2.0.so.0", "libSDL2-2.0.0.dylib", "SDL2.dll"), cause, sizeof cause);
    if (!library)
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "SDL2 cannot be loaded (%s)", cause);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *function = rst_library_symbol(library, functions[i].name);
        if (!function)
            return rst_fail(error, RST_ERROR_UNSUPPORTED, "SDL2 lacks %s", functions[i].name);
        memcpy((char *)sdl + functions[i].offset, &function, sizeof function);
    }
    return true;
}
