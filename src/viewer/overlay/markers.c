#include "viewer/overlay/overlay.h"

#include "base/vector.h"
#include "viewer/input/tools.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/space.h"
#include "viewer/overlay/outline.h"

#define PAINT_OUTLINE 0xffff9f1cU
#define PAINT_PLANE 0xc03d8bfdU
#define PAINT_CELL 0xff454b55U
#define PAINT_LIT_CELL 0xff77694cU
#define PAINT_VEIL 0x0014171cU

// In pieces, so that it can end behind the eye, and curve where the lens bends it.
static void draw_segment(const viewer *self, rst_vec3 from, rst_vec3 to, double thickness,
                         paint color) {
    enum { PIECES = 16 };
    const hud *display = &self->display;
    point ends[PIECES + 1];
    bool found[PIECES + 1];
    bool straight = lens_takes_one_picture(&self->navigation.camera) &&
                    find_on_screen(self, from, &ends[0]) && find_on_screen(self, to, &ends[1]);
    if (straight)
        canvas_line(&display->screen, ends[0], ends[1], thickness * display->scale, color);
    for (int i = 0; !straight && i <= PIECES; i++) {
        found[i] = find_on_screen(self, vec3_mix(from, to, (double)i / PIECES), &ends[i]);
        bool wraps = self->navigation.camera.projection == RST_PROJECTION_PANORAMA && i > 0 &&
                     found[i] && found[i - 1] &&
                     fabs(ends[i].x - ends[i - 1].x) > display->screen.width / 2.0;
        if (i > 0 && found[i] && found[i - 1] && !wraps)
            canvas_line(&display->screen, ends[i - 1], ends[i], thickness * display->scale, color);
    }
}

static void draw_dot(const hud *display, point at, double size, paint color) {
    canvas_line(&display->screen, at, at, (size + 3) * display->scale, PAINT_PANEL);
    canvas_line(&display->screen, at, at, size * display->scale, color);
}

// ---- The chosen part

// Other nodes may show the same mesh, and the picture does not tell them apart; but few of them
// reach into this.
static rst_rect area_of_box(const viewer *self, rst_box box) {
    rst_rect whole = {0, 0, self->display.screen.width, self->display.screen.height};
    point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int corner = 0; corner < 8; corner++) {
        point at;
        if (!lens_takes_one_picture(&self->navigation.camera) ||
            !find_on_screen(self, box_corner(box, corner), &at))
            return whole;
        low = (point){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (point){fmax(high.x, at.x), fmax(high.y, at.y)};
    }
    return rect_overlap(whole, (rst_rect){(int)low.x - 2, (int)low.y - 2, (int)(high.x - low.x) + 4,
                                          (int)(high.y - low.y) + 4});
}

// What cannot be seen gets its box instead.
static void draw_chosen(const viewer *self) {
    const inspection *look_into = &self->look_into;
    rst_box box = look_into->chosen_box;
    if (box_is_empty(box) || !self->picture.parts.parts ||
        draw_outline(&self->display.screen, &self->picture.parts, look_into->chosen_parts,
                     area_of_box(self, box), 2.4 * self->display.scale, PAINT_OUTLINE))
        return;
    for (int corner = 0; corner < 8; corner++)
        for (int axis = 1; axis < 8; axis *= 2)
            if (!(corner & axis))
                draw_segment(self, box_corner(box, corner), box_corner(box, corner | axis), 1.5,
                             PAINT_OUTLINE);
}

// ---- Tools

static void draw_section(const viewer *self, int index) {
    const pointer_state *pointer = &self->pointer;
    section_face face = section_face_of(self, index);
    for (int i = 0; i < face.count; i++)
        draw_segment(self, face.corners[i], face.corners[(i + 1) % face.count], 1.5, PAINT_PLANE);
    rst_vec3 stem = vec3_scale(face.normal, scene_size(self->scene) / 14);
    draw_segment(self, vec3_sub(face.centre, stem), face.centre, 3, PAINT_COOL);
    bool in_reach = pointer->button ? pointer->holds == GRIP_SECTION && pointer->section == index
                                    : section_at(self, pointer->at) == index;
    draw_dot(&self->display, section_handle(self, index), in_reach ? 18 : 14,
             in_reach ? PAINT_TEXT : PAINT_COOL);
}

