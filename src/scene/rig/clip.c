// The three curves are those of the glTF 2.0 specification, appendix C.
#include "scene/rig/clip.h"

#include "base/exact_math.h"
#include "base/vector.h"
#include "platform/float_state.h"
#include "scene/scene.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct scene_clip {
    rst_clip shown;
    const clip_track *tracks;
    size_t track_count;
    bool first_of_file;
    char name[];
} scene_clip;

// The last key that is not later than `seconds`, or else the first.
static size_t key_before(const clip_track *track, double seconds) {
    size_t low = 0, high = track->key_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (track->times[middle] <= seconds)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void mix(const clip_track *track, const float *from, double from_weight, const float *to,
                double to_weight) {
    for (size_t i = 0; i < track->width; i++)
        track->numbers[i] = from[i] * from_weight + to[i] * to_weight;
}

// Turns at a steady rate, the short way round: Shoemake's spherical linear interpolation.
static void turn(const clip_track *track, const float *from, const float *to, double share) {
    double cosine = 0;
    for (int i = 0; i < 4; i++)
        cosine += (double)from[i] * to[i];
    double from_weight = 1 - share, to_weight = share;
    if (fabs(cosine) < 1 - 1e-6) {
        double sine = sqrt(1 - cosine * cosine), angle = rst_atan2(sine, fabs(cosine));
        from_weight = rst_sin(from_weight * angle) / sine;
        to_weight = rst_sin(to_weight * angle) / sine;
    }
    mix(track, from, from_weight, to, cosine < 0 ? -to_weight : to_weight);
}

// Hermite's cubic, over `span` seconds.
static void follow_spline(const clip_track *track, const float *from, const float *to, double t,
                          double span) {
    const float *leaving = from + track->width, *arriving = to - track->width;
    double eased = t * t * (3 - 2 * t);
    mix(track, from, 1 - eased, to, eased);
    for (size_t i = 0; i < track->width; i++)
        track->numbers[i] += span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]);
}

static void follow_track(const clip_track *track, double seconds) {
    bool cubic = track->curve == CURVE_CUBIC;
    size_t key = key_before(track, seconds), stride = (cubic ? 3 : 1) * track->width;
    const float *from = track->values + key * stride + (cubic ? track->width : 0);
    if (track->curve == CURVE_STEP || key + 1 == track->key_count ||
        !(seconds > track->times[key])) {
        mix(track, from, 1, from, 0);
        return;
    }
    double span = (double)track->times[key + 1] - track->times[key];
    double share = (seconds - track->times[key]) / span;
    if (cubic)
        follow_spline(track, from, from + stride, share, span);
    else if (track->is_rotation)
        turn(track, from, from + stride, share);
    else
        mix(track, from, 1 - share, from + stride, share);
}

static void follow_clip(rst_scene *scene, const scene_clip *clip) {
    if (!clip->shown.playing)
        return;
    for (size_t i = 0; i < clip->track_count; i++)
        follow_track(&clip->tracks[i], scene->seconds);
}

void rst_clips_follow_time(rst_scene *scene) {
    const scene_clip *clip;
    for (size_t i = 0; (clip = scene_item_at(scene, SCENE_CLIP, i)); i++)
        follow_clip(scene, clip);
}

static bool is_chosen(const rst_scene *scene, const scene_clip *clip, size_t index) {
    int chosen = scene->chosen_clip;
    return chosen == RST_ALL_CLIPS || (chosen == RST_FIRST_CLIPS && clip->first_of_file) ||
           (chosen >= 0 && (size_t)chosen == index);
}

void rst_scene_play(rst_scene *scene, int chosen) {
    STANDARD_FLOATS;
    if (chosen == scene->chosen_clip)
        return;
    scene->chosen_clip = chosen;
    scene_clip *clip;
    for (size_t i = 0; (clip = scene_item_at(scene, SCENE_CLIP, i)); i++) {
        for (const clip_track *track = clip->tracks; track < clip->tracks + clip->track_count;
             track++)
            memcpy(track->numbers, track->rest, track->width * sizeof *track->rest);
        clip->shown.playing = is_chosen(scene, clip, i);
    }
    rst_layout_invalidate(scene);
    rst_clips_follow_time(scene);
}

