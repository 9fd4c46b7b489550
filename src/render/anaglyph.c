// Anaglyphs, for red and cyan glasses: red from the left eye's picture, and green and blue from
// the right eye's. Depth, normals and parts are the left eye's.
#include "base/error.h"
#include "base/vector.h"
#include "render/compose.h"
#include "render/layers.h"

typedef struct merge {
    layers left, right; // the frame's own, and the part of it that both eyes share
} merge;

// As the bytes are merged below.
static void merge_linear(float *left, const float *right, int count) {
    for (int x = 0; x < count; x++, left += 4, right += 4) {
        float alpha = left[3] > right[3] ? left[3] : right[3];
        finish_linear((float[]){left[0] * left[3], right[1] * right[3], right[2] * right[3], alpha},
                      left);
    }
}

static void merge_row(void *context, size_t row, int thread) {
    (void)thread;
    const merge *m = context;
    int left = m->right.x, y = m->right.y + (int)row, width = m->right.image.width;
    if (m->left.outputs.linear)
        merge_linear(m->left.outputs.linear + 4 * layers_index(&m->left, left, y),
                     m->right.outputs.linear + 4 * layers_index(&m->right, left, y), width);
    uint8_t *pixel = layers_pixel(&m->left, left, y);
    const uint8_t *right = layers_pixel(&m->right, left, y);
    int red = m->left.image.order == RST_PIXELS_RGBA ? 0 : 2, blue = 2 - red;
    for (int x = 0; x < width; x++, pixel += 4, right += 4) {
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
    frame_request second = *f;
    second.params.outputs = (rst_outputs){.linear = f->params.outputs.linear};
    size_t count = (size_t)area.width * (size_t)area.height;
    // Bends work in the start of the view memory, which must not move under this picture.
    size_t start = rst_shot_bytes(&second, area);
    uint8_t *memory = rst_scratch_reserve(&f->renderer->view_memory, 1,
                                          start + count * (4 + rst_output_bytes(&second)), 0);
    if (!memory)
        return rst_fail_memory(f->error);
    memory += start;
    merge both = {rst_frame_layers(f), rst_make_layers(&second, area, memory,
                                                       4 * (size_t)area.width, memory + 4 * count)};
    second.image = &both.right.image;
    second.params.region_x = area.x;
    second.params.region_y = area.y;
    second.params.outputs = both.right.outputs;
    if (!rst_draw_shot(&second, right_eye))
        return false;
    rst_pool_run(f->renderer->pool, (size_t)area.height, merge_row, &both);
    return true;
}