static void draw_ruler(const viewer *self) {
    const hud *display = &self->display;
    const rst_vec3 *ends = self->look_into.measured;
    point at;
    if (self->look_into.measured_count == 2) {
        draw_segment(self, ends[0], ends[1], 4.5, PAINT_PANEL);
        draw_segment(self, ends[0], ends[1], 2, PAINT_ACCENT);
    }
    for (int i = 0; i < self->look_into.measured_count; i++)
        if (find_on_screen(self, ends[i], &at))
            draw_dot(display, at, 7, PAINT_ACCENT);
    if (self->look_into.measured_count == 2 &&
        find_on_screen(self, vec3_mix(ends[0], ends[1], 0.5), &at))
        hud_label(display, (point){at.x, at.y - hud_pixels(display, 20)},
                  make_phrase("%.5g", vec3_length(vec3_sub(ends[1], ends[0]))).text, PAINT_ACCENT);
}

void draw_markers(const viewer *self) {
    const hud *display = &self->display;
    const inspection *look_into = &self->look_into;
    if (look_into->chosen.node)
        draw_chosen(self);
    for (int i = 0; self->overlay != OVERLAY_NONE && i < section_count(self); i++)
        draw_section(self, i);
    draw_ruler(self);
    if (self->pointer.button && self->pointer.holds == GRIP_CIRCLE) {
        circle drawn = look_into->drawn;
        canvas_ring(&display->screen, drawn.centre, drawn.radius, 4.5 * display->scale,
                    PAINT_PANEL);
        canvas_ring(&display->screen, drawn.centre, drawn.radius, 2 * display->scale, PAINT_ACCENT);
    }
}

// ---- The spread

static paint faded(paint color, double opacity) {
    return (color & 0xffffffU) | (paint)(255 * opacity) << 24;
}

static void draw_cell(const viewer *self, const spread_part *part, bool pointed_at) {
    const hud *display = &self->display;
    int side = (int)(self->look_into.grid.side * 0.96), line = font_line_height(display->face);
    rst_rect area = {(int)part->cell.x - side / 2, (int)part->cell.y - side / 2, side, side};
    canvas_fill(&display->screen, area, (int)fmin(hud_pixels(display, 7), side / 4.0),
                pointed_at ? PAINT_LIT_CELL : PAINT_CELL);
    phrase name = item_name(&self->look_into.tree, part->what);
    bool shows = item_shows(&self->look_into.tree, part->what);
    if (side >= 4 * line)
        hud_text_centred(display, (int)part->cell.x, area.y + side - line - side / 50,
                         hud_shortened(display, name.text, side - line / 2).text,
                         shows ? PAINT_TEXT : PAINT_FAINT);
}

// The chosen part waits in its cell while the others leave.
static void draw_portrait(const viewer *self, const spread_part *part, double share,
                          double opacity) {
    const spread *grid = &self->look_into.grid;
    point from = part->home.centre, to = {part->cell.x, part->cell.y - grid->side / 16};
    double home_side = 2 * part->home.radius;
    canvas_sprite(&self->display.screen, &part->portrait,
                  (point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share},
                  home_side + (part->portrait.width - home_side) * share, opacity);
}

void draw_spread(const viewer *self) {
    const hud *display = &self->display;
    const spread *grid = &self->look_into.grid;
    double eased = grid->share * grid->share * (3 - 2 * grid->share);
    int pointed_at = spread_is_moving(grid) ? -1 : spread_part_at(grid, self->pointer.at);
    canvas_fill(&display->screen, (rst_rect){0, 0, display->screen.width, display->screen.height},
                0, faded(PAINT_VEIL, 0.85 * eased));
    for (int i = 0; !spread_is_moving(grid) && i < grid->count; i++)
        draw_cell(self, &grid->parts[i], i == pointed_at);
    for (int i = 0; i < grid->count; i++)
        draw_portrait(self, &grid->parts[i], grid->closing && i == grid->chosen ? 1 : eased,
                      fmin(4 * eased, 1));
    if (pointed_at >= 0) {
        const spread_part *part = &grid->parts[pointed_at];
        hud_label(display,
                  (point){part->cell.x, part->cell.y + grid->side / 2 - hud_margin(display)},
                  item_name(&self->look_into.tree, part->what).text, PAINT_ACCENT);
    }
}
