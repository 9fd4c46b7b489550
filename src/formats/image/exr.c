// OpenEXR pictures in scan lines, with halves or floats, uncompressed or in RLE or ZIP. A header of
// named attributes is followed by the offset of each block of rows. Within a row, the channels
// come one after another, in the order of their names.
#include "formats/image/decoders.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/byte_order.h"

#include <stdlib.h>
#include <zlib.h>

enum { ATTRIBUTES_AT = 8, BLOCK_HEAD = 8, CHANNEL_FIELDS = 16, MOST_CHANNELS = 64 };
enum { TILED = 0x200, DEEP = 0x800, MULTI_PART = 0x1000 };
enum { UNCOMPRESSED, RLE, ZIP_1_ROW, ZIP_16_ROWS };
enum { HALF = 1, FLOAT = 2 };

typedef struct exr_channel {
    size_t size;   // of a sample; 0 where the file lacks the channel
    size_t before; // the bytes that the channels before it have for each pixel
} exr_channel;

typedef struct exr_header {
    exr_channel rgba[4];
    size_t pixel_size, channel_count;
    bool is_subsampled;
    int compression;
    int64_t top, width, height;
    size_t offsets_at;
} exr_header;

static void add_channel(exr_header *header, const char *name, const uint8_t *fields) {
    static const char NAMES[] = "RGBAY";
    uint32_t type = little_32(fields);
    exr_channel channel = {type == HALF ? 2 : 4, header->pixel_size};
    header->pixel_size += channel.size;
    header->channel_count++;
    header->is_subsampled |= little_32(fields + 8) != 1 || little_32(fields + 12) != 1;
    const char *known = name[1] || (type != HALF && type != FLOAT) ? NULL : strchr(NAMES, name[0]);
    if (known && *known != 'Y')
        header->rgba[known - NAMES] = channel;
    else if (known && !header->rgba[0].size)
        header->rgba[0] = header->rgba[1] = header->rgba[2] = channel;
}

static void read_attribute(exr_header *header, const char *name, const uint8_t *value,
                           size_t size) {
    if (strcmp(name, "compression") == 0 && size == 1) {
        header->compression = *value;
    } else if (strcmp(name, "dataWindow") == 0 && size == 16) {
        header->top = (int32_t)little_32(value + 4);
        header->width = (int64_t)(int32_t)little_32(value + 8) - (int32_t)little_32(value) + 1;
        header->height = (int32_t)little_32(value + 12) - header->top + 1;
    } else if (strcmp(name, "channels") == 0) {
        for (size_t at = 0; at < size && value[at];) {
            const char *channel = (const char *)value + at;
            at += strlen(channel) + 1 + CHANNEL_FIELDS;
            if (at <= size)
                add_channel(header, channel, value + at - CHANNEL_FIELDS);
        }
    }
}

// An attribute is a name, a type's name, a size and a value. An empty name follows the last.
static bool read_header(const decoding *job, exr_header *header) {
    const char *text = (const char *)job->bytes;
    if (job->size <= ATTRIBUTES_AT)
        return rst_fail_damaged(job);
    if (little_32(job->bytes + 4) & (TILED | DEEP | MULTI_PART))
        return rst_fail_variety(job, "tiles, deep pixels or several parts");
    size_t at = ATTRIBUTES_AT;
    while (text[at]) {
        const char *name = text + at;
        at += strlen(name) + 1;
        at += at < job->size ? strlen(text + at) + 1 + 4 : 0;
        if (at >= job->size || little_32(job->bytes + at - 4) >= job->size - at)
            return rst_fail_damaged(job);
        size_t size = little_32(job->bytes + at - 4);
        read_attribute(header, name, job->bytes + at, size);
        at += size;
    }
    header->offsets_at = at + 1;
    if (header->compression > ZIP_16_ROWS)
        return rst_fail_variety(job, "a compression other than ZIP or RLE");
    if (header->channel_count == 0)
        return rst_fail_damaged(job);
    if (header->is_subsampled || header->channel_count > MOST_CHANNELS || !header->rgba[0].size)
        return rst_fail_variety(job, "other channels than plain R, G and B, or Y");
    return rst_check_picture_size(job, header->width, header->height);
}

