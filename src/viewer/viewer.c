// The viewer's loop: wait for input or for the next thing that is due, move, and draw. While the
// picture changes it draws drafts at the display's rate. Then it refines the last one, and sleeps.
#include "viewer/handover/handover.h"
#include "viewer/input/actions.h"
#include "viewer/input/keys.h"
#include "viewer/input/pointer.h"
#include "viewer/loading/scenes.h"
#include "viewer/overlay/overlay.h"
#include "viewer/seconds.h"

static const double rest_seconds = 0.12;      // without a change, before refining begins
static const double idle_seconds = 0.25;      // between looks at the files and the messages
static const double progress_seconds = 0.025; // between looks at a load
static const double longest_frame = 0.5;      // a longer stall does not throw the camera further
static const paint backdrop = 0xff2b3038U;

// When things happened and when they are due.
typedef struct schedule {
    double period; // of the display
    double next_frame, last_frame, last_change;
    bool was_busy; // the last frame was one of a run
} schedule;

static void let_go(viewer *self) {
    self->held = 0;
    pointer_release(self);
}

static void control_changed(viewer *self, control which, bool down) {
    self->held = down ? self->held | which : self->held & ~(unsigned)which;
    if (down)
        self->tapped |= which;
    if (down && which == CONTROL_SUN && self->scene)
        say(self, "Drag or use the arrows to move the sun");
}

static void handle(viewer *self, const input *event) {
    switch (event->kind) {
    case INPUT_QUIT:
        self->quitting = true;
        break;
    case INPUT_CONTROL:
        control_changed(self, event->code, event->down);
        break;
    case INPUT_KEY:
        key_pressed(self, event);
        break;
    case INPUT_BUTTON:
    case INPUT_MOTION:
    case INPUT_WHEEL:
        if (self->scene)
            pointer_input(self, event);
        break;
    case INPUT_FILE:
        scenes_add_dropped(self, event->path);
        break;
    case INPUT_DROP_END:
        scenes_open_dropped(self);
        break;
    case INPUT_FOCUS_LOST: // the keys will come up in another window
        let_go(self);
        break;
    case INPUT_EXPOSED:
        self->overlay_changed = true;
        break;
    }
}

// Whether frames have to keep coming with no further input.
static bool is_busy(const viewer *self) {
    return self->scene &&
           (((self->held | self->tapped) & CONTROLS_MOTION) || self->time.playing ||
            navigator_is_moving(&self->navigation) || spread_is_moving(&self->look_into.grid));
}

static bool needs_refining(const viewer *self) {
    return self->scene && !self->undrawable && !picture_is_refined(&self->picture) &&
           !spread_is_moving(&self->look_into.grid);
}

static double wake_time(const viewer *self, const schedule *plan) {
    if (window_is_hidden(self->window))
        return self->now + idle_seconds;
    if (is_busy(self) || self->picture_changed || self->overlay_changed)
        return plan->next_frame;
    double poll = self->now + (self->files.next.loading.busy ? progress_seconds : idle_seconds);
    return needs_refining(self) ? fmin(poll, plan->last_change + rest_seconds) : poll;
}

static void take_input(viewer *self, const schedule *plan) {
    while (!self->quitting) {
        input event;
        if (window_next_input(self->window, wake_time(self, plan) - seconds_now(), &event))
            handle(self, &event);
        else if (seconds_now() >= wake_time(self, plan))
            return;
    }
}

static void advance(viewer *self, const schedule *plan) {
    double seconds =
        plan->was_busy ? fmin(self->now - plan->last_frame, longest_frame) : plan->period;
    unsigned held = self->held | self->tapped; // the shortest tap still counts for one frame
    self->tapped = 0;
    if ((held & CONTROL_SUN) && (held & CONTROLS_LOOK)) {
        double degrees = 60 * seconds;
        move_sun(self, degrees * control_axis(held, CONTROL_LOOK_RIGHT, CONTROL_LOOK_LEFT),
                 degrees * control_axis(held, CONTROL_LOOK_UP, CONTROL_LOOK_DOWN));
        held &= ~(unsigned)CONTROLS_LOOK;
    }
    if (held & CONTROLS_MOTION)
        timeline_yield(self);
    self->picture_changed |= navigator_advance(&self->navigation, held, seconds);
    timeline_advance(self, seconds);
    if (self->picture_changed)
        navigator_carry_bends(&self->navigation);
    if (spread_is_moving(&self->look_into.grid)) {
        spread_advance(&self->look_into.grid, seconds);
        self->overlay_changed = true;
    }
}

static void give_up_picture(viewer *self, const rst_error *error) {
    self->undrawable = true;
    if (strcmp(error->message, self->said.problem.message) != 0)
        complain(self, error);
}

