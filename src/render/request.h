// One call of rst_render or rst_pick, with its defaults filled in and its arguments checked.
#ifndef RENDER_REQUEST_H
#define RENDER_REQUEST_H

#include "pipeline/pipeline.h"

typedef struct frame_request {
    rst_renderer *renderer;
    const rst_scene *scene;
    const rst_camera *camera;
    rst_render_params params;
    rst_image *image; // NULL for a pick
    rst_error *error;
} frame_request;

// Fills in the frame's size and viewport, and checks them and the camera.
bool rst_frame_prepare(frame_request *f);

// The pixels of the frame that lie in both the image and `area`.
rst_rect rst_frame_visible(const frame_request *f, rst_rect area);

// A pass over the frame's scene. `params` must outlive it.
render_pass rst_frame_pass(const frame_request *f, const rst_camera_matrices *matrices,
                           const rst_render_params *params);

// Draws the scene into one viewport of the frame.
bool rst_frame_draw(const frame_request *f, const rst_camera_matrices *matrices, rst_rect viewport);

// Fills an area where the camera sees nothing, such as a letterbox bar, with a plain background.
bool rst_frame_clear(const frame_request *f, rst_rect area);

#endif
