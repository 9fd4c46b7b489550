#include "viewer/window/presenter.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

// Such an OpenGL takes longer to copy a picture than the renderer takes to draw it.
static bool runs_on_the_processor(const sdl_library *sdl, SDL_Renderer *renderer) {
    enum { GL_RENDERER_NAME = 0x1f01 };
    static const char *const names[] = {"llvmpipe", "softpipe", "SwiftShader", "Software"};
    SDL_RendererInfo about;
    if (sdl->GetRendererInfo(renderer, &about) != 0 || !strstr(about.name, "opengl"))
        return false;
    const char *(*get_string)(unsigned);
    void *address = sdl->GL_GetProcAddress("glGetString");
    memcpy(&get_string, &address, sizeof address);
    const char *name = address ? get_string(GL_RENDERER_NAME) : NULL;
    for (size_t i = 0; name && i < COUNT_OF(names); i++)
        if (strstr(name, names[i]))
            return true;
    return false;
}

bool presenter_create(presenter *self, const sdl_library *sdl, SDL_Window *window,
                      present_way way) {
    *self = (presenter){.sdl = sdl, .window = window};
    if (way == PRESENT_BY_SURFACE)
        return sdl->GetWindowSurface(window) != NULL;
    self->renderer =
        sdl->CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC);
    if (self->renderer && way == PRESENT_BY_CARD && runs_on_the_processor(sdl, self->renderer))
        presenter_destroy(self);
    return self->renderer != NULL;
}

void presenter_destroy(presenter *self) {
    if (self->renderer)
        self->sdl->DestroyRenderer(self->renderer); // and its texture
    free(self->memory.memory);
    *self = (presenter){0};
}

static bool fail_to_draw(const presenter *self, rst_error *error) {
    return rst_fail(error, RST_ERROR_IO, "cannot draw in the window: %s", self->sdl->GetError());
}

static bool use_own_pixels(presenter *self, int width, int height, rst_error *error) {
    self->pixels = (canvas){NULL, width, height, (size_t)width};
    self->pixels.pixels =
        rst_scratch_reserve(&self->memory, (size_t)width * height, sizeof(uint32_t), 0);
    return self->pixels.pixels || rst_fail_memory(error);
}

// Only the renderer knows the size in true pixels on a dense display.
static bool follow_texture(presenter *self, rst_error *error) {
    const sdl_library *sdl = self->sdl;
    int width, height;
    if (sdl->GetRendererOutputSize(self->renderer, &width, &height) != 0)
        return fail_to_draw(self, error);
    if (self->texture && width == self->pixels.width && height == self->pixels.height)
        return true;
    if (self->texture)
        sdl->DestroyTexture(self->texture);
    self->texture = sdl->CreateTexture(self->renderer, SDL_PIXELFORMAT_RGB888,
                                       SDL_TEXTUREACCESS_STREAMING, width, height);
    return self->texture ? use_own_pixels(self, width, height, error) : fail_to_draw(self, error);
}

bool presenter_follow(presenter *self, rst_error *error) {
    if (self->renderer)
        return follow_texture(self, error);
    SDL_Surface *surface = self->surface = self->sdl->GetWindowSurface(self->window);
    if (!surface)
        return fail_to_draw(self, error);
    if (surface->format->format != SDL_PIXELFORMAT_RGB888)
        return use_own_pixels(self, surface->w, surface->h, error);
    self->pixels =
        (canvas){surface->pixels, surface->w, surface->h, surface->pitch / sizeof(uint32_t)};
    return true;
}

// These calls fail only when the window has just been resized, and then it is drawn again anyway.
void presenter_show(presenter *self) {
    const sdl_library *sdl = self->sdl;
    const canvas *pixels = &self->pixels;
    int stride = (int)(pixels->pitch * sizeof(uint32_t));
    if (self->renderer) {
        sdl->UpdateTexture(self->texture, NULL, pixels->pixels, stride);
        sdl->RenderCopy(self->renderer, self->texture, NULL, NULL);
        sdl->RenderPresent(self->renderer);
        return;
    }
    SDL_Surface *surface = self->surface;
    if (pixels->pixels != surface->pixels)
        sdl->ConvertPixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888, pixels->pixels, stride,
                           surface->format->format, surface->pixels, surface->pitch);
    sdl->UpdateWindowSurface(self->window);
}
