// PNG, JPEG, BMP, GIF and Photoshop files. stb_image looks at no checksum, and reads zeros past the
// end of a file, so damage has to be found beforehand.
#include "formats/image/decoders.h"

#include "base/error.h"
#include "formats/byte_order.h"
#include "formats/image/png_chunk.h"

// stb_image counts bytes in an int. From about here on, it depends on the format whether they fit.
enum { MANY_PIXELS = 250000000 };

static bool decode(const decoding *job, int64_t width, int64_t height, bool is_deep) {
    picture *out = job->out;
    if (!rst_check_picture_size(job, width, height))
        return false;
    if (is_deep) { // stb_image's own way to 8 bits leaks where memory runs out
        out->deep = rst_stb_decode_deep(&out->memory, job->bytes, (int)job->size);
        if (out->deep && !rst_begin_picture(job, width, height, false))
            return false;
        for (size_t i = 0; out->deep && i < 4 * (size_t)(width * height); i++)
            out->pixels[i] = (uint8_t)(out->deep[i] >> 8);
        if (!out->wants_deep) {
            rst_decoder_release(&out->memory, out->deep);
            out->deep = NULL;
        }
    } else {
        out->pixels =
            rst_stb_decode(&out->memory, job->bytes, (int)job->size, &out->width, &out->height);
    }
    if (out->pixels)
        return true;
    if (width * height < MANY_PIXELS)
        return rst_fail_damaged(job);
    return rst_fail(job->error, RST_ERROR_LIMIT,
                    "%s: %lldx%lld is over the limit of %d pixels for %s", job->path,
                    (long long)width, (long long)height, MANY_PIXELS, job->kind);
}

static bool decode_with_stb(const decoding *job) {
    long long width, height;
    if (!rst_stb_measure(&job->out->memory, job->bytes, (int)job->size, &width, &height))
        return rst_fail_damaged(job);
    return decode(job, width, height, false);
}

// A chunk whose type begins with a small letter is only a note, and the picture is sound without.
static bool has_sound_chunks(const decoding *job) {
    for (size_t at = PNG_SIGNATURE_SIZE; job->size - at >= CHUNK_OVERHEAD;) {
        const uint8_t *chunk = job->bytes + at;
        size_t size = big_32(chunk);
        if (size > job->size - at - CHUNK_OVERHEAD)
            return false;
        bool matters = chunk[4] < 'a' || memcmp(chunk + 4, "tRNS", 4) == 0;
        if (matters && chunk_checksum(chunk, size) != big_32(chunk + CHUNK_HEAD_SIZE + size))
            return false;
        if (memcmp(chunk + 4, "IEND", 4) == 0)
            return true;
        at += size + CHUNK_OVERHEAD;
    }
    return false;
}

// stb_image will not tell the size of a PNG that it finds too large.
bool rst_decode_png(const decoding *job) {
    enum { TYPE_AT = 12, WIDTH_AT = 16, HEIGHT_AT = 20, DEPTH_AT = 24 };
    if (job->size <= DEPTH_AT || memcmp(job->bytes + TYPE_AT, "IHDR", 4) != 0)
        return rst_fail_damaged(job);
    int64_t width = big_32(job->bytes + WIDTH_AT), height = big_32(job->bytes + HEIGHT_AT);
    return rst_check_picture_size(job, width, height) &&
           (has_sound_chunks(job) || rst_fail_damaged(job)) &&
           decode(job, width, height, job->bytes[DEPTH_AT] == 16);
}

// A table is a number, how many codes it has of each length, and a byte for each code.
static bool has_sound_tables(const uint8_t *segment, size_t size) {
    enum { LENGTHS = 16, MOST_CODES = 256 };
    size_t at = 0;
    while (at + LENGTHS < size) {
        size_t codes = 0;
        for (size_t length = 1; length <= LENGTHS; length++)
            codes += segment[at + length];
        if (codes > MOST_CODES)
            return false;
        at += 1 + LENGTHS + codes;
    }
    return at == size;
}

