#include "context.h"

#include "base/error.h"
#include "base/number.h"

#include <EGL/eglext.h>
#include <GLES2/gl2ext.h>
#include <stdlib.h>
#include <string.h>

static bool check_gl(rst_error *error) {
    GLenum code = glGetError();
    return code == GL_NO_ERROR ||
           rst_fail(error, RST_ERROR_UNSUPPORTED, "OpenGL reports the error 0x%x", code);
}

static bool start_llvmpipe(gl_context *gl, int threads, rst_error *error) {
    // Mesa takes these from the environment alone. Without them it would prefer a graphics card.
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", true);
    setenv("GALLIUM_DRIVER", "llvmpipe", true);
    if (threads)
        setenv("LP_NUM_THREADS", rst_format_number(threads).text, true);

    gl->display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (eglInitialize(gl->display, NULL, NULL)) {
        const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
        gl->context = eglCreateContext(gl->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    }
    if (!gl->context || !eglMakeCurrent(gl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, gl->context))
        return rst_fail(error, RST_ERROR_UNSUPPORTED,
                        "EGL gives no OpenGL ES 3 context (error 0x%x); is Mesa installed?",
                        eglGetError());
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return strstr(renderer, "llvmpipe") ||
           rst_fail(error, RST_ERROR_UNSUPPORTED, "EGL gives %s, not llvmpipe", renderer);
}

static bool reverse_depth(rst_error *error) {
    if (!strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_clip_control"))
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "this Mesa lacks GL_EXT_clip_control");
    PFNGLCLIPCONTROLEXTPROC clip_control =
        (PFNGLCLIPCONTROLEXTPROC)eglGetProcAddress("glClipControlEXT");
    clip_control(GL_LOWER_LEFT_EXT, GL_ZERO_TO_ONE_EXT);
    glClearDepthf(0);
    return true;
}

static void attach(const gl_context *gl, GLenum attachment, GLenum format, int samples) {
    GLuint buffer;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format, gl->width,
                                     gl->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

static GLuint bind_new_framebuffer(const gl_context *gl, int samples) {
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach(gl, GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, samples);
    return framebuffer;
}

bool context_open(gl_context *gl, int width, int height, int samples, int threads,
                  rst_error *error) {
    *gl = (gl_context){.width = width, .height = height};
    if (!start_llvmpipe(gl, threads, error) || !reverse_depth(error))
        return false;
    gl->drawn = gl->resolved = bind_new_framebuffer(gl, 1);
    if (samples > 1)
        gl->drawn = bind_new_framebuffer(gl, samples);
    attach(gl, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, samples);
    glViewport(0, 0, width, height);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE ||
           rst_fail(error, RST_ERROR_UNSUPPORTED, "llvmpipe cannot draw %dx%d with --aa %d", width,
                    height, samples);
}

void context_close(gl_context *gl) {
    if (gl->display) {
        eglMakeCurrent(gl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(gl->display);
    }
    *gl = (gl_context){0};
}

void context_finish_frame(const gl_context *gl) {
    if (gl->drawn != gl->resolved) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, gl->drawn);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, gl->resolved);
        glBlitFramebuffer(0, 0, gl->width, gl->height, 0, 0, gl->width, gl->height,
                          GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, gl->drawn);
    }
    glFinish();
}

bool context_read_frame(const gl_context *gl, rst_image *image, rst_error *error) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, gl->resolved);
    for (int y = 0; y < gl->height; y++) // OpenGL counts rows from the bottom
        glReadPixels(0, gl->height - 1 - y, gl->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     rst_image_row(image, y));
    return check_gl(error);
}
