// Anaglyphs, for red and cyan glasses: red from the left eye's picture, and green and blue from
// the right eye's. Depth and the other outputs are the left eye's.
#include "base/error.h"
#include "base/image.h"
#include "base/vector.h"
#include "render/compose.h"

typedef struct merge {
    rst_image *image;       // holds the left eye's picture
    const rst_image *right; // covers `area` of it
    rst_rect area;
} merge;

static void merge_row(void *context, size_t row, int thread) {
    (void)thread;
    const merge *m = context;
    uint8_t *pixel = rst_image_row(m->image, m->area.y + (int)row) + 4 * m->area.x;
    const uint8_t *right = rst_image_row(m->right, (int)row);
    int red = m->image->order == RST_PIXELS_RGBA ? 0 : 2, blue = 2 - red;
    for (int x = 0; x < m->area.width; x++, pixel += 4, right += 4) {
        pixel[1] = right[1];
        pixel[blue] = right[blue];
        if (pixel[3] == right[3])
            continue;
        // Over a transparent background, the eye that sees less of the pixel is dimmed instead.
        int alpha = pixel[3] > right[3] ? pixel[3] : right[3];
        pixel[red] = (uint8_t)(pixel[red] * pixel[3] / alpha);
        pixel[1] = (uint8_t)(pixel[1] * right[3] / alpha);
        pixel[blue] = (uint8_t)(pixel[blue] * right[3] / alpha);
        pixel[3] = (uint8_t)alpha;
    }
}

bool rst_merge_anaglyph(const frame_request *f, const shot *right_eye) {
    rst_rect area = rst_frame_visible(f, right_eye->viewport);
    if (rect_is_empty(area))
        return true;
    size_t stride = 4 * (size_t)area.width;
    uint8_t *pixels =
        rst_scratch_reserve(&f->renderer->view_memory, (size_t)area.height, stride, 0);
    if (!pixels)
        return rst_fail_memory(f->error);
    rst_image right = {pixels, area.width, area.height, stride, f->image->order, NULL};

    frame_request second = *f;
    second.image = &right;
    second.params.region_x = area.x;
    second.params.region_y = area.y;
    second.params.outputs = (rst_outputs){0};
    if (!rst_frame_draw(&second, &right_eye->matrices, right_eye->viewport))
        return false;

    area.x -= f->params.region_x;
    area.y -= f->params.region_y;
    rst_pool_run(f->renderer->pool, (size_t)area.height, merge_row,
                 &(merge){f->image, &right, area});
    return true;
}