bool rst_scene_add_clip(rst_scene *scene, const char *name, const clip_track *tracks, size_t count,
                        bool first_of_file, rst_error *error) {
    size_t name_size = strlen(name) + 1, index = scene->lists[SCENE_CLIP].count;
    scene_clip *clip = calloc(1, sizeof *clip + name_size);
    if (!rst_scene_append(scene, SCENE_CLIP, clip, error))
        return false;
    clip->tracks = tracks;
    clip->track_count = count;
    clip->first_of_file = first_of_file;
    clip->shown.name = memcpy(clip->name, name, name_size);
    clip->shown.playing = is_chosen(scene, clip, index);
    for (size_t i = 0; i < count; i++)
        if (tracks[i].times[tracks[i].key_count - 1] > clip->shown.duration)
            clip->shown.duration = tracks[i].times[tracks[i].key_count - 1];
    follow_clip(scene, clip);
    return true;
}

const rst_clip *rst_scene_clip(const rst_scene *scene, size_t index) {
    const scene_clip *clip = scene_item_at(scene, SCENE_CLIP, index);
    return clip ? &clip->shown : NULL;
}

double rst_clips_duration(const rst_scene *scene) {
    double duration = 0;
    const rst_clip *clip;
    for (size_t i = 0; (clip = rst_scene_clip(scene, i)); i++)
        if (clip->playing && clip->duration > duration)
            duration = clip->duration;
    return duration;
}

void rst_node_set_pose(rst_node *node, const double *pose) {
    node->pose = pose;
    rst_layout_invalidate(node->scene);
}

// The quaternion may have any length.
rst_mat4 rst_pose_transform(const double *pose) {
    const double *q = pose + POSE_ROTATION;
    double x = q[0], y = q[1], z = q[2], w = q[3], square = x * x + y * y + z * z + w * w;
    double s = square > 0 ? 2 / square : 0;
    rst_mat4 matrix = {{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w), 0},
                        {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w), 0},
                        {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y), 0},
                        {0, 0, 0, 1}}};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++)
            matrix.m[row][column] *= pose[POSE_SCALE + column];
        matrix.m[row][3] = pose[POSE_TRANSLATION + row];
    }
    return matrix;
}

// Each row of `products` is the quaternion times four times one of its own components. The row of
// the largest component is the most accurate (Shepperd's method).
void rst_pose_from_transform(double *pose, const rst_mat4 *transform) {
    double r[3][3], side = rst_mat4_determinant(transform) < 0 ? -1 : 1;
    for (int column = 0; column < 3; column++) {
        double scale = vec3_length(mat4_column(transform, column)) * (column == 0 ? side : 1);
        pose[POSE_TRANSLATION + column] = transform->m[column][3];
        pose[POSE_SCALE + column] = scale;
        for (int row = 0; row < 3; row++)
            r[row][column] = scale != 0 ? transform->m[row][column] / scale : row == column;
    }
    double xy = r[0][1] + r[1][0], xz = r[0][2] + r[2][0], yz = r[1][2] + r[2][1];
    double xw = r[2][1] - r[1][2], yw = r[0][2] - r[2][0], zw = r[1][0] - r[0][1];
    const double products[4][4] = {{1 + r[0][0] - r[1][1] - r[2][2], xy, xz, xw},
                                   {xy, 1 - r[0][0] + r[1][1] - r[2][2], yz, yw},
                                   {xz, yz, 1 - r[0][0] - r[1][1] + r[2][2], zw},
                                   {xw, yw, zw, 1 + r[0][0] + r[1][1] + r[2][2]}};
    int largest = 0;
    for (int i = 1; i < 4; i++)
        largest = products[i][i] > products[largest][largest] ? i : largest;
    for (int i = 0; i < 4; i++)
        pose[POSE_ROTATION + i] = products[largest][i] / (2 * sqrt(products[largest][largest]));
}
