// Drawing a scene with llvmpipe.
#ifndef LLVMPIPE_PAINTER_H
#define LLVMPIPE_PAINTER_H

#include "batches.h"
#include "context.h"
#include "surfaces.h"

typedef struct gl_painter {
    gl_context gl;
    const rst_scene *scene;
    batch_list list;
    surface *surfaces; // one for each batch
    surface depth_only;
    struct visible_batch *visible; // room for every batch
    frame_uniforms frame;
    GLuint frame_buffer;
    bool depth_prepass; // may be changed between frames
} gl_painter;

// Takes the scene as it stands now. `params` has one light, the sun, and an ambient level. The
// painter is to be closed after a failure too.
bool painter_open(gl_painter *painter, const rst_scene *scene, const rst_render_params *params,
                  int threads, rst_error *error);
void painter_close(gl_painter *painter);

// Returns once the last pixel is in memory.
bool painter_draw(gl_painter *painter, const rst_camera *camera, rst_error *error);

#endif
