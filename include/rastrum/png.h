// PNG files: writing with notes attached, or band by band, and reading the notes back.
// A file's bytes depend on neither the number of threads nor how the rows were handed over.
#ifndef RASTRUM_PNG_H
#define RASTRUM_PNG_H

#include <rastrum/image.h>

// A text chunk.
typedef struct rst_png_text {
    const char *key;   // 1 to 79 printable ASCII characters
    const char *value; // UTF-8
} rst_png_text;

typedef struct rst_png_params {
    const rst_png_text *texts;
    size_t text_count;
    bool opaque;  // leaves alpha out; rst_png_save also does so when it finds none
    bool small;   // a smaller file for several times the work, for pictures that are kept
    bool durable; // syncs the file to the disk, so that a power cut leaves the old one or the new
    int threads;  // default: all cores
    uint64_t reserved[4];
} rst_png_params;
#define rst_png_params(...) (&(rst_png_params){__VA_ARGS__})

// rst_image_save with parameters.
RST_API bool rst_png_save(const rst_image *image, const char *path, const rst_png_params *params,
                          rst_error *error);

// Writes a picture that need never be in memory all at once.
typedef struct rst_png_writer rst_png_writer;

RST_API rst_png_writer *rst_png_writer_create(const char *path, int width, int height,
                                              const rst_png_params *params, rst_error *error);

// Adds the rows of `band`, which is as wide as the picture, below those written so far. The file
// appears with its last row. After a failure the writer can only be destroyed.
RST_API bool rst_png_writer_add(rst_png_writer *writer, const rst_image *band, rst_error *error);

// If rows are still missing, the file is left as it was before.
RST_API void rst_png_writer_destroy(rst_png_writer **writer);

// Finds the uncompressed text chunk named `key`. `*value` is to be released with free(), and is
// NULL when the file has no such chunk.
RST_API bool rst_png_read_text(const char *path, const char *key, char **value, rst_error *error);

#endif
