// Netpbm's pictures. P1, P2 and P3 are bits, greys and colours as text; P4, P5 and P6 are the same
// in binary. The header gives the size and, but for bits, the number that stands for white.
#include "formats/image/decoders.h"

#include "base/ascii.h"
#include "formats/byte_order.h"

typedef struct pnm_reader {
    const uint8_t *at, *end;
    bool is_text, is_bits;
    int64_t white;
} pnm_reader;

// -1 where there is none.
static int64_t read_number(pnm_reader *from, int most_digits) {
    for (bool in_comment = false; from->at < from->end; from->at++) {
        in_comment = *from->at == '#' || (in_comment && *from->at != '\n' && *from->at != '\r');
        if (!in_comment && *from->at > ' ')
            break;
    }
    int64_t number = ascii_is_digit((char)*from->at) ? 0 : -1;
    for (; most_digits && ascii_is_digit((char)*from->at); most_digits--)
        number = 10 * number + (*from->at++ - '0');
    return number;
}

// A binary file's size has been checked.
static int64_t read_sample(pnm_reader *from, int64_t x, int64_t width) {
    if (from->is_text)
        return read_number(from, from->is_bits ? 1 : 9);
    const uint8_t *at = from->at;
    if (from->is_bits) {
        from->at += x % 8 == 7 || x == width - 1;
        return *at >> (7 - x % 8) & 1;
    }
    from->at += from->white > UINT8_MAX ? 2 : 1;
    return from->white > UINT8_MAX ? big_16(at) : *at;
}

static bool read_pixels(pnm_reader *from, int channels, const picture *out) {
    size_t count = (size_t)out->width * (size_t)out->height;
    if (!from->is_text && from->white == UINT8_MAX) {
        for (size_t i = 0; i < count; i++, from->at += channels)
            memcpy(
                out->pixels + 4 * i,
                (uint8_t[]){from->at[0], from->at[channels / 2], from->at[channels - 1], UINT8_MAX},
                4);
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        uint16_t rgba[4] = {[3] = UINT16_MAX};
        for (int channel = 0; channel < channels; channel++) {
            int64_t level = read_sample(from, (int64_t)(i % (size_t)out->width), out->width);
            if (level < 0 || level > from->white)
                return false;
            level = from->is_bits ? 1 - level : level;
            for (int rest = channel; rest < 3; rest++)
                rgba[rest] = (uint16_t)((level * UINT16_MAX + from->white / 2) / from->white);
        }
        put_deep(out, i, rgba);
    }
    return true;
}

bool rst_decode_pnm(const decoding *job) {
    int form = job->bytes[1] - '1', channels = form % 3 == 2 ? 3 : 1;
    pnm_reader from = {job->bytes + 2, job->bytes + job->size, form < 3, form % 3 == 0, 1};
    int64_t width = read_number(&from, 12), height = read_number(&from, 12);
    if (!from.is_bits)
        from.white = read_number(&from, 12);
    if (!rst_check_picture_size(job, width, height))
        return false;
    int64_t row = width * channels;
    if (!from.is_text)
        row = from.is_bits ? (row + 7) / 8 : from.white > UINT8_MAX ? 2 * row : row;
    if (from.white < 1 || from.white > UINT16_MAX || row * height >= from.end - from.at)
        return rst_fail_damaged(job);
    // One blank ends the header, but a program on Windows may have written two for it.
    from.at +=
        from.at[0] == '\r' && from.at[1] == '\n' && from.end - from.at == row * height + 2 ? 2 : 1;
    return rst_begin_picture(job, width, height, from.white > UINT8_MAX) &&
           (read_pixels(&from, channels, job->out) || rst_fail_damaged(job));
}