// stb_image 2.27 writes past the end of a Huffman table that has too many codes.
static bool has_sound_segments(const uint8_t *bytes, size_t size) {
    enum { MARK = 0xff, TABLES = 0xc4, FIRST_RESTART = 0xd0, END = 0xd9 };
    for (const uint8_t *at = bytes + 2, *end = bytes + size;
         (at = memchr(at, MARK, (size_t)(end - at))) && end - at > 1 && at[1] != END;) {
        uint8_t kind = *++at;
        if (kind == 0 || kind == MARK || (kind >= FIRST_RESTART && kind < END))
            continue; // no segment follows these
        size_t left = (size_t)(end - ++at), length = left >= 2 ? big_16(at) : 0;
        if (length < 2 || length > left ||
            (kind == TABLES && !has_sound_tables(at + 2, length - 2)))
            return false;
        at += length;
    }
    return true;
}

bool rst_decode_jpeg(const decoding *job) {
    return has_sound_segments(job->bytes, job->size) ? decode_with_stb(job) : rst_fail_damaged(job);
}

bool rst_decode_bmp(const decoding *job) {
    enum { OFFSET_AT = 10, HEADER_AT = 14, OLDEST_HEADER = 12, SHORTEST = 30, RLE8 = 1, RLE4 = 2 };
    if (job->size < SHORTEST)
        return rst_fail_damaged(job);
    const uint8_t *header = job->bytes + HEADER_AT;
    bool is_old = little_32(header) == OLDEST_HEADER;
    if (!is_old && (header[16] == RLE8 || header[16] == RLE4))
        return rst_fail_variety(job, "run-length compression");
    long long width, height;
    if (!rst_stb_measure(&job->out->memory, job->bytes, (int)job->size, &width, &height))
        return rst_fail_damaged(job);
    if (!rst_check_picture_size(job, width, height))
        return false;
    int64_t row = (width * little_16(header + (is_old ? 10 : 14)) + 7) / 8;
    int64_t end = little_32(job->bytes + OFFSET_AT) + (row + 3) / 4 * 4 * (height - 1) + row;
    if (end > (int64_t)job->size)
        return rst_fail_damaged(job);
    if (!decode(job, width, height, false))
        return false;
    rst_ignore_empty_alpha(job->out);
    return true;
}

static size_t palette_size(uint8_t flags) {
    return flags & 0x80 ? (size_t)6 << (flags & 7) : 0;
}

// Extensions and frames each end in a chain of blocks that begin with their lengths.
static bool has_whole_frame(const uint8_t *bytes, size_t size) {
    enum { HEADER_SIZE = 13, FLAGS_AT = 10, EXTENSION = '!', FRAME = ',', FRAME_HEAD = 10 };
    if (size < HEADER_SIZE)
        return false;
    for (size_t at = HEADER_SIZE + palette_size(bytes[FLAGS_AT]); at + FRAME_HEAD < size; at++) {
        uint8_t mark = bytes[at];
        if (mark != EXTENSION && mark != FRAME)
            return false;
        at += mark == FRAME ? FRAME_HEAD + palette_size(bytes[at + FRAME_HEAD - 1]) + 1 : 2;
        while (at < size && bytes[at])
            at += bytes[at] + 1U;
        if (mark == FRAME)
            return at < size;
    }
    return false;
}

bool rst_decode_gif(const decoding *job) {
    return has_whole_frame(job->bytes, job->size) ? decode_with_stb(job) : rst_fail_damaged(job);
}

// After the header come three sections that begin with their lengths, and then each channel's rows:
// as they are, or packed, behind a table of their lengths.
static bool has_all_rows(const uint8_t *bytes, uint64_t size) {
    enum { CHANNELS_AT = 12, HEIGHT_AT = 14, WIDTH_AT = 18, DEPTH_AT = 22, HEADER_SIZE = 26 };
    uint64_t at = HEADER_SIZE;
    for (int section = 0; section < 3; section++)
        at += at + 4 <= size ? 4 + (uint64_t)big_32(bytes + at) : size;
    if (at + 2 > size)
        return false;
    uint64_t rows = (uint64_t)big_16(bytes + CHANNELS_AT) * big_32(bytes + HEIGHT_AT);
    uint64_t left = size - at - 2, needed = 2 * rows;
    if (big_16(bytes + at) == 0)
        return !rows ||
               (uint64_t)big_32(bytes + WIDTH_AT) * big_16(bytes + DEPTH_AT) / 8 <= left / rows;
    for (uint64_t row = 0; row < rows && needed <= left; row++)
        needed += big_16(bytes + at + 2 + 2 * row);
    return needed <= left;
}

bool rst_decode_psd(const decoding *job) {
    return has_all_rows(job->bytes, job->size) ? decode_with_stb(job) : rst_fail_damaged(job);
}
