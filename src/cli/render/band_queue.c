#include "cli/render/band_queue.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

enum {
    WHOLE_FRAME_BYTES = 36 << 20, // a 4K frame is still drawn in one piece
    BAND_BYTES = 16 << 20,
    TILE_ROWS = 128, // bands of whole tiles waste no work at their seams
};

// The renderer draws colours whether or not they are written.
static bool is_drawn(const frame_files *files, layer which) {
    return which == LAYER_COLOR || files->patterns[which];
}

static int choose_band_height(const frame_files *files) {
    size_t row_size = 0;
    for (layer which = 0; which < LAYER_COUNT; which++)
        row_size += is_drawn(files, which) ? layer_pixel_size(which) * (size_t)files->width : 0;
    if (row_size * (size_t)files->height <= WHOLE_FRAME_BYTES)
        return files->height;
    int rows = (int)(BAND_BYTES / row_size);
    return rows > TILE_ROWS ? rows - rows % TILE_ROWS : rows;
}

void band_queue_init(band_queue *queue, frame_files *files) {
    *queue = (band_queue){.files = files, .band_height = choose_band_height(files)};
}

frame_band *band_queue_take(band_queue *queue, size_t frame, int top, rst_error *error) {
    frame_band *band = &queue->bands[queue->drawn];
    size_t pixel_count = (size_t)queue->files->width * (size_t)queue->band_height;
    for (layer which = 0; which < LAYER_COUNT; which++) {
        if (band->layers[which] || !is_drawn(queue->files, which))
            continue;
        band->layers[which] = rst_allocate(pixel_count, layer_pixel_size(which));
        if (!band->layers[which]) {
            rst_fail_memory(error);
            return NULL;
        }
    }
    int rows_left = queue->files->height - top;
    band->frame = frame;
    band->top = top;
    band->height = rows_left < queue->band_height ? rows_left : queue->band_height;
    return band;
}

static void write_other_band(void *context) {
    band_queue *queue = context;
    frame_band *band = &queue->bands[1 - queue->drawn];
    queue->failed = !frame_files_add(queue->files, band, &queue->failure);
}

static bool wait_for_writer(band_queue *queue, rst_error *error) {
    if (queue->writer_runs)
        rst_thread_join(&queue->writer);
    queue->writer_runs = false;
    if (queue->failed)
        *error = queue->failure;
    return !queue->failed;
}

bool band_queue_submit(band_queue *queue, rst_error *error) {
    if (!wait_for_writer(queue, error))
        return false;
    queue->drawn = 1 - queue->drawn;
    queue->writer_runs = rst_thread_start(&queue->writer, write_other_band, queue);
    if (!queue->writer_runs)
        write_other_band(queue);
    return true;
}

bool band_queue_close(band_queue *queue, rst_error *error) {
    bool written = wait_for_writer(queue, error);
    for (size_t i = 0; i < COUNT_OF(queue->bands); i++)
        for (layer which = 0; which < LAYER_COUNT; which++)
            free(queue->bands[i].layers[which]);
    return written;
}
