// Truevision's TGA: a header of 18 bytes, a comment, perhaps a palette, and pixels with blue first,
// which may be packed in runs and may start in any corner.
#include "formats/image/decoders.h"

#include "formats/byte_order.h"

enum { HEADER_SIZE = 18, LONGEST_PACKET = 128 };
enum { INDEXED = 1, TRUE_COLOR = 2, GREY = 3, PACKED = 8 };
enum { ALPHA_BITS = 15, FROM_RIGHT = 16, FROM_TOP = 32 };

typedef struct tga_reader {
    const uint8_t *at, *end, *palette;
    int type, flags;
    size_t pixel_size, entry_size, first_entry, entry_count;
} tga_reader;

static bool is_color_depth(int bits) {
    return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool rst_may_be_tga(const uint8_t *bytes, size_t size) {
    if (size < HEADER_SIZE || bytes[1] > 1)
        return false;
    int type = bytes[2] & ~PACKED;
    if (type == INDEXED)
        return bytes[1] && is_color_depth(bytes[7]) && (bytes[16] == 8 || bytes[16] == 16);
    return (type == TRUE_COLOR || type == GREY) && is_color_depth(bytes[16]);
}

static inline void unpack(const uint8_t *stored, size_t size, bool is_grey, uint8_t rgba[4]) {
    rgba[3] = UINT8_MAX;
    if (size >= 3) {
        for (int channel = 0; channel < 3; channel++)
            rgba[channel] = stored[2 - channel];
        rgba[3] = size == 4 ? stored[3] : UINT8_MAX;
    } else if (size == 1 || is_grey) {
        rgba[0] = rgba[1] = rgba[2] = stored[0];
        rgba[3] = size == 2 ? stored[1] : UINT8_MAX;
    } else { // programs disagree on what the sixteenth bit means
        for (int channel = 0; channel < 3; channel++)
            rgba[channel] = (uint8_t)((little_16(stored) >> (10 - 5 * channel) & 31) * 255 / 31);
    }
}

static inline bool read_pixel(tga_reader *from, uint8_t rgba[4]) {
    const uint8_t *stored = from->at;
    if ((size_t)(from->end - stored) < from->pixel_size)
        return false;
    from->at += from->pixel_size;
    if (from->type != INDEXED) {
        unpack(stored, from->pixel_size, from->type == GREY, rgba);
        return true;
    }
    size_t entry = (from->pixel_size == 1 ? *stored : little_16(stored)) - from->first_entry;
    if (entry < from->entry_count)
        unpack(from->palette + entry * from->entry_size, from->entry_size, false, rgba);
    return entry < from->entry_count;
}

// A packet is one pixel that repeats, or several as they are, and may run on into the next row.
static bool read_pixels(tga_reader from, bool is_packed, const picture *out) {
    size_t width = (size_t)out->width, height = (size_t)out->height;
    size_t left = is_packed ? 0 : SIZE_MAX;
    bool repeats = false;
    uint8_t rgba[4] = {0};
    for (size_t y = 0; y < height; y++) {
        uint8_t *row = out->pixels + 4 * width * (from.flags & FROM_TOP ? y : height - 1 - y);
        for (size_t x = 0; x < width; x++, left--) {
            bool is_new = left == 0;
            if (is_new && from.at == from.end)
                return false;
            if (is_new) {
                repeats = *from.at >= LONGEST_PACKET;
                left = *from.at++ % LONGEST_PACKET + 1U;
            }
            if ((is_new || !repeats) && !read_pixel(&from, rgba))
                return false;
            memcpy(row + 4 * (from.flags & FROM_RIGHT ? width - 1 - x : x), rgba, 4);
        }
    }
    return true;
}

bool rst_decode_tga(const decoding *job) {
    const uint8_t *header = job->bytes;
    tga_reader from = {.end = job->bytes + job->size,
                       .type = header[2] & ~PACKED,
                       .flags = header[17],
                       .pixel_size = (header[16] + 7U) / 8,
                       .entry_size = (header[7] + 7U) / 8,
                       .first_entry = little_16(header + 3),
                       .entry_count = header[1] ? little_16(header + 5) : 0};
    int64_t width = little_16(header + 12), height = little_16(header + 14);
    size_t palette_at = HEADER_SIZE + header[0];
    size_t pixels_at = palette_at + from.entry_count * from.entry_size;
    if (!rst_check_picture_size(job, width, height))
        return false;
    if (pixels_at + (size_t)(width * height / LONGEST_PACKET) > job->size)
        return rst_fail_damaged(job);
    from.palette = job->bytes + palette_at;
    from.at = job->bytes + pixels_at;
    if (!rst_begin_picture(job, width, height, false))
        return false;
    if (!read_pixels(from, header[2] & PACKED, job->out))
        return rst_fail_damaged(job);
    if (!job->out->keeps_empty_alpha || !(from.flags & ALPHA_BITS))
        rst_ignore_empty_alpha(job->out);
    return true;
}
