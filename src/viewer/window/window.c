// The canvas is the window's own surface, which under X11 is memory shared with the server. The
// renderer draws into it, and the server's copy to the screen is the only one.
#include "viewer/window/window.h"

#include "base/error.h"
#include "base/memory.h"
#include "viewer/window/sdl_input.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct window {
    sdl_library sdl;
    SDL_Window *handle;
    SDL_Surface *surface;
    double density;   // pixels in one of SDL's units
    scratch stand_in; // the canvas, where the surface has another format
    char *dropped;    // what the last event holds
};

// These drivers show nothing. SDL falls back on them without a word.
static bool is_blind(const char *driver) {
    return strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
           strcmp(driver, "evdev") == 0;
}

// A variable of the same name in the environment overrides each hint.
static bool start_video(const sdl_library *sdl, rst_error *error) {
#ifdef __linux__
    // Wayland's library complains on standard error when it is tried outside a session.
    if (!getenv("XDG_RUNTIME_DIR") && !getenv("WAYLAND_DISPLAY"))
        sdl->SetHint("SDL_VIDEODRIVER", "x11,KMSDRM");
#endif
    sdl->SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl->SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1"); // or a first drag would be lost
    sdl->SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    const char *driver = sdl->Init(SDL_INIT_VIDEO) == 0 ? sdl->GetCurrentVideoDriver() : NULL;
    if (!driver || is_blind(driver))
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "there is no display");
    // SDL would send the surface through OpenGL, which with no GPU is slower than the renderer.
    if (strcmp(driver, "x11") == 0)
        sdl->SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

static bool create_window(window *shown, int width, int height, rst_error *error) {
    const sdl_library *sdl = &shown->sdl;
    shown->handle =
        sdl->CreateWindow("Rastrum", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, width,
                          height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!shown->handle)
        return rst_fail(error, RST_ERROR_IO, "cannot open a window: %s", sdl->GetError());
    sdl->StopTextInput(); // or an input method would take the keys
    return true;
}

window *window_open(int width, int height, rst_error *error) {
    sdl_library sdl;
    if (!sdl_library_load(&sdl, error))
        return NULL;
    window *shown = calloc(1, sizeof *shown);
    if (!shown) {
        rst_fail_memory(error);
        return NULL;
    }
    *shown = (window){.sdl = sdl, .density = 1};
    if (!start_video(&sdl, error) || !create_window(shown, width, height, error))
        window_close(&shown);
    return shown;
}

void window_close(window **handle) {
    window *shown = *handle;
    if (!shown)
        return;
    shown->sdl.free(shown->dropped);
    if (shown->handle)
        shown->sdl.DestroyWindow(shown->handle);
    shown->sdl.Quit();
    free(shown->stand_in.memory);
    free(shown);
    *handle = NULL;
}

// SDL_WaitEventTimeout is avoided. Under X11 it wakes itself by a message to the window, on a
// second connection. If that arrives once the window is closed, Xlib ends the process with
// status 1.
static bool wait_for_event(const sdl_library *sdl, SDL_Event *event, int wait_ms) {
    enum { NAP_MS = 8 };
    for (; !sdl->PollEvent(event); wait_ms -= NAP_MS) {
        if (wait_ms <= 0)
            return false;
        sdl->Delay((Uint32)(wait_ms < NAP_MS ? wait_ms : NAP_MS));
    }
    return true;
}

bool window_next_input(window *shown, double seconds, input *next) {
    const sdl_library *sdl = &shown->sdl;
    SDL_Event event;
    for (int wait_ms = (int)ceil(1000 * fmax(seconds, 0)); wait_for_event(sdl, &event, wait_ms);
         wait_ms = 0) {
        sdl->free(shown->dropped);
        bool holds_text = event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT;
        shown->dropped = holds_text ? event.drop.file : NULL;
        if (input_from_event(sdl, &event, next)) {
            next->at = (point){next->at.x * shown->density, next->at.y * shown->density};
            if (next->kind == INPUT_MOTION)
                next->motion =
                    (point){next->motion.x * shown->density, next->motion.y * shown->density};
            return true;
        }
    }
    return false;
}

