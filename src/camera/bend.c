#include "camera/bend.h"

#include "base/error.h"
#include "base/vector.h"
#include "camera/shot.h"

// Two legs clip a surface at the same plane, but round its edge each in its own way. They overlap
// by this many pixels' worth of depth, so that no sample falls between them.
#define OVERLAP_PIXELS 0.25
#define MAX_OVERLAP_SHARE 0.01 // of the distance from a leg's eye

// The bird's-eye preset. Its steps follow each other at this share of its distance. The last looks
// down from so many times the height at which the picture's top edge meets the first.
#define BIRDS_EYE_STRIDE 0.08
#define BIRDS_EYE_HEIGHT 1.4

#define refuse(error, ...) rst_fail(error, RST_ERROR_ARGUMENT, __VA_ARGS__)

// A bend in eye coordinates.
typedef struct kink {
    double distance;
    rst_vec3 source;
} kink;

static bool has_bend(const rst_camera *camera, rst_bend_kind first, rst_bend_kind last) {
    for (const rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++)
        if (b->distance != 0 && b->kind >= first && b->kind <= last)
            return true;
    return false;
}

bool rst_camera_is_bent(const rst_camera *camera) {
    return has_bend(camera, RST_BEND_WHOLE, RST_BEND_BIRDS_EYE);
}

bool rst_camera_is_split(const rst_camera *camera) {
    return has_bend(camera, RST_BEND_LEFT, RST_BEND_RIGHT);
}

static bool check_bend(const rst_camera *camera, const rst_bend *bend, rst_error *error) {
    rst_vec3 source = vec3(bend->x, bend->y, bend->z);
    if ((unsigned)bend->kind > RST_BEND_BIRDS_EYE)
        return refuse(error, "the camera has a bend of an unknown kind");
    if (!(bend->distance > 0) || !isfinite(bend->distance) || !vec3_is_finite(source))
        return refuse(error, "a bend needs finite numbers, and a distance above 0");
    if (camera->sheet_count > 0 || !camera_is_planar(camera) ||
        rst_matrix_is_set(&camera->projection_matrix))
        return refuse(error, "a fisheye, a panorama, a sheet or a projection matrix cannot bend");
    rst_mat4 view = rst_camera_placement(camera, NULL).view;
    double depth = -mat4_point(&view, source).z;
    if (bend->kind != RST_BEND_BIRDS_EYE && !(depth < bend->distance))
        return refuse(error,
                      "the bend at distance %g needs a point before its plane for rays to come "
                      "from, but %g,%g,%g lies at distance %g",
                      bend->distance, source.x, source.y, source.z, depth);
    return true;
}

bool rst_check_bends(const rst_camera *camera, rst_error *error) {
    int presets = 0;
    for (const rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++) {
        if (b->distance != 0 && !check_bend(camera, b, error))
            return false;
        presets += b->distance != 0 && b->kind == RST_BEND_BIRDS_EYE;
    }
    return presets <= 1 || refuse(error, "a camera can rise to a bird's-eye view only once");
}

// The part of the plane at that distance which fills the picture. No lens mixes x with y.
static rst_window window_at(const rst_mat4 *projection, double distance) {
    rst_vec4 axis = rst_mat4_apply(*projection, (rst_vec4){0, 0, -distance, 1});
    double x = projection->m[0][0], y = projection->m[1][1];
    return (rst_window){(-axis.w - axis.x) / x, (axis.w - axis.x) / x, (-axis.w - axis.y) / y,
                        (axis.w - axis.y) / y};
}

// Keeps them in order of distance; of two at one distance, the later holds.
static void insert(kink *kinks, int *count, kink added) {
    int at = (*count)++;
    for (; at > 0 && kinks[at - 1].distance > added.distance; at--)
        kinks[at] = kinks[at - 1];
    kinks[at] = added;
}

