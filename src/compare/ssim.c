// Structural similarity, after Wang, Bovik, Sheikh and Simoncelli, "Image Quality Assessment: From
// Error Visibility to Structural Similarity" (2004).
//
// In each Gaussian window that fits inside the pictures, it compares their means, variances and
// covariance. The windows are taken a block at a time: that needs little memory, and a block in
// which nothing differs scores exactly 1 without any filtering.
#include "base/error.h"
#include "base/exact_math.h"
#include "compare/pair.h"
#include "platform/float_state.h"

#include <stdlib.h>

enum {
    WINDOW = 11,                // pixels along a side of a window
    BLOCK = 64,                 // windows along a side of a block
    PATCH = BLOCK + WINDOW - 1, // pixels along a side of what a block covers
};

// A window along one axis. It is shorter than WINDOW only in a picture that is.
typedef struct kernel {
    int length;
    double weight[WINDOW];
} kernel;

// Weighted means of the two signals and their products.
typedef struct moments {
    double a, b, aa, bb, ab;
} moments;

typedef struct workspace {
    kernel across, down;
    int columns, rows; // windows in the present block
    pixel a[PATCH][PATCH], b[PATCH][PATCH];
    moments filtered_rows[PATCH][BLOCK];
} workspace;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static kernel gaussian(int picture_length) {
    const double sigma = 1.5;
    const double log2_e = 1.4426950408889634;
    kernel result = {.length = smaller(WINDOW, picture_length)};
    double total = 0;
    for (int i = 0; i < result.length; i++) {
        double offset = i - (result.length - 1) / 2.0;
        result.weight[i] = rst_exp2(-log2_e * offset * offset / (2 * sigma * sigma));
        total += result.weight[i];
    }
    for (int i = 0; i < result.length; i++)
        result.weight[i] /= total;
    return result;
}

static void accumulate(moments *sum, moments term, double weight) {
    sum->a += weight * term.a;
    sum->b += weight * term.b;
    sum->aa += weight * term.aa;
    sum->bb += weight * term.bb;
    sum->ab += weight * term.ab;
}

static double window_similarity(moments m) {
    // The paper's constants, which keep dark and flat windows from dividing by nearly nothing.
    const double c1 = (0.01 * MAX_LEVEL) * (0.01 * MAX_LEVEL);
    const double c2 = (0.03 * MAX_LEVEL) * (0.03 * MAX_LEVEL);
    double variances = (m.aa - m.a * m.a) + (m.bb - m.b * m.b);
    double covariance = m.ab - m.a * m.b;
    return (2 * m.a * m.b + c1) * (2 * covariance + c2) /
           ((m.a * m.a + m.b * m.b + c1) * (variances + c2));
}

static bool channel_differs(const workspace *work, int channel) {
    for (int y = 0; y < work->rows + work->down.length - 1; y++)
        for (int x = 0; x < work->columns + work->across.length - 1; x++)
            if (work->a[y][x].channel[channel] != work->b[y][x].channel[channel])
                return true;
    return false;
}

static void filter_row(workspace *work, int y, int channel) {
    moments pixels[PATCH] = {0};
    for (int x = 0; x < work->columns + work->across.length - 1; x++) {
        double a = work->a[y][x].channel[channel];
        double b = work->b[y][x].channel[channel];
        pixels[x] = (moments){a, b, a * a, b * b, a * b};
    }
    for (int x = 0; x < work->columns; x++) {
        moments sum = {0};
        for (int i = 0; i < work->across.length; i++)
            accumulate(&sum, pixels[x + i], work->across.weight[i]);
        work->filtered_rows[y][x] = sum;
    }
}

// How far the block's windows fall short of 1, summed.
static double block_shortfall(workspace *work, int channel) {
    for (int y = 0; y < work->rows + work->down.length - 1; y++)
        filter_row(work, y, channel);
    double shortfall = 0;
    for (int y = 0; y < work->rows; y++) {
        for (int x = 0; x < work->columns; x++) {
            moments sum = {0};
            for (int i = 0; i < work->down.length; i++)
                accumulate(&sum, work->filtered_rows[y + i][x], work->down.weight[i]);
            shortfall += 1 - window_similarity(sum);
        }
    }
    return shortfall;
}

static void read_block(const picture_pair *pair, int x, int y, workspace *work) {
    bool ignored[PATCH];
    for (int row = 0; row < work->rows + work->down.length - 1; row++)
        rst_pair_read(pair, x, y + row, work->columns + work->across.length - 1, work->a[row],
                      work->b[row], ignored);
}

static double mean_similarity(const picture_pair *pair, workspace *work) {
    work->across = gaussian(pair->width);
    work->down = gaussian(pair->height);
    int columns = pair->width - work->across.length + 1;
    int rows = pair->height - work->down.length + 1;
    int channels = CHANNELS - 1;
    double shortfall = 0;
    for (int y = 0; y < rows; y += BLOCK) {
        for (int x = 0; x < columns; x += BLOCK) {
            work->columns = smaller(BLOCK, columns - x);
            work->rows = smaller(BLOCK, rows - y);
            read_block(pair, x, y, work);
            for (int channel = 0; channel < CHANNELS; channel++) {
                if (!channel_differs(work, channel))
                    continue;
                shortfall += block_shortfall(work, channel);
                channels = channel == ALPHA ? CHANNELS : channels;
            }
        }
    }
    return 1 - shortfall / ((double)columns * rows * channels);
}

bool rst_compare_ssim(const rst_image *a, const rst_image *b, const rst_compare_params *params,
                      double *ssim, rst_error *error) {
    STANDARD_FLOATS;
    picture_pair pair;
    if (!rst_pair_init(&pair, a, b, params, error))
        return false;
    workspace *work = calloc(1, sizeof *work);
    if (!work)
        return rst_fail_memory(error);
    *ssim = mean_similarity(&pair, work);
    free(work);
    return true;
}
