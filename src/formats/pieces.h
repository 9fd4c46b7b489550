// Work on a file in pieces, on all cores, any of which may fail.
#ifndef FORMATS_PIECES_H
#define FORMATS_PIECES_H

#include "formats/loader.h"

typedef bool piece_job(void *context, size_t index, rst_error *error);

// Calls `job` for each index below `count`, while the file's progress runs from `done` to
// `done_after`. Of several failures, that of the first piece is kept. Returns loader_ok().
bool rst_run_pieces(loader *load, size_t count, piece_job *job, void *context, double done,
                    double done_after);

static inline size_t piece_count(size_t items, size_t piece_size) {
    return (items + piece_size - 1) / piece_size;
}

static inline size_t piece_end(size_t index, size_t items, size_t piece_size) {
    return items < (index + 1) * piece_size ? items : (index + 1) * piece_size;
}

#endif
