#include "viewer/window/window.h"

#include "base/error.h"
#include "platform/program.h"
#include "viewer/window/presenter.h"
#include "viewer/window/sdl_input.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct window {
    sdl_library sdl;
    SDL_Window *handle;
    presenter output;
    double density; // pixels in one of SDL's units
    char *dropped;  // what the last event holds
};

// These drivers show nothing. SDL falls back on them without a word.
static bool is_blind(const char *driver) {
    return strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
           strcmp(driver, "evdev") == 0;
}

// A variable of the same name in the environment overrides each hint.
static bool start_video(const sdl_library *sdl, rst_error *error) {
    // Wayland's library complains on standard error when it is tried outside a session.
    if (BY_SYSTEM(!getenv("XDG_RUNTIME_DIR") && !getenv("WAYLAND_DISPLAY"), false, false))
        sdl->SetHint("SDL_VIDEODRIVER", "x11,KMSDRM");
    sdl->SetHint("SDL_WINDOWS_DPI_SCALING", "1"); // or Windows would stretch a small picture
    sdl->SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl->SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1"); // or a first drag would be lost
    sdl->SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    // SDL would send the surface through OpenGL, which with no card is slower than the renderer.
    sdl->SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    if (sdl->Init(SDL_INIT_VIDEO) != 0)
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "there is no display (SDL: %s)",
                        sdl->GetError());
    if (is_blind(sdl->GetCurrentVideoDriver()))
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "there is no display (SDL has only \"%s\")",
                        sdl->GetCurrentVideoDriver());
    return true;
}

static void destroy_window(window *shown) {
    presenter_destroy(&shown->output);
    if (shown->handle)
        shown->sdl.DestroyWindow(shown->handle);
    shown->handle = NULL;
}

// 0 for a virtual display, which has no refresh to keep step with.
static int refresh_rate(const sdl_library *sdl, int display) {
    SDL_DisplayMode mode;
    return sdl->GetCurrentDisplayMode(display, &mode) == 0 ? mode.refresh_rate : 0;
}

// The window stays hidden until it is known to work.
static bool create_window(window *shown, int width, int height, rst_error *error) {
    const sdl_library *sdl = &shown->sdl;
    present_way way = refresh_rate(sdl, 0) > 0 ? PRESENT_BY_CARD : PRESENT_BY_SURFACE;
    for (; way <= PRESENT_BY_ANY_TEXTURE; way++) {
        shown->handle = sdl->CreateWindow(
            "Rastrum", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, width, height,
            SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
        if (shown->handle && presenter_create(&shown->output, sdl, shown->handle, way)) {
            sdl->ShowWindow(shown->handle);
            sdl->StopTextInput(); // or an input method would take the keys
            return true;
        }
        rst_error_set(error, RST_ERROR_UNSUPPORTED, "no window can be shown with %s (SDL: %s)",
                      sdl->GetCurrentVideoDriver(), sdl->GetError());
        destroy_window(shown);
    }
    return false;
}

// Under Wayland SDL can show nothing without EGL, but most desktops there also serve X11.
static bool open_any_way(window *shown, int width, int height, rst_error *error) {
    const sdl_library *sdl = &shown->sdl;
    return create_window(shown, width, height, error) ||
           (strcmp(sdl->GetCurrentVideoDriver(), "wayland") == 0 && sdl->VideoInit("x11") == 0 &&
            create_window(shown, width, height, error));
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
    if (!start_video(&sdl, error) || !open_any_way(shown, width, height, error))
        window_close(&shown);
    return shown;
}

void window_close(window **handle) {
    window *shown = *handle;
    if (!shown)
        return;
    shown->sdl.free(shown->dropped);
    destroy_window(shown);
    shown->sdl.Quit();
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

bool window_canvas(window *shown, canvas *pixels, rst_error *error) {
    if (!presenter_follow(&shown->output, error))
        return false;
    *pixels = shown->output.pixels;
    int width;
    shown->sdl.GetWindowSize(shown->handle, &width, NULL);
    shown->density = (double)pixels->width / width;
    return true;
}

void window_present(window *shown) {
    presenter_show(&shown->output);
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
    int rate = refresh_rate(&shown->sdl, shown->sdl.GetWindowDisplayIndex(shown->handle));
    return 1.0 / (rate > 0 ? rate : 60);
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
