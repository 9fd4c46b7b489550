// The room that a scene's clips need, so that a camera or a floor can stand still while they play.
#ifndef SCENE_RIG_MOTION_H
#define SCENE_RIG_MOTION_H

#include <rastrum/scene.h>

// Plays the clips through once, and remembers the box around all that is drawn meanwhile. Call it
// again after choosing other clips or hiding parts.
void rst_scene_survey_motion(rst_scene *scene);

// That box, or the present bounds where there is none.
rst_box rst_scene_steady_bounds(const rst_scene *scene);

#endif
