// Clips: animations that set the numbers of nodes' poses from tracks of keys.
#ifndef SCENE_RIG_CLIP_H
#define SCENE_RIG_CLIP_H

#include <rastrum/scene.h>

// A pose is an array of numbers: a translation, a quaternion x, y, z, w, and a scale.
enum { POSE_TRANSLATION = 0, POSE_ROTATION = 3, POSE_SCALE = 7, POSE_SIZE = 10 };

typedef enum track_curve { CURVE_LINEAR, CURVE_STEP, CURVE_CUBIC } track_curve;

// All that a track points at must last as long as the scene.
typedef struct clip_track {
    double *numbers;    // within a pose, or the weights of morph targets
    const double *rest; // their values while no clip moves them
    size_t width;       // how many they are
    bool is_rotation;
    track_curve curve;
    size_t key_count;   // at least 1
    const float *times; // finite; where they do not rise, keys are passed over
    // `width` for each key. A cubic key has three times that: slope before, value, slope after.
    const float *values;
} clip_track;

// The name is copied, and the tracks are not.
bool rst_scene_add_clip(rst_scene *scene, const char *name, const clip_track *tracks, size_t count,
                        bool first_of_file, rst_error *error);

// Brings the poses to the scene's time.
void rst_clips_follow_time(rst_scene *scene);

// Of the longest that is playing; 0 for none.
double rst_clips_duration(const rst_scene *scene);

// The pose applies first, and then the node's transform. It is not copied.
void rst_node_set_pose(rst_node *node, const double *pose);

// Scales, turns, then moves.
rst_mat4 rst_pose_transform(const double *pose);

// The other way, for a transform without shear.
void rst_pose_from_transform(double *pose, const rst_mat4 *transform);

#endif
