// Greg Ward's Radiance pictures (.hdr): lines of text, an empty line, the size, and then four bytes
// a pixel: red, green and blue, and the power of two that they share.
#include "formats/image/decoders.h"

#include "base/ascii.h"
#include "base/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 128, EXPONENT_BIAS = 128 + 8, RUN = 128 };

typedef struct cursor {
    const uint8_t *at, *end;
} cursor;

// One of the two halves of "-Y 512 +X 1024".
typedef struct axis {
    bool is_x, reversed; // unreversed is rightward or downward
    int64_t length;
} axis;

// Keeps the line's first characters.
static bool read_line(cursor *from, char line[LONGEST_LINE]) {
    const uint8_t *end = memchr(from->at, '\n', (size_t)(from->end - from->at));
    if (!end)
        return false;
    size_t length = (size_t)(end - from->at) - (end > from->at && end[-1] == '\r');
    length = length < LONGEST_LINE ? length : LONGEST_LINE - 1;
    memcpy(line, from->at, length);
    line[length] = '\0';
    from->at = end + 1;
    return true;
}

static const char *read_axis(const char *text, axis *out) {
    text = ascii_skip_blanks(text);
    if ((text[0] != '+' && text[0] != '-') || (text[1] != 'X' && text[1] != 'Y'))
        return NULL;
    *out = (axis){.is_x = text[1] == 'X', .reversed = (text[0] == '-') == (text[1] == 'X')};
    for (text = ascii_skip_blanks(text + 2); ascii_is_digit(*text) && out->length < INT32_MAX;)
        out->length = 10 * out->length + (*text++ - '0');
    return text;
}

static bool read_header(const decoding *job, cursor *from, axis *slow, axis *fast) {
    char line[LONGEST_LINE];
    do {
        if (!read_line(from, line))
            return rst_fail_damaged(job);
        if (ascii_after(line, "FORMAT=") && strstr(line, "xyze"))
            return rst_fail_variety(job, "XYZ colours");
    } while (line[0]);
    const char *rest = read_line(from, line) ? read_axis(line, slow) : NULL;
    return (rest && read_axis(rest, fast) && slow->is_x != fast->is_x) || rst_fail_damaged(job);
}

// Each of the four bytes in turn, in runs of one value and stretches of many.
static bool read_planes(cursor *from, uint8_t (*row)[4], size_t length) {
    for (int channel = 0; channel < 4; channel++) {
        for (size_t x = 0; x < length;) {
            if (from->at == from->end)
                return false;
            bool is_run = *from->at > RUN;
            size_t count = *from->at++ - (is_run ? RUN : 0U), stored = is_run ? 1 : count;
            if (count == 0 || count > length - x || stored > (size_t)(from->end - from->at))
                return false;
            for (size_t i = 0; i < count; i++)
                row[x++][channel] = from->at[is_run ? 0 : i];
            from->at += stored;
        }
    }
    return true;
}

// Whole pixels. In the oldest files, 1,1,1,N repeats the last N times, and the next such 256 N.
static bool read_pixels(cursor *from, uint8_t (*row)[4], size_t length) {
    int shift = 0;
    for (size_t x = 0; x < length; from->at += 4) {
        if (from->end - from->at < 4)
            return false;
        if (memcmp(from->at, "\1\1\1", 3) != 0) {
            memcpy(row[x++], from->at, 4);
            shift = 0;
            continue;
        }
        size_t count = (size_t)from->at[3] << shift;
        if (x == 0 || shift > 16 || count > length - x)
            return false;
        for (; count; count--, x++)
            memcpy(row[x], row[x - 1], 4);
        shift += 8;
    }
    return true;
}

static bool read_row(cursor *from, uint8_t (*row)[4], size_t length) {
    const uint8_t *mark = from->at;
    if (length < 8 || length > INT16_MAX || from->end - mark < 4 || mark[0] != 2 || mark[1] != 2 ||
        mark[2] >= 128)
        return read_pixels(from, row, length);
    from->at += 4;
    return (size_t)(mark[2] << 8 | mark[3]) == length && read_planes(from, row, length);
}

// How far along the picture's array the file's `index`th step on that axis lies.
static size_t place_on(axis along, int64_t index, int64_t width) {
    return (size_t)((along.reversed ? along.length - 1 - index : index) * (along.is_x ? 1 : width));
}

bool rst_decode_radiance(const decoding *job) {
    cursor from = {job->bytes, job->bytes + job->size};
    axis slow = {0}, fast = {0};
    if (!read_header(job, &from, &slow, &fast))
        return false;
    int64_t width = (fast.is_x ? fast : slow).length, height = (fast.is_x ? slow : fast).length;
    if (!rst_begin_picture(job, width, height, true))
        return false;
    uint8_t(*row)[4] = calloc((size_t)fast.length + 1, sizeof *row);
    if (!row)
        return rst_fail_memory(job->error);
    float units[256] = {0};
    for (int exponent = 1; exponent < 256; exponent++)
        units[exponent] = ldexpf(1, exponent - EXPONENT_BIAS);
    int64_t done = 0;
    for (; done < slow.length && read_row(&from, row, (size_t)fast.length); done++) {
        for (int64_t i = 0; i < fast.length; i++) {
            float rgba[4] = {[3] = 1};
            for (size_t channel = 0; channel < 3; channel++)
                rgba[channel] = (float)row[i][channel] * units[row[i][3]];
            rst_put_floats(job, place_on(slow, done, width) + place_on(fast, i, width), rgba);
        }
    }
    free(row);
    return done == slow.length || rst_fail_damaged(job);
}
