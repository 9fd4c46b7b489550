// The two tools that take over the left button: the ruler, and the circle that spreads parts out.
#include "viewer/input/tools.h"

#include "base/vector.h"
#include "viewer/handover/handover.h"
#include "viewer/input/pointer.h"

static bool toggle_tool(viewer *self, tool which) {
    inspection *look_into = &self->look_into;
    look_into->in_hand = look_into->in_hand == which ? TOOL_NONE : which;
    look_into->measured_count = 0;
    pointer_release(self);
    say(self, "%s", "");
    return look_into->in_hand == which;
}

void toggle_measuring(viewer *self) {
    if (toggle_tool(self, TOOL_MEASURE))
        say(self, "Click two points to measure between them");
}

void measure_to(viewer *self, rst_vec3 position) {
    inspection *look_into = &self->look_into;
    look_into->measured_count %= 2;
    look_into->measured[look_into->measured_count++] = position;
    self->overlay_changed = true;
    if (look_into->measured_count < 2)
        return;
    rst_vec3 way = vec3_sub(position, look_into->measured[0]);
    say(self, "Distance: %.5g  ·  along X %.5g, Y %.5g, Z %.5g", vec3_length(way), fabs(way.x),
        fabs(way.y), fabs(way.z));
    self->params.print(LINE_NOTE, self->said.notice);
}

void toggle_spreading(viewer *self) {
    if (self->look_into.grid.count > 0)
        close_spread(self, -1);
    else if (toggle_tool(self, TOOL_CIRCLE))
        say(self, "Drag a circle over some parts to spread them out");
}

void circle_begin(viewer *self, point at) {
    inspection *look_into = &self->look_into;
    look_into->drawn = (circle){at, 0};
    look_into->stroke_low = look_into->stroke_high = at;
    look_into->stroke_reach = 0;
}

// A stroke goes from the centre outward, or it goes round and comes back.
void circle_follow(viewer *self, point at) {
    inspection *look_into = &self->look_into;
    point start = self->pointer.pressed_at;
    point low = {fmin(look_into->stroke_low.x, at.x), fmin(look_into->stroke_low.y, at.y)};
    point high = {fmax(look_into->stroke_high.x, at.x), fmax(look_into->stroke_high.y, at.y)};
    double distance = hypot(at.x - start.x, at.y - start.y);
    look_into->stroke_low = low;
    look_into->stroke_high = high;
    look_into->stroke_reach = fmax(look_into->stroke_reach, distance);

    point size = {high.x - low.x, high.y - low.y};
    bool goes_round = distance < 0.6 * look_into->stroke_reach &&
                      fmin(size.x, size.y) > 0.4 * look_into->stroke_reach;
    look_into->drawn =
        goes_round ? (circle){{low.x + size.x / 2, low.y + size.y / 2}, fmax(size.x, size.y) / 2}
                   : (circle){start, distance};
    self->overlay_changed = true;
}

static bool draw_portraits(viewer *self, rst_error *error) {
    bool drawn = spread_draw_portraits(&self->look_into.grid, self->options.renderer, self->scene,
                                       viewer_subject(self), error);
    return job_arrange_scene(self->scene, &self->options.job.options, drawn ? error : NULL) &&
           drawn;
}

void circle_end(viewer *self) {
    const double smallest_radius = 24;
    inspection *look_into = &self->look_into;
    const hud *display = &self->display;
    int inset =
        (int)fmin(hud_pixels(display, 48), fmin(display->screen.width, display->screen.height) / 8);
    rst_rect room = {inset, inset, display->screen.width - 2 * inset,
                     display->screen.height - 2 * inset};
    circle around = look_into->drawn;
    around.radius = fmax(around.radius, smallest_radius * display->scale);

    rst_error error;
    spread *grid = &look_into->grid;
    if (!spread_gather(grid, &look_into->tree, viewer_subject(self), around, room, &error) ||
        !draw_portraits(self, &error)) {
        spread_destroy(grid);
        say(self, "%s", error.message);
        return;
    }
    look_into->in_hand = TOOL_NONE;
    self->time.playing = false;
    if (grid->found > (size_t)grid->count)
        say(self, "The %d parts nearest the centre, of %zu  ·  click one", grid->count,
            grid->found);
    else
        say(self, "Click a part to choose it  ·  Esc sends them back");
}

void close_spread(viewer *self, int index) {
    spread *grid = &self->look_into.grid;
    if (grid->closing)
        return;
    grid->closing = true;
    grid->chosen = index;
    say(self, "%s", "");
    if (index < 0)
        return;
    choose_item(self, grid->parts[index].what);
    self->params.print(
        LINE_NOTE,
        make_phrase("Part: %.80s", item_name(&self->look_into.tree, grid->parts[index].what).text)
            .text);
}

bool put_down(viewer *self) {
    inspection *look_into = &self->look_into;
    if (look_into->grid.count > 0 && !look_into->grid.closing)
        close_spread(self, -1);
    else if (look_into->in_hand != TOOL_NONE)
        toggle_tool(self, look_into->in_hand);
    else if (look_into->chosen.node)
        choose_item(self, (item){0});
    else
        return false;
    return true;
}
