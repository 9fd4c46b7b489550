#include "formats/find/loose_name.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/memory.h"

#include <iconv.h>
#include <string.h>

enum { ACCENTED_FIRST = 0xc0, COMBINING_FIRST = 0x300, COMBINING_LAST = 0x36f };

// The plain letters under U+00C0 to U+017F.
static const char PLAIN_LETTERS[] = "aaaaaaaceeeeiiiidnooooo*ouuuuyts"
                                    "aaaaaaaceeeeiiiidnooooo-ouuuuyty"
                                    "aaaaaaccccccccddddeeeeeeeeeegggg"
                                    "gggghhhhiiiiiiiiiiiijjkkklllllll"
                                    "lllnnnnnnnnnoooooooorrrrrrssssss"
                                    "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

// Those of Windows in the order of their use, then those of DOS and the old Mac OS.
static const char *const CODE_PAGES[] = {"GBK",    "CP932",  "CP1251", "CP949",    "BIG5",
                                         "CP1250", "CP1254", "CP1253", "CP1255",   "CP1256",
                                         "CP874",  "CP850",  "CP866",  "MACINTOSH"};

// Returns 0 for a character that is dropped.
static uint32_t loosen(uint32_t code) {
    if (code == ' ' || code == 0xa0)
        return '_';
    if (code < 0x80)
        return (uint8_t)ascii_lower((char)code);
    if (code - ACCENTED_FIRST < sizeof PLAIN_LETTERS - 1)
        return (uint8_t)PLAIN_LETTERS[code - ACCENTED_FIRST];
    if (code >= COMBINING_FIRST && code <= COMBINING_LAST)
        return 0;
    bool greek_capital = code >= 0x391 && code <= 0x3a9;
    bool cyrillic_capital = code >= 0x410 && code <= 0x42f;
    return greek_capital || cyrillic_capital ? code + 0x20 : code;
}

const char *rst_loose_name(loader *load, const char *name) {
    size_t length = strlen(name);
    char *loose = rst_loader_allocate(load, 3 * length + 1), *out = loose;
    const uint8_t *at = (const uint8_t *)name, *end = at + length;
    while (loose && at < end) {
        uint32_t code = loosen(rst_next_character(&at, end));
        out += code ? rst_write_character(code, out) : 0;
    }
    return loose;
}

static bool is_utf8(const char *text) {
    const uint8_t *at = (const uint8_t *)text, *end = at + strlen(text);
    while (at < end) {
        const uint8_t *start = at;
        if (rst_next_character(&at, end) >= 0x80 && at == start + 1)
            return false;
    }
    return true;
}

static bool is_open(iconv_t converter) {
    return (intptr_t)converter != -1;
}

// Opening one loads a module of the C library, so they stay open until the load is over.
static iconv_t *open_converters(loader *load) {
    if (!load->converters) {
        iconv_t *converters = rst_loader_allocate(load, COUNT_OF(CODE_PAGES) * sizeof *converters);
        for (size_t i = 0; converters && i < COUNT_OF(CODE_PAGES); i++)
            converters[i] = iconv_open("UTF-8", CODE_PAGES[i]);
        load->converters = converters;
    }
    return load->converters;
}

void rst_close_code_pages(loader *load) {
    iconv_t *converters = load->converters;
    for (size_t i = 0; converters && i < COUNT_OF(CODE_PAGES); i++)
        if (is_open(converters[i]))
            iconv_close(converters[i]);
}

static const char *decode(loader *load, const char *name, iconv_t converter) {
    size_t left = strlen(name), room = 4 * left;
    char *decoded = rst_loader_allocate(load, room + 1), *in = (char *)name, *out = decoded;
    if (!decoded || !is_open(converter))
        return NULL;
    bool valid = iconv(converter, &in, &left, &out, &room) != (size_t)-1;
    iconv(converter, NULL, NULL, &out, &room); // writes a letter that was waiting for an accent
    return valid ? decoded : NULL;
}

const char *rst_guess_code_page(loader *load, const char *name, size_t *guess) {
    const iconv_t *converters = is_utf8(name) ? NULL : open_converters(load);
    const char *decoded = NULL;
    while (converters && !decoded && *guess < COUNT_OF(CODE_PAGES))
        decoded = decode(load, name, converters[(*guess)++]);
    return decoded;
}

const char *rst_unquoted(loader *load, const char *name, size_t length) {
    bool quoted = length >= 2 && (name[0] == '"' || name[0] == '\'') && name[length - 1] == name[0];
    return quoted ? rst_loader_string(load, name + 1, length - 2)
                  : rst_loader_string(load, name, length);
}
