// Each of a glTF's animations becomes a clip, and each of its channels a track.
#include "formats/gltf/tree.h"

#include "scene/assembly.h"
#include "scene/rig/clip.h"

#include <math.h>
#include <string.h>

// In the order of track_curve.
static const char *const CURVES[] = {"LINEAR", "STEP", "CUBICSPLINE", NULL};

static const struct {
    const char *path;
    size_t first, width;
} POSE_PARTS[] = {
    {"translation", POSE_TRANSLATION, 3}, {"rotation", POSE_ROTATION, 4}, {"scale", POSE_SCALE, 3}};

// Returns false for a channel that moves nothing here, as those of extensions do.
static bool aim_track(gltf_tree *tree, const json_t *channel, clip_track *track) {
    gltf *file = tree->file;
    const json_t *target = rst_gltf_object(file, channel, "target");
    size_t index = rst_gltf_index(file, target, "node", GLTF_NODES), first = 0;
    const char *path = rst_gltf_string(file, target, "path");
    if (!rst_gltf_require(file, channel, "target") || index == GLTF_NONE || !path)
        return false;
    const moved_numbers *moved = NULL;
    if (strcmp(path, "weights") == 0) {
        moved = rst_gltf_weights(file, &tree->nodes[index]);
        track->width = moved->count;
    }
    for (size_t i = 0; i < sizeof POSE_PARTS / sizeof *POSE_PARTS; i++)
        if (strcmp(path, POSE_PARTS[i].path) == 0) {
            moved = rst_gltf_pose(file, &tree->nodes[index]);
            first = POSE_PARTS[i].first;
            track->width = POSE_PARTS[i].width;
        }
    if (!moved || track->width == 0 || !gltf_ok(file))
        return false;
    track->numbers = moved->now + first;
    track->rest = moved->rest + first;
    track->is_rotation = first == POSE_ROTATION;
    return true;
}

static const float *read_times(gltf *file, accessor *input) {
    if (input->are_times)
        return input->kept;
    const float *times = rst_accessor_keep(file, input);
    bool finite = true, rising = true;
    for (size_t i = 0; times && i < input->count; i++) {
        finite &= isfinite(times[i]) != 0;
        rising &= i == 0 || times[i] >= times[i - 1];
    }
    if (!finite)
        rst_gltf_fail(file, input->object, NULL, "the times of keys must be finite");
    else if (!rising)
        rst_loader_warn(file->load, "%s: an animation's keys are out of order", file->path);
    input->are_times = true;
    return times;
}

// Returns false for a sampler without keys.
static bool read_keys(gltf *file, const json_t *sampler, clip_track *track) {
    accessor *input = rst_gltf_accessor(file, sampler, "input", 1, 1);
    accessor *output = rst_gltf_accessor(file, sampler, "output", 1, 4);
    track->curve = (track_curve)rst_gltf_choice(file, sampler, "interpolation", CURVES);
    if (!rst_gltf_require(file, sampler, "input") || !rst_gltf_require(file, sampler, "output"))
        return false;
    uint64_t per_key = (track->curve == CURVE_CUBIC ? 3 : 1) * (uint64_t)track->width;
    if ((uint64_t)output->count * output->width / per_key < input->count)
        return rst_gltf_fail(file, sampler, "output", "has too few values for %zu keys",
                             input->count);
    track->key_count = input->count;
    track->times = read_times(file, input);
    track->values = rst_accessor_keep(file, output);
    return track->key_count > 0 && rst_gltf_spend(file, sampler, per_key, sizeof(float));
}

static void add_clip(gltf_tree *tree, const json_t *animation, bool is_first) {
    gltf *file = tree->file;
    loader *load = file->load;
    const json_t *channels = rst_gltf_objects(file, animation, "channels");
    const json_t *samplers = rst_gltf_objects(file, animation, "samplers");
    const char *name = rst_gltf_name(file, animation);
    if (!gltf_ok(file))
        return;
    clip_track *tracks =
        rst_scene_allocate(load->scene, json_array_size(channels), sizeof *tracks, &load->error);
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(channels) && gltf_ok(file); i++) {
        const json_t *channel = json_array_get(channels, i);
        uint64_t sampler = rst_gltf_whole(file, channel, "sampler", 0);
        if (sampler >= json_array_size(samplers))
            rst_gltf_fail(file, channel, "sampler", "is %llu, but the animation has only %zu",
                          (unsigned long long)sampler, json_array_size(samplers));
        else if (aim_track(tree, channel, &tracks[count]))
            count += read_keys(file, json_array_get(samplers, (size_t)sampler), &tracks[count]);
    }
    if (gltf_ok(file))
        rst_scene_add_clip(load->scene, name, tracks, count, is_first, &load->error);
}

bool rst_gltf_add_clips(gltf_tree *tree) {
    for (size_t i = 0; i < gltf_count(tree->file, GLTF_ANIMATIONS); i++)
        add_clip(tree, gltf_item(tree->file, GLTF_ANIMATIONS, i), i == 0);
    return gltf_ok(tree->file);
}
