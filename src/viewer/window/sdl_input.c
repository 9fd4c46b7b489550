// Keys that move go by their place on the keyboard, so that the hand lies alike on every layout.
// The others go by their letter, which is what people remember them by.
#include "viewer/window/sdl_input.h"

#include "base/memory.h"

static const struct {
    SDL_Scancode place;
    control held;
} controls[] = {
    {SDL_SCANCODE_W, CONTROL_FORWARD},      {SDL_SCANCODE_S, CONTROL_BACK},
    {SDL_SCANCODE_A, CONTROL_LEFT},         {SDL_SCANCODE_D, CONTROL_RIGHT},
    {SDL_SCANCODE_E, CONTROL_RISE},         {SDL_SCANCODE_Q, CONTROL_SINK},
    {SDL_SCANCODE_LEFT, CONTROL_LOOK_LEFT}, {SDL_SCANCODE_RIGHT, CONTROL_LOOK_RIGHT},
    {SDL_SCANCODE_UP, CONTROL_LOOK_UP},     {SDL_SCANCODE_DOWN, CONTROL_LOOK_DOWN},
    {SDL_SCANCODE_LSHIFT, CONTROL_FAST},    {SDL_SCANCODE_RSHIFT, CONTROL_FAST},
    {SDL_SCANCODE_LALT, CONTROL_SLOW},      {SDL_SCANCODE_RALT, CONTROL_SLOW},
    {SDL_SCANCODE_SPACE, CONTROL_JUMP},     {SDL_SCANCODE_L, CONTROL_SUN},
};

static const struct {
    SDL_Keycode symbol;
    int key;
} named_keys[] = {
    {SDLK_F1, 'h'},
    {SDLK_HOME, KEY_HOME},
    {SDLK_PAGEUP, KEY_PAGE_UP},
    {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
    {SDLK_KP_PLUS, '+'},
    {SDLK_KP_MINUS, '-'},
    {SDLK_KP_DIVIDE, '/'},
    {SDLK_KP_ENTER, KEY_ENTER},
    {SDLK_EQUALS, '+'},
};

static int control_at(SDL_Scancode place) {
    for (size_t i = 0; i < COUNT_OF(controls); i++)
        if (controls[i].place == place)
            return controls[i].held;
    return 0;
}

static int key_of(SDL_Keysym pressed) {
    for (size_t i = 0; i < COUNT_OF(named_keys); i++)
        if (named_keys[i].symbol == pressed.sym)
            return named_keys[i].key;
    if (pressed.sym >= SDLK_F1 && pressed.sym <= SDLK_F12)
        return KEY_F(1 + pressed.sym - SDLK_F1);
    // A French keyboard has signs on its digits, and a Russian one has no Latin letters.
    if (pressed.scancode >= SDL_SCANCODE_1 && pressed.scancode <= SDL_SCANCODE_0)
        return '0' + (int)(pressed.scancode - SDL_SCANCODE_1 + 1) % 10;
    if (pressed.sym < 128)
        return pressed.sym;
    if (pressed.scancode >= SDL_SCANCODE_A && pressed.scancode <= SDL_SCANCODE_Z)
        return 'a' + (int)(pressed.scancode - SDL_SCANCODE_A);
    return 0;
}

static bool from_key(const SDL_KeyboardEvent *event, input *next) {
    next->down = event->state == SDL_PRESSED;
    next->repeat = event->repeat;
    next->shift = event->keysym.mod & KMOD_SHIFT;
    next->ctrl = event->keysym.mod & KMOD_CTRL;
    next->code = control_at(event->keysym.scancode);
    // With Ctrl every key is its letter, even one that lies where the moving keys are.
    if (next->code && !(next->ctrl && next->down)) {
        next->kind = INPUT_CONTROL;
        return !next->repeat;
    }
    next->kind = INPUT_KEY;
    bool on_a_control = next->code != 0;
    next->code = key_of(event->keysym);
    next->ctrl &= !on_a_control || next->code == 'q';
    bool switches_windows = next->code == KEY_TAB && (event->keysym.mod & (KMOD_ALT | KMOD_GUI));
    return next->down && next->code && !switches_windows;
}

static bool from_window_event(const SDL_WindowEvent *event, input *next) {
    switch (event->event) {
    case SDL_WINDOWEVENT_FOCUS_LOST:
        next->kind = INPUT_FOCUS_LOST;
        return true;
    case SDL_WINDOWEVENT_SHOWN:
    case SDL_WINDOWEVENT_RESTORED:
    case SDL_WINDOWEVENT_EXPOSED:
    case SDL_WINDOWEVENT_SIZE_CHANGED:
        next->kind = INPUT_EXPOSED;
        return true;
    default:
        return false;
    }
}

bool input_from_event(const sdl_library *sdl, const SDL_Event *event, input *next) {
    *next = (input){0};
    switch (event->type) {
    case SDL_QUIT:
        next->kind = INPUT_QUIT;
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        return from_key(&event->key, next);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        *next = (input){.kind = INPUT_BUTTON,
                        .code = event->button.button,
                        .down = event->button.state == SDL_PRESSED,
                        .double_click = event->button.clicks == 2,
                        .at = {event->button.x, event->button.y}};
        return next->code <= BUTTON_RIGHT;
    case SDL_MOUSEMOTION:
        *next = (input){.kind = INPUT_MOTION,
                        .at = {event->motion.x, event->motion.y},
                        .motion = {event->motion.xrel, event->motion.yrel}};
        return true;
    case SDL_MOUSEWHEEL: {
        int x, y;
        sdl->GetMouseState(&x, &y);
        *next = (input){.kind = INPUT_WHEEL, .at = {x, y}, .motion = {0, event->wheel.y}};
        return event->wheel.y != 0;
    }
    case SDL_DROPFILE:
        *next = (input){.kind = INPUT_FILE, .path = event->drop.file};
        return true;
    case SDL_DROPCOMPLETE:
        next->kind = INPUT_DROP_END;
        return true;
    case SDL_WINDOWEVENT:
        return from_window_event(&event->window, next);
    default:
        return false;
    }
}
