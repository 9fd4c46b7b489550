// A smooth curve through the keys of a camera path: a cubic Hermite spline whose velocity at each
// key is that of the parabola through the key and its neighbours (Catmull-Rom, for uneven times).
#include "camera/path.h"

#include "base/error.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "camera/lens.h"
#include "platform/float_state.h"

#include <stdlib.h>
#include <string.h>

struct rst_path {
    size_t count;
    rst_path_key keys[];
};

typedef enum channel { CHANNEL_EYE, CHANNEL_TARGET, CHANNEL_FOV, CHANNEL_ROLL } channel;

// One quantity along the path. Angles ride in the x of a vector.
typedef struct curve {
    const rst_path *path;
    channel channel;
    double default_fov;
} curve;

const char *rst_path_key_fault(const rst_path_key *key, const rst_path_key *previous) {
    if (!isfinite(key->seconds) || !vec3_is_finite(key->eye) || !vec3_is_finite(key->target) ||
        !isfinite(key->fov) || !isfinite(key->roll))
        return "its numbers must be finite";
    if (previous && key->seconds <= previous->seconds)
        return "its time must be later than that of the key before";
    if (vec3_is_zero(vec3_sub(key->eye, key->target)))
        return "its eye is on its target";
    if (key->fov < 0 || key->fov > 360)
        return "its fov must be an angle in degrees, or 0 for the camera's own";
    return NULL;
}

