// An OpenGL ES 3 context on llvmpipe that needs no display, and a framebuffer in it.
//
// Depth is a float that runs from 1 at the near plane to 0 at the far, as does z / w. Like
// Rastrum's, it then keeps its precision however close the near plane is.
#ifndef LLVMPIPE_CONTEXT_H
#define LLVMPIPE_CONTEXT_H

#include <rastrum/image.h>

#include <EGL/egl.h>
#include <GLES3/gl3.h>

typedef struct gl_context {
    EGLDisplay display;
    EGLContext context;
    int width, height;
    GLuint drawn, resolved; // the same framebuffer, unless it is multisampled
} gl_context;

// Makes the context current, with its framebuffer bound. `threads` is 0 for all cores. The
// context is to be closed after a failure too.
bool context_open(gl_context *gl, int width, int height, int samples, int threads,
                  rst_error *error);

// Every OpenGL object goes with it.
void context_close(gl_context *gl);

// Returns once the last pixel is in memory.
void context_finish_frame(const gl_context *gl);

// Copies the finished frame into an RGBA image of its size. Fails if OpenGL has met an error.
bool context_read_frame(const gl_context *gl, rst_image *image, rst_error *error);

#endif