static void refine(viewer *self) {
    rst_error error;
    navigator_settle(&self->navigation);
    if (!picture_refine(&self->picture, viewer_subject(self), &error))
        give_up_picture(self, &error);
    self->overlay_changed |= picture_is_refined(&self->picture);
}

static bool draft(viewer *self, const schedule *plan) {
    rst_error error;
    bool was_undrawable = self->undrawable;
    self->undrawable = false;
    if (!picture_draft(&self->picture, viewer_subject(self), plan->period, &error))
        give_up_picture(self, &error);
    else if (was_undrawable)
        dismiss_problem(self);
    return !self->undrawable;
}

static void show_frame(viewer *self, schedule *plan) {
    const canvas *screen = &self->display.screen;
    bool drafted = self->scene && self->picture_changed && draft(self, plan);
    if (self->picture.frame.pixels)
        canvas_copy(screen, &self->picture.frame);
    else
        canvas_fill(screen, (rst_rect){0, 0, screen->width, screen->height}, 0, backdrop);
    overlay_draw(self);
    window_present(self->window);
    double shown = seconds_now();

    if (drafted) {
        history_add(&self->history, &self->picture.draft, shown - self->now, plan->period);
        plan->last_change = shown;
    }
    // The first frames of a scene are slow, so a few more are drawn for the panel to describe.
    self->picture_changed =
        drafted && self->overlay == OVERLAY_FULL && self->history.count < STATS_WARM_UP_FRAMES;
    self->overlay_changed = false;
    plan->next_frame = fmax(plan->next_frame, self->now - plan->period / 2) + plan->period;
}

static void draw(viewer *self, schedule *plan) {
    if (!self->picture_changed && needs_refining(self) &&
        self->now >= plan->last_change + rest_seconds)
        refine(self);
    if (self->picture_changed || self->overlay_changed)
        show_frame(self, plan);
}

// The window may have been resized, or moved to another display.
static bool follow_window(viewer *self, schedule *plan, rst_error *error) {
    canvas old = self->display.screen, *screen = &self->display.screen;
    if (!window_canvas(self->window, screen, error))
        return false;
    self->picture_changed |= screen->width != old.width || screen->height != old.height;
    if (!self->picture_changed && !self->overlay_changed)
        return true;
    plan->period = window_refresh_period(self->window);
    return overlay_prepare(self, error);
}

static bool run(viewer *self, rst_error *error) {
    schedule plan = {0};
    while (!self->quitting) {
        self->now = seconds_now();
        if (!follow_window(self, &plan, error) || !scenes_tend(self, error))
            return false;
        self->overlay_changed |= overlay_shows_progress(self);
        if (self->said.notice[0] && self->now >= self->said.notice_until)
            say(self, "%s", "");
        bool hidden = window_is_hidden(self->window);
        if (self->scene && !hidden)
            advance(self, &plan);
        if (!hidden)
            draw(self, &plan);
        plan.was_busy = is_busy(self) && !hidden;
        plan.last_frame = self->now;
        take_input(self, &plan);
    }
    return true;
}

static viewer_outcome run_in_window(viewer *self, rst_error *error) {
    const option_set *given = self->params.options;
    option_value size = option_get(given, OPT_SIZE);
    self->window = window_open((int)size.numbers[0], (int)size.numbers[1], error);
    if (!self->window)
        return error->status == RST_ERROR_UNSUPPORTED ? VIEWER_NO_DISPLAY : VIEWER_FAILED;
    if (option_flag(given, OPT_FULLSCREEN))
        window_set_full_screen(self->window, true);

    bool closed = picture_create(&self->picture, self->options.renderer, error) &&
                  scenes_begin(self, error) && run(self, error);
    if (self->time.recording)
        toggle_recording(self); // a flight is not lost by quitting

    rst_path_destroy(&self->time.recorded);
    scenes_close(self);
    picture_destroy(&self->picture);
    free(self->display.face);
    window_close(&self->window);
    return closed ? VIEWER_CLOSED : VIEWER_FAILED;
}

viewer_outcome viewer_run(const viewer_params *params, rst_error *error) {
    rst_renderer *renderer = create_renderer(params->options, error);
    if (!renderer)
        return VIEWER_FAILED;
    viewer self = {
        .params = *params,
        .options = {.given = params->options, .renderer = renderer, .exact = params->exact},
        .overlay = (overlay_level)option_choice(params->options, OPT_OVERLAY),
        .now = seconds_now()};
    viewer_outcome outcome = run_in_window(&self, error);
    session_close(&self.options);
    rst_renderer_destroy(&renderer);
    return outcome;
}
