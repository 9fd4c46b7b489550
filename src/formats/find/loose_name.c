#include "formats/find/loose_name.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/memory.h"
#include "platform/code_page.h"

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
static const int CODE_PAGES[] = {936,  932,  1251, 949, 950, 1250, 1254,
                                 1253, 1255, 1256, 874, 850, 866,  10000};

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

// They stay open until the load is over.
static code_page **open_converters(loader *load) {
    if (!load->converters) {
        code_page **converters =
            rst_loader_allocate(load, COUNT_OF(CODE_PAGES) * sizeof(code_page *));
        for (size_t i = 0; converters && i < COUNT_OF(CODE_PAGES); i++)
            converters[i] = rst_code_page_open(CODE_PAGES[i]);
        load->converters = converters;
    }
    return load->converters;
}

void rst_close_code_pages(loader *load) {
    code_page **converters = load->converters;
    for (size_t i = 0; converters && i < COUNT_OF(CODE_PAGES); i++)
        rst_code_page_close(converters[i]);
}

static const char *decode(loader *load, const char *name, code_page *converter) {
    size_t size = 4 * strlen(name) + 1;
    char *decoded = rst_loader_allocate(load, size);
    return decoded && converter && rst_code_page_decode(converter, name, decoded, size) ? decoded
                                                                                        : NULL;
}

const char *rst_guess_code_page(loader *load, const char *name, size_t *guess) {
    code_page *const *converters = is_utf8(name) ? NULL : open_converters(load);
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