// A negative count is of bytes as they are; any other, plus one, is of one byte's repeats.
static bool expand_runs(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size) {
    size_t done = 0;
    for (size_t at = 0; at < packed_size;) {
        bool is_run = packed[at] < 128;
        size_t count = is_run ? packed[at] + 1U : 256U - packed[at], stored = is_run ? 1 : count;
        if (stored >= packed_size - at || count > size - done)
            return false;
        for (size_t i = 0; i < count; i++)
            bytes[done++] = packed[at + 1 + (is_run ? 0 : i)];
        at += 1 + stored;
    }
    return done == size;
}

// What is compressed is the even bytes and then the odd, each as its step from the one before.
// `room` is twice `size`, and the result is its first half.
static bool expand(const decoding *job, int compression, const uint8_t *packed, size_t packed_size,
                   uint8_t *room, size_t size) {
    uint8_t *steps = room + size;
    if (compression == RLE) {
        if (!expand_runs(packed, packed_size, steps, size))
            return rst_fail_damaged(job);
    } else {
        uLongf got = (uLongf)size;
        int status = uncompress(steps, &got, packed, (uLong)packed_size);
        if (status != Z_OK || got != size)
            return status == Z_MEM_ERROR ? rst_fail_memory(job->error) : rst_fail_damaged(job);
    }
    uint8_t byte = 128;
    for (size_t i = 0; i < size; i++)
        room[i < size / 2 ? 2 * i : 2 * (i - size / 2) + 1] = byte += steps[i] - 128;
    return true;
}

// The file's colours are multiplied by alpha, and a texture's are not.
static void put_row(const decoding *job, const exr_header *header, const uint8_t *row, size_t y) {
    size_t width = (size_t)header->width;
    for (size_t x = 0; x < width; x++) {
        float rgba[4] = {[3] = 1};
        for (size_t i = 0; i < 4; i++) {
            exr_channel channel = header->rgba[i];
            const uint8_t *at = row + channel.before * width + channel.size * x;
            if (channel.size)
                rgba[i] = channel.size == 2 ? rst_float_from_half(little_16(at))
                                            : float_from_bits(little_32(at));
        }
        for (size_t i = 0; i < 3 && !job->light && rgba[3] > 0; i++)
            rgba[i] /= rgba[3];
        rst_put_floats(job, y * width + x, rgba);
    }
}

static bool read_block(const decoding *job, const exr_header *header, uint64_t offset, size_t top,
                       size_t rows, uint8_t *room) {
    if (offset > job->size - BLOCK_HEAD ||
        (int32_t)little_32(job->bytes + offset) != header->top + (int64_t)top)
        return rst_fail_damaged(job);
    const uint8_t *bytes = job->bytes + offset + BLOCK_HEAD;
    size_t stored = little_32(bytes - 4), row_size = header->pixel_size * (size_t)header->width;
    if (stored > job->size - BLOCK_HEAD - offset)
        return rst_fail_damaged(job);
    if (stored != rows * row_size) { // a block that would not shrink is stored as it is
        if (!expand(job, header->compression, bytes, stored, room, rows * row_size))
            return false;
        bytes = room;
    }
    for (size_t y = 0; y < rows; y++)
        put_row(job, header, bytes + y * row_size, top + y);
    return true;
}

bool rst_decode_exr(const decoding *job) {
    exr_header header = {0};
    if (!read_header(job, &header))
        return false;
    size_t height = (size_t)header.height, rows = header.compression == ZIP_16_ROWS ? 16 : 1;
    size_t blocks = (height + rows - 1) / rows;
    if (header.offsets_at + blocks * (8 + BLOCK_HEAD) > job->size)
        return rst_fail_damaged(job);
    if (!rst_begin_picture(job, header.width, header.height, true))
        return false;
    uint8_t *room = rst_allocate(2 * rows * (size_t)header.width, header.pixel_size);
    bool sound = room || rst_fail_memory(job->error);
    for (size_t i = 0; sound && i < blocks; i++)
        sound = read_block(job, &header, little_64(job->bytes + header.offsets_at + 8 * i),
                           i * rows, height - i * rows < rows ? height - i * rows : rows, room);
    free(room);
    return sound;
}
