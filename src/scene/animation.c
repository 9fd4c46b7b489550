// Keyframed transforms. Rotations are interpolated as angles and not as quaternions, so that two
// keys can spin a wheel any number of turns.
#include "scene/animation.h"

#include "base/error.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "platform/float_state.h"
#include "scene/rig/clip.h"
#include "scene/scene.h"

#include <stdlib.h>

static rst_mat4 then_turn(rst_mat4 matrix, rst_vec3 axis, double degrees) {
    return degrees == 0 ? matrix : rst_mat4_multiply(rst_mat4_rotation(axis, degrees), matrix);
}

rst_mat4 rst_pose_matrix(const rst_keyframe *pose) {
    rst_mat4 matrix = rst_mat4_scaling(pose->scale);
    matrix = then_turn(matrix, vec3(1, 0, 0), pose->rotation.x);
    matrix = then_turn(matrix, vec3(0, 1, 0), pose->rotation.y);
    matrix = then_turn(matrix, vec3(0, 0, 1), pose->rotation.z);
    return rst_mat4_multiply(rst_mat4_translation(pose->position), matrix);
}

rst_keyframe rst_animation_pose(const rst_animation_params *animation, double seconds) {
    const rst_keyframe *before = animation->keys, *after = before + animation->key_count - 1;
    double span = after->seconds - before->seconds;
    if (animation->loop && span > 0)
        seconds -= span * floor((seconds - before->seconds) / span);
    if (!(seconds > before->seconds))
        return *before;
    if (seconds >= after->seconds)
        return *after;
    while (after - before > 1) {
        const rst_keyframe *middle = before + (after - before) / 2;
        if (middle->seconds <= seconds)
            before = middle;
        else
            after = middle;
    }
    double share = (seconds - before->seconds) / (after->seconds - before->seconds);
    return (rst_keyframe){.seconds = seconds,
                          .position = vec3_mix(before->position, after->position, share),
                          .rotation = vec3_mix(before->rotation, after->rotation, share),
                          .scale = vec3_mix(before->scale, after->scale, share)};
}

static bool check_keys(const rst_animation_params *animation, rst_error *error) {
    if (!CHECK_RESERVED(rst_animation_params, animation, error))
        return false;
    if (animation->key_count > 0 && !animation->keys)
        return rst_fail(error, RST_ERROR_ARGUMENT, "an animation has a key_count but no keys");
    for (size_t i = 0; i < animation->key_count; i++) {
        const rst_keyframe *key = &animation->keys[i];
        if (!CHECK_RESERVED(rst_keyframe, key, error))
            return false;
        if (!isfinite(key->seconds) || !vec3_is_finite(key->position) ||
            !vec3_is_finite(key->rotation) || !vec3_is_finite(key->scale))
            return rst_fail(error, RST_ERROR_ARGUMENT, "key %zu is not finite", i);
        if (i > 0 && key->seconds <= key[-1].seconds)
            return rst_fail(error, RST_ERROR_ARGUMENT, "key %zu is not later than key %zu", i,
                            i - 1);
    }
    return true;
}

// With their defaults filled in; NULL when memory runs out.
static rst_keyframe *copy_keys(const rst_animation_params *animation) {
    rst_keyframe *keys = calloc(animation->key_count, sizeof *keys);
    for (size_t i = 0; keys && i < animation->key_count; i++) {
        keys[i] = animation->keys[i];
        if (vec3_is_zero(keys[i].scale))
            keys[i].scale = vec3(1, 1, 1);
    }
    return keys;
}

bool rst_node_animate(rst_node *node, const rst_animation_params *params, rst_error *error) {
    STANDARD_FLOATS;
    rst_animation_params animation = params ? *params : (rst_animation_params){0};
    if (!check_keys(&animation, error))
        return false;
    rst_keyframe *keys = animation.key_count > 0 ? copy_keys(&animation) : NULL;
    if (animation.key_count > 0 && !keys)
        return rst_fail_memory(error);
    node->scene->animated_node_count -= node->animation.keys != NULL;
    node->scene->animated_node_count += keys != NULL;
    free((rst_keyframe *)node->animation.keys);
    node->animation = animation;
    node->animation.keys = keys;
    rst_layout_invalidate(node->scene);
    return true;
}

void rst_scene_set_time(rst_scene *scene, double seconds) {
    STANDARD_FLOATS;
    if (seconds == scene->seconds)
        return;
    scene->seconds = seconds;
    rst_layout_move_animated(scene);
    rst_clips_follow_time(scene);
}

double rst_scene_duration(const rst_scene *scene) {
    STANDARD_FLOATS;
    double duration = rst_clips_duration(scene);
    if (!scene || scene->animated_node_count == 0)
        return duration;
    const rst_node *node;
    for (size_t i = 0; (node = rst_scene_node(scene, i)); i++) {
        const rst_animation_params *animation = &node->animation;
        if (animation->keys && animation->keys[animation->key_count - 1].seconds > duration)
            duration = animation->keys[animation->key_count - 1].seconds;
    }
    return duration;
}