static bool has_canvas_format(const SDL_Surface *surface) {
    return surface->format->format == SDL_PIXELFORMAT_RGB888;
}

bool window_canvas(window *shown, canvas *pixels, rst_error *error) {
    const sdl_library *sdl = &shown->sdl;
    SDL_Surface *surface = shown->surface = sdl->GetWindowSurface(shown->handle);
    if (!surface)
        return rst_fail(error, RST_ERROR_IO, "cannot draw in the window: %s", sdl->GetError());
    int width;
    sdl->GetWindowSize(shown->handle, &width, NULL);
    shown->density = (double)surface->w / width;

    *pixels = (canvas){surface->pixels, surface->w, surface->h, surface->pitch / sizeof(uint32_t)};
    if (has_canvas_format(surface))
        return true;
    pixels->pitch = (size_t)surface->w;
    pixels->pixels =
        rst_scratch_reserve(&shown->stand_in, pixels->pitch * surface->h, sizeof(uint32_t), 0);
    return pixels->pixels || rst_fail_memory(error);
}

void window_present(window *shown) {
    SDL_Surface *surface = shown->surface;
    if (!has_canvas_format(surface))
        shown->sdl.ConvertPixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888,
                                 shown->stand_in.memory, surface->w * (int)sizeof(uint32_t),
                                 surface->format->format, surface->pixels, surface->pitch);
    // This fails only when the window has just been resized, and then it is drawn again anyway.
    shown->sdl.UpdateWindowSurface(shown->handle);
}

double window_text_scale(const window *shown) {
    // Wayland and macOS give a dense display more pixels for each unit; X11 gives only its DPI.
    if (shown->density > 1)
        return shown->density;
    float dpi;
    int display = shown->sdl.GetWindowDisplayIndex(shown->handle);
    if (shown->sdl.GetDisplayDPI(display, NULL, NULL, &dpi) != 0)
        return 1;
    return fmin(fmax(floor(dpi / 96.0 * 4 + 0.1) / 4, 1), 4);
}

double window_refresh_period(const window *shown) {
    SDL_DisplayMode mode;
    int display = shown->sdl.GetWindowDisplayIndex(shown->handle);
    bool known = shown->sdl.GetCurrentDisplayMode(display, &mode) == 0 && mode.refresh_rate > 0;
    return 1.0 / (known ? mode.refresh_rate : 60);
}

bool window_is_hidden(const window *shown) {
    return shown->sdl.GetWindowFlags(shown->handle) & (SDL_WINDOW_HIDDEN | SDL_WINDOW_MINIMIZED);
}

bool window_is_full_screen(const window *shown) {
    return shown->sdl.GetWindowFlags(shown->handle) & SDL_WINDOW_FULLSCREEN;
}

void window_set_full_screen(window *shown, bool full) {
    shown->sdl.SetWindowFullscreen(shown->handle, full ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

bool window_capture_mouse(window *shown, bool capture) {
    return shown->sdl.SetRelativeMouseMode(capture ? SDL_TRUE : SDL_FALSE) == 0 && capture;
}

void window_set_title(window *shown, const char *title) {
    shown->sdl.SetWindowTitle(shown->handle, title);
}

void window_copy_text(window *shown, const char *text) {
    shown->sdl.SetClipboardText(text);
}

char window_letter_at(const window *shown, char us_letter) {
    SDL_Keycode symbol = shown->sdl.GetKeyFromScancode(SDL_SCANCODE_A + (us_letter - 'A'));
    if (symbol <= ' ' || symbol > '~')
        return us_letter;
    return (char)(symbol >= 'a' && symbol <= 'z' ? symbol - 'a' + 'A' : symbol);
}
