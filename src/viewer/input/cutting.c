// Section planes. They live in the options alone, as --section.
#include "viewer/input/tools.h"

#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"

static const double handle_reach = 14; // pixels at a text scale of 1

int section_count(const viewer *self) {
    return (int)session_params(&self->options)->section_count;
}

static section_list present_sections(const viewer *self) {
    section_list sections = {.count = section_count(self)};
    for (int i = 0; i < sections.count; i++)
        sections.planes[i] = session_params(&self->options)->sections[i];
    return sections;
}

static void set_sections(viewer *self, const section_list *sections) {
    option_set edit;
    rst_error error;
    bool made = session_begin(&self->options, &edit, &error);
    options_remove(&edit, OPT_SECTION);
    for (int i = 0; made && i < sections->count; i++) {
        rst_vec4 plane = sections->planes[i];
        made = options_set_numbers(&edit, OPT_SECTION,
                                   (double[]){plane.x, plane.y, plane.z, plane.w}, 4, &error);
    }
    options_changed(self, session_commit(&self->options, &edit, made, &error), &error);
}

// A little larger than the scene, so that a plane can be taken clear of it.
static rst_box cutting_box(const viewer *self) {
    rst_box box = rst_scene_bounds(self->scene);
    if (box_is_empty(box))
        box = (rst_box){0};
    rst_vec3 margin = vec3_scale(vec3(1, 1, 1), scene_size(self->scene) / 50);
    return (rst_box){vec3_sub(box.min, margin), vec3_add(box.max, margin)};
}

section_face section_face_of(const viewer *self, int index) {
    section_list sections = present_sections(self);
    return section_face_in(&sections, index, cutting_box(self));
}

static void place_section(viewer *self, int index, rst_vec3 position, rst_vec3 normal) {
    section_list sections = present_sections(self);
    sections.planes[index] = plane_through(position, normal, scene_size(self->scene));
    sections.count += index == sections.count;
    set_sections(self, &sections);
}

// It goes through the chosen part, or else through what the camera looks at.
void add_section(viewer *self) {
    section_list sections = present_sections(self);
    if (sections.count == RST_MAX_SECTIONS) {
        say(self, "There can be %d sections at most", RST_MAX_SECTIONS);
        return;
    }
    navigator_settle(&self->navigation);
    const rst_camera *camera = &self->navigation.camera;
    rst_vec3 position = scene_surrounds(self->scene, camera->target)
                            ? camera->target
                            : box_center(cutting_box(self));
    if (self->look_into.chosen.node && !box_is_empty(self->look_into.chosen_box))
        position = box_center(self->look_into.chosen_box);
    place_section(self, sections.count, position,
                  next_section_normal(&sections, line_of_sight(camera)));
    say(self, "Drag the handle to move the cut  ·  right drag tilts it  ·  a double click flips it"
              "  ·  Shift+F3 removes it");
}

void remove_section(viewer *self) {
    section_list sections = present_sections(self);
    sections.count -= sections.count > 0;
    set_sections(self, &sections);
    if (section_count(self) > sections.count)
        say(self, "The scene file's own sections cannot all be removed");
    self->pointer.holds = GRIP_NOTHING;
}

// A handle that would be out of sight waits at the window's edge.
point section_handle(const viewer *self, int index) {
    const canvas *screen = &self->display.screen;
    double inset = 2 * handle_reach * self->display.scale;
    point at;
    if (!find_on_screen(self, section_face_of(self, index).centre, &at))
        at = (point){screen->width / 2.0 + index * inset, 0};
    return (point){fmax(fmin(at.x, screen->width - inset), inset),
                   fmax(fmin(at.y, screen->height - inset), inset)};
}

int section_at(const viewer *self, point at) {
    for (int i = section_count(self); i-- > 0;) {
        point handle = section_handle(self, i);
        if (hypot(at.x - handle.x, at.y - handle.y) <= handle_reach * self->display.scale)
            return i;
    }
    return -1;
}

// The pixels that the face's centre moves for a unit along its normal. Where that is toward the
// eye and so hardly shows, dragging up pushes the plane away.
static point slide_on_screen(const viewer *self, const section_face *face) {
    const rst_camera *camera = &self->navigation.camera;
    double step = scene_size(self->scene) / 1000;
    point from, to, beside;
    double square_on = self->display.screen.height / camera_picture_height(camera);
    if (find_on_screen(self, face->centre, &from) &&
        find_on_screen(self, vec3_add(face->centre, vec3_scale(face->normal, step)), &to) &&
        find_on_screen(self, vec3_add(face->centre, vec3_scale(camera_get_axes(camera).up, step)),
                       &beside)) {
        square_on = hypot(beside.x - from.x, beside.y - from.y) / step;
        point way = {(to.x - from.x) / step, (to.y - from.y) / step};
        if (hypot(way.x, way.y) > 0.3 * square_on)
            return way;
    }
    return (point){0, vec3_dot(face->normal, line_of_sight(camera)) > 0 ? -square_on : square_on};
}

void slide_section(viewer *self, int index, point motion) {
    section_face face = section_face_of(self, index);
    point way = slide_on_screen(self, &face);
    double distance = (motion.x * way.x + motion.y * way.y) / (way.x * way.x + way.y * way.y);
    span room = scene_span(self->scene, face.centre, face.normal);
    double clearance = scene_size(self->scene) / 100;
    distance = fmin(fmax(distance, room.low - clearance), room.high + clearance);
    place_section(self, index, vec3_add(face.centre, vec3_scale(face.normal, distance)),
                  face.normal);
}

void tilt_section(viewer *self, int index, point motion) {
    const double degrees = 0.4 / self->display.scale;
    section_face face = section_face_of(self, index);
    camera_axes axes = camera_get_axes(&self->navigation.camera);
    rst_mat4 turn = rst_mat4_multiply(rst_mat4_rotation(axes.up, motion.x * degrees),
                                      rst_mat4_rotation(axes.right, motion.y * degrees));
    place_section(self, index, face.centre, mat4_direction(&turn, face.normal));
}

void flip_section(viewer *self, int index) {
    section_face face = section_face_of(self, index);
    place_section(self, index, face.centre, vec3_scale(face.normal, -1));
}
