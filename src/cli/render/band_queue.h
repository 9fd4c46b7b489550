// Two bands that take turns: while one is drawn, another thread encodes and writes the other.
// A band is a whole frame where that is small, and otherwise as many rows as a fixed budget holds,
// so a poster of any size needs little memory.
#ifndef CLI_RENDER_BAND_QUEUE_H
#define CLI_RENDER_BAND_QUEUE_H

#include "cli/render/frame_files.h"
#include "platform/threads.h"

typedef struct band_queue {
    frame_files *files;
    int band_height;
    frame_band bands[2];
    int drawn; // which band is being drawn

    thread_handle writer;
    bool writer_runs, failed;
    rst_error failure;
} band_queue;

void band_queue_init(band_queue *queue, frame_files *files);

// The band to draw next, for the rows of a frame from `top` on.
frame_band *band_queue_take(band_queue *queue, size_t frame, int top, rst_error *error);

// Starts writing that band. A failure may be that of the one before.
bool band_queue_submit(band_queue *queue, rst_error *error);

// Waits until all is written, and frees the bands.
bool band_queue_close(band_queue *queue, rst_error *error);

#endif