static bool check_keys(const rst_path_key *keys, size_t count, rst_error *error) {
    if (!keys || count == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a path needs at least one key");
    for (size_t i = 0; i < count; i++) {
        if (!CHECK_RESERVED(rst_path_key, &keys[i], error))
            return false;
        const char *fault = rst_path_key_fault(&keys[i], i > 0 ? &keys[i - 1] : NULL);
        if (fault)
            return rst_fail(error, RST_ERROR_ARGUMENT, "key %zu of the path: %s", i, fault);
    }
    return true;
}

rst_path *rst_path_create(const rst_path_key *keys, size_t count, rst_error *error) {
    STANDARD_FLOATS;
    if (!check_keys(keys, count, error))
        return NULL;
    rst_path *path = malloc(sizeof *path + count * sizeof *keys);
    if (!path) {
        rst_fail_memory(error);
        return NULL;
    }
    path->count = count;
    memcpy(path->keys, keys, count * sizeof *keys);
    return path;
}

void rst_path_destroy(rst_path **path) {
    free(*path);
    *path = NULL;
}

size_t rst_path_key_count(const rst_path *path) {
    return path->count;
}

const rst_path_key *rst_path_get_key(const rst_path *path, size_t index) {
    return index < path->count ? &path->keys[index] : NULL;
}

static rst_vec3 key_value(const curve *c, size_t index) {
    const rst_path_key *key = &c->path->keys[index];
    if (c->channel == CHANNEL_FOV)
        return vec3(key->fov != 0 ? key->fov : c->default_fov, 0, 0);
    if (c->channel == CHANNEL_ROLL)
        return vec3(key->roll, 0, 0);
    return c->channel == CHANNEL_EYE ? key->eye : key->target;
}

// Segment i runs from key i to key i + 1.
static double segment_seconds(const curve *c, size_t segment) {
    return c->path->keys[segment + 1].seconds - c->path->keys[segment].seconds;
}

static rst_vec3 mean_velocity(const curve *c, size_t segment) {
    rst_vec3 step = vec3_sub(key_value(c, segment + 1), key_value(c, segment));
    return vec3_scale(step, 1 / segment_seconds(c, segment));
}

static rst_vec3 velocity_between(const curve *c, size_t before, size_t after) {
    rst_vec3 arriving = mean_velocity(c, before), leaving = mean_velocity(c, after);
    // An angle rests where it turns back, so that it never leaves the range of its keys.
    if (c->channel >= CHANNEL_FOV && vec3_dot(arriving, leaving) <= 0)
        return vec3(0, 0, 0);
    double share =
        segment_seconds(c, after) / (segment_seconds(c, before) + segment_seconds(c, after));
    rst_vec3 velocity = vec3_add(vec3_scale(arriving, share), vec3_scale(leaving, 1 - share));
    // Fritsch and Carlson's limit: any faster, and the slower segment would overshoot. It also
    // makes two equal keys a true pause.
    double limit = 3 * fmin(vec3_length(arriving), vec3_length(leaving));
    double speed = vec3_length(velocity);
    return speed > limit ? vec3_scale(velocity, limit / speed) : velocity;
}

// A path that ends as it began is a loop, and is smooth where it closes too.
static bool is_loop(const rst_path *path) {
    const rst_path_key *first = &path->keys[0], *last = &path->keys[path->count - 1];
    return vec3_is_zero(vec3_sub(first->eye, last->eye)) &&
           vec3_is_zero(vec3_sub(first->target, last->target));
}

static rst_vec3 key_velocity(const curve *c, size_t index) {
    size_t last_segment = c->path->count - 2;
    if (index > 0 && index <= last_segment)
        return velocity_between(c, index - 1, index);
    if (is_loop(c->path))
        return velocity_between(c, last_segment, 0);
    return mean_velocity(c, index == 0 ? 0 : last_segment);
}

// The last key that is not after that moment, or else the first.
static size_t key_before(const rst_path *path, double seconds) {
    size_t low = 0, high = path->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (path->keys[middle].seconds <= seconds)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static rst_vec3 evaluate(const curve *c, size_t index, double seconds) {
    rst_vec3 start = key_value(c, index);
    double elapsed = seconds - c->path->keys[index].seconds;
    if (index + 1 == c->path->count || !(elapsed > 0))
        return start;
    double span = segment_seconds(c, index), t = elapsed / span, rest = 1 - t;
    rst_vec3 step = vec3_scale(vec3_sub(key_value(c, index + 1), start), t * t * (3 - 2 * t));
    rst_vec3 departure = vec3_scale(key_velocity(c, index), span * t * rest * rest);
    rst_vec3 arrival = vec3_scale(key_velocity(c, index + 1), -span * t * t * rest);
    return vec3_add(start, vec3_add(step, vec3_add(departure, arrival)));
}

// Straight up or down the world's up cannot orient the picture, so it lies as it would have after
// tipping there from the neighbouring key.
static rst_vec3 view_up_at_pole(const rst_camera *camera, const rst_path_key *neighbour) {
    rst_camera from = {.eye = neighbour->eye, .target = neighbour->target, .up = camera->up};
    rst_vec3 back = vec3_sub(camera->eye, camera->target);
    return vec3_normalize(vec3_cross(back, rst_camera_axes(&from).right));
}

rst_camera rst_path_camera(const rst_path *path, const rst_camera *camera, double seconds) {
    STANDARD_FLOATS;
    size_t index = key_before(path, seconds);
    const rst_path_key *key = &path->keys[index];
    rst_camera moved = *camera;
    moved.view_matrix = (rst_mat4){0};
    moved.view_up = vec3(0, 0, 0);
    moved.eye = evaluate(&(curve){path, CHANNEL_EYE, 0}, index, seconds);
    moved.target = evaluate(&(curve){path, CHANNEL_TARGET, 0}, index, seconds);
    moved.fov = evaluate(&(curve){path, CHANNEL_FOV, rst_camera_fov(camera)}, index, seconds).x;
    moved.roll += evaluate(&(curve){path, CHANNEL_ROLL, 0}, index, seconds).x;

    // Between two keys the target can pass right through the eye.
    if (vec3_is_zero(vec3_sub(moved.target, moved.eye)))
        moved.target = vec3_add(moved.eye, vec3_sub(key->target, key->eye));
    if (rst_are_parallel(vec3_sub(moved.target, moved.eye), rst_world_axes(camera).up)) {
        size_t neighbour = index > 0 ? index - 1 : path->count > 1;
        moved.view_up = view_up_at_pole(&moved, &path->keys[neighbour]);
    }
    return moved;
}