// The source of the rays climbs in steps, so that the ground curves up and does not fold.
static void add_birds_eye(kink *kinks, int *count, double distance, const rst_mat4 *projection) {
    rst_window w = window_at(projection, distance);
    double height = BIRDS_EYE_HEIGHT * fabs(w.top - w.bottom) / 2;
    for (int step = 0; step < BIRDS_EYE_STEPS; step++)
        insert(kinks, count,
               (kink){distance * (1 + step * BIRDS_EYE_STRIDE),
                      {0, height * (step + 1) / BIRDS_EYE_STEPS, 0}});
}

static int find_kinks(const rst_camera *camera, const rst_mat4 *view, const rst_mat4 *projection,
                      rst_bend_kind half, kink *kinks) {
    int count = 0;
    for (const rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++) {
        if (b->distance != 0 && b->kind == RST_BEND_BIRDS_EYE)
            add_birds_eye(kinks, &count, b->distance, projection);
        else if (b->distance != 0 && (b->kind == RST_BEND_WHOLE || b->kind == half))
            insert(kinks, &count, (kink){b->distance, mat4_point(view, vec3(b->x, b->y, b->z))});
    }
    return count;
}

// The frustum from a kink's source through the window that the leg before it has on its plane.
// `source` is that leg's.
static rst_mat4 continue_through(const rst_mat4 *projection, rst_vec3 source, kink next) {
    rst_window w = window_at(projection, next.distance + source.z);
    rst_vec3 shift = vec3_sub(source, next.source);
    double gap = next.distance + next.source.z;
    return rst_perspective_matrix((rst_window){(w.left + shift.x) / gap, (w.right + shift.x) / gap,
                                               (w.bottom + shift.y) / gap, (w.top + shift.y) / gap},
                                  (depth_range){1, INFINITY});
}

// Only the row for depth depends on the clipping planes.
static void set_planes(rst_mat4 *projection, depth_range depths) {
    double n = depths.near_plane, f = depths.far_plane;
    bool parallel = projection->m[3][2] == 0;
    rst_mat4 perspective = rst_perspective_matrix((rst_window){-1, 1, -1, 1}, depths);
    projection->m[2][2] = parallel ? -2 / (f - n) : perspective.m[2][2];
    projection->m[2][3] = parallel ? -(f + n) / (f - n) : perspective.m[2][3];
}

static double overlap_at(const rst_mat4 *projection, double distance, int height) {
    rst_window w = window_at(projection, distance);
    return fmin(OVERLAP_PIXELS * fabs(w.top - w.bottom) / height, MAX_OVERLAP_SHARE * distance);
}

leg_chain rst_plan_legs(const rst_camera *camera, const rst_scene *scene,
                        const rst_camera_matrices *straight, int height, rst_bend_kind half) {
    // The sources are found without a stereo eye's offset, and so move along with that eye.
    placement place = rst_camera_placement(camera, scene);
    depth_range whole = rst_camera_depth_range(camera, &place, scene);
    kink kinks[MAX_LEGS] = {{.distance = -INFINITY}};
    int count = 1 + find_kinks(camera, &place.view, &straight->projection, half, kinks + 1);

    leg_chain chain = {0};
    rst_mat4 projection = straight->projection;
    for (int i = 0; i < count; i++) {
        rst_vec3 source = kinks[i].source;
        if (i > 0)
            projection = continue_through(&projection, kinks[i - 1].source, kinks[i]);
        depth_range depths = {
            fmax(kinks[i].distance, whole.near_plane),
            fmin(i + 1 < count ? kinks[i + 1].distance : INFINITY, whole.far_plane)};
        if (!(depths.near_plane < depths.far_plane))
            continue;
        depth_range planes = {depths.near_plane + source.z, depths.far_plane + source.z};
        if (depths.near_plane > whole.near_plane)
            planes.near_plane -= overlap_at(&projection, planes.near_plane, height);
        if (depths.far_plane < whole.far_plane)
            planes.far_plane += overlap_at(&projection, planes.far_plane, height);
        set_planes(&projection, planes);
        rst_mat4 to_source = rst_mat4_translation(vec3_scale(source, -1));
        chain.legs[chain.count++] =
            (leg){{straight->view, rst_mat4_multiply(projection, to_source)}, depths};
    }
    return chain;
}
