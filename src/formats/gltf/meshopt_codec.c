// After KHR_meshopt_compression, appendix A. An element is stored as its difference from the one
// before. Elements come in blocks, a block holds each byte of its elements as a column, and a
// column is cut into groups of 16 that each take as few bits as they can.
#include "formats/gltf/meshopt_codec.h"

#include "formats/byte_order.h"

#include <string.h>

enum { GROUP = 16, BLOCK_BYTES = 8192, BLOCK_ELEMENTS = 256, SHORTEST_TAIL = 24 };
enum { COLUMN_ZEROS = 2, COLUMN_LITERAL = 3 }; // 0 and 1 are groups of fewer and of more bits
enum { CHANNEL_BYTES, CHANNEL_PAIRS, CHANNEL_XOR };

typedef struct stream {
    const uint8_t *at, *end;
    bool overrun;
} stream;

// Past the end there are zeros.
static const uint8_t *take(stream *in, size_t size) {
    static const uint8_t ZEROS[BLOCK_ELEMENTS] = {0};
    in->overrun |= size > (size_t)(in->end - in->at);
    if (in->overrun)
        return ZEROS;
    in->at += size;
    return in->at - size;
}

static unsigned two_bits(const uint8_t *bytes, size_t index) {
    return bytes[index / 4] >> index % 4 * 2 & 3;
}

// A value with all its bits set says that the real one follows the group, as a byte.
static void read_group(stream *in, unsigned bits, uint8_t *values) {
    const uint8_t *packed = take(in, GROUP * bits / 8);
    unsigned all = (1U << bits) - 1;
    for (unsigned i = 0; i < GROUP; i++) {
        unsigned shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        unsigned value = bits ? packed[i * bits / 8] >> shift & all : 0;
        values[i] = (uint8_t)(value == all && bits % 8 ? *take(in, 1) : value);
    }
}

static void read_column(stream *in, unsigned kind, size_t count, uint8_t *values) {
    static const unsigned BITS[] = {0, 1, 2, 4, 8};
    if (kind == COLUMN_ZEROS) {
        memset(values, 0, count);
    } else if (kind == COLUMN_LITERAL) {
        memcpy(values, take(in, count), count);
    } else {
        size_t groups = (count + GROUP - 1) / GROUP;
        const uint8_t *header = take(in, (groups + 3) / 4);
        for (size_t i = 0; i < groups; i++)
            read_group(in, BITS[kind + two_bits(header, i)], values + GROUP * i);
    }
}

// The next value of four bytes, from the last and their difference.
static uint32_t add_difference(uint32_t last, uint32_t difference, unsigned channel) {
    unsigned turn = channel >> 4, bits = channel == CHANNEL_BYTES ? 8 : 16;
    if (channel % 16 == CHANNEL_XOR)
        return last ^ (difference >> turn | difference << (32 - turn) % 32);
    uint32_t next = 0, all = (1U << bits) - 1;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        uint32_t zigzag = difference >> shift & all;
        next |= (((last >> shift) + (zigzag % 2 ? ~(zigzag / 2) : zigzag / 2)) & all) << shift;
    }
    return next;
}

static void read_block(stream *in, const uint8_t *channels, const uint8_t *previous, uint8_t *out,
                       size_t count, size_t stride) {
    const uint8_t *kinds = take(in, stride / 4);
    for (size_t first = 0; first < stride; first += 4) {
        uint8_t columns[4][BLOCK_ELEMENTS] = {{0}};
        for (size_t k = 0; k < 4; k++)
            read_column(in, two_bits(kinds, first + k), count, columns[k]);
        uint32_t value = little_32(previous + first);
        for (size_t i = 0; i < count; i++) {
            uint8_t difference[4] = {columns[0][i], columns[1][i], columns[2][i], columns[3][i]};
            value = add_difference(value, little_32(difference), channels[first / 4]);
            for (size_t k = 0; k < 4; k++)
                out[i * stride + first + k] = (uint8_t)(value >> 8 * k);
        }
    }
}

bool rst_meshopt_decode(const uint8_t *packed, size_t size, uint8_t *out, size_t count,
                        size_t stride) {
    // The tail holds the element before the first, and how each four bytes form their differences.
    size_t tail = stride + stride / 4, padded = tail < SHORTEST_TAIL ? SHORTEST_TAIL : tail;
    if (size < 1 + padded)
        return false;
    const uint8_t *previous = packed + size - tail, *channels = previous + stride;
    for (size_t i = 0; i < stride / 4; i++)
        if (channels[i] > CHANNEL_PAIRS && channels[i] % 16 != CHANNEL_XOR)
            return false;
    stream in = {packed + 1, packed + size - padded, false};
    size_t most = BLOCK_BYTES / stride / GROUP * GROUP;
    most = most < BLOCK_ELEMENTS ? most : BLOCK_ELEMENTS;
    while (count > 0 && !in.overrun) {
        size_t block = count < most ? count : most;
        read_block(&in, channels, previous, out, block, stride);
        out += block * stride;
        previous = out - stride;
        count -= block;
    }
    return !in.overrun && in.at == in.end;
}
