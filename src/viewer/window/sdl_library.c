#include "viewer/window/sdl_library.h"

#include "base/error.h"
#include "base/memory.h"

#include <dlfcn.h>
#include <string.h>

#ifdef __APPLE__
#define SDL_FILE_NAME "libSDL2-2.0.0.dylib"
#else
#define SDL_FILE_NAME "libSDL2-2.0.so.0"
#endif

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define DESCRIBE(name) {"SDL_" #name, offsetof(sdl_library, name)},
    SDL_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
};

bool sdl_library_load(sdl_library *sdl, rst_error *error) {
    void *library = dlopen(SDL_FILE_NAME, RTLD_LAZY);
    if (!library)
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "SDL2 cannot be loaded (%s)", dlerror());
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *function = dlsym(library, functions[i].name);
        if (!function)
            return rst_fail(error, RST_ERROR_UNSUPPORTED, "SDL2 lacks %s", functions[i].name);
        memcpy((char *)sdl + functions[i].offset, &function, sizeof function);
    }
    return true;
}
