// Poses, and how keyframes give one for each moment.
#ifndef SCENE_ANIMATION_H
#define SCENE_ANIMATION_H

#include <rastrum/scene.h>

// The transform of a key, whose scale is taken as it stands.
rst_mat4 rst_pose_matrix(const rst_keyframe *pose);

// The pose at a moment, of an animation that has keys.
rst_keyframe rst_animation_pose(const rst_animation_params *animation, double seconds);

#endif
