#include "base/encoding.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT = 0xfffd,
    NO_BREAK_SPACE = 0xa0,
    HIGH_SURROGATES = 0xd800,
    LOW_SURROGATES = 0xdc00,
    SURROGATES_END = 0xe000,
    LAST_CHARACTER = 0x10ffff,
    SAMPLE_SIZE = 256,
};

// Bytes 0x80 to 0x9f. From there on, Windows-1252 has Unicode's own numbers.
static const uint16_t windows_1252[32] = {
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static uint32_t read_unit(const uint8_t *at, text_encoding encoding) {
    uint32_t unit = 0;
    for (int i = 0; i < encoding.unit_size; i++)
        unit = unit << 8 | at[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    return unit;
}

// Whether the bytes begin with a byte-order mark, or are mostly ASCII, when read that way.
static bool reads_as(const uint8_t *bytes, size_t size, text_encoding encoding) {
    size_t units = (size < SAMPLE_SIZE ? size : SAMPLE_SIZE) / (size_t)encoding.unit_size;
    size_t plain = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t unit = read_unit(bytes + i * (size_t)encoding.unit_size, encoding);
        if (i == 0 && unit == BYTE_ORDER_MARK)
            return true;
        plain += unit >= '\t' && unit <= '~';
    }
    return units >= 2 && 4 * plain > 3 * units;
}

text_encoding rst_detect_encoding(const uint8_t *bytes, size_t size) {
    static const text_encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (reads_as(bytes, size, wide[i]))
            return wide[i];
    return (text_encoding){1, false};
}

static bool is_character(uint32_t code) {
    return code <= LAST_CHARACTER && (code < HIGH_SURROGATES || code >= SURROGATES_END);
}

uint32_t rst_next_character(const uint8_t **at, const uint8_t *end) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000}; // smaller codes need fewer bytes
    uint32_t lead = *(*at)++;
    if (lead < 0x80)
        return lead;
    int trailing = lead >= 0xf8 ? 0 : (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0), read = 0;
    uint32_t code = lead & (0x3fU >> trailing);
    for (; read < trailing && *at + read < end && ((*at)[read] & 0xc0) == 0x80; read++)
        code = code << 6 | ((*at)[read] & 0x3f);
    if (trailing == 0 || read < trailing || code < least[trailing] || !is_character(code))
        return lead < 0xa0 ? windows_1252[lead - 0x80] : lead;
    *at += trailing;
    return code;
}

static uint32_t next_wide_character(const uint8_t **at, const uint8_t *end,
                                    text_encoding encoding) {
    uint32_t code = read_unit(*at, encoding);
    *at += encoding.unit_size;
    if (encoding.unit_size == 2 && code >= HIGH_SURROGATES && code < LOW_SURROGATES && *at < end) {
        uint32_t low = read_unit(*at, encoding);
        if (low >= LOW_SURROGATES && low < SURROGATES_END) {
            *at += 2;
            return 0x10000 + ((code - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
        }
    }
    return is_character(code) ? code : REPLACEMENT;
}

size_t rst_write_character(uint32_t code, char *out) {
    static const uint8_t lead_bits[] = {0, 0xc0, 0xe0, 0xf0};
    if (code == BYTE_ORDER_MARK)
        return 0;
    if (code == NO_BREAK_SPACE || (code < ' ' && code != '\t' && code != '\n' && code != '\r'))
        code = ' ';
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    if (out) {
        for (int i = trailing; i > 0; i--, code >>= 6)
            out[i] = (char)(0x80 | (code & 0x3f));
        out[0] = (char)(lead_bits[trailing] | code);
    }
    return (size_t)trailing + 1;
}

static size_t convert(const uint8_t *at, size_t size, text_encoding encoding, char *out) {
    const uint8_t *end = at + (size - size % (size_t)encoding.unit_size);
    size_t length = 0;
    while (at < end) {
        uint32_t code = encoding.unit_size == 1 ? rst_next_character(&at, end)
                                                : next_wide_character(&at, end, encoding);
        length += rst_write_character(code, out ? out + length : NULL);
    }
    return length;
}

char *rst_to_utf8(const void *bytes, size_t size, text_encoding encoding, size_t *length) {
    size_t needed = size ? convert(bytes, size, encoding, NULL) : 0;
    char *text = malloc(needed + 1);
    if (!text)
        return NULL;
    if (size)
        convert(bytes, size, encoding, text);
    text[needed] = '\0';
    if (length)
        *length = needed;
    return text;
}
