// The files that `render` makes of each frame: its picture, and maps of depth, normals and parts.
// They are written band by band from the top, and each appears when its last band is in.
#ifndef CLI_RENDER_FRAME_FILES_H
#define CLI_RENDER_FRAME_FILES_H

#include "base/output_file.h"
#include "options/options.h"

#include <rastrum/png.h>
#include <rastrum/render.h>

typedef enum layer {
    LAYER_COLOR,
    LAYER_DEPTH,
    LAYER_NORMALS,
    LAYER_PARTS,
    LAYER_LINEAR, // the picture, where that is a float map
    LAYER_COUNT,
} layer;

typedef enum picture_format {
    PICTURE_PNG,
    PICTURE_PPM,
    PICTURE_RAW,
    PICTURE_JPEG,
    PICTURE_PFM
} picture_format;

// Rows of a frame, with an array for each layer that is drawn.
typedef struct frame_band {
    size_t frame;
    int top, height;
    void *layers[LAYER_COUNT];
} frame_band;

typedef struct frame_files {
    const char *patterns[LAYER_COUNT]; // NULL for a layer that is not wanted
    picture_format format;
    rst_png_params png_params;
    int jpeg_quality;
    bool to_stream; // the pictures follow one another in one file or pipe
    int width, height;

    rst_png_writer *png;
    uint8_t *jpeg_pixels; // of the whole frame
    output_file files[LAYER_COUNT];
} frame_files;

size_t layer_pixel_size(layer which);

// Reads the output options and tries whether the files can be written, before any work is done.
bool frame_files_plan(frame_files *files, const option_set *options, rst_error *error);

// Once the scene and the frames are known: refuses names that frames would share, and names of the
// scene's own files. `scene` is NULL when it has none on the disk.
bool frame_files_check(const frame_files *files, const rst_scene *scene, size_t frame_count,
                       rst_error *error);

bool frame_files_exist(const frame_files *files, size_t frame);

// May change the band's content.
bool frame_files_add(frame_files *files, frame_band *band, rst_error *error);

// Completes a stream after its last frame.
bool frame_files_finish(frame_files *files, rst_error *error);

// Drops whatever is incomplete.
void frame_files_close(frame_files *files);

#endif
