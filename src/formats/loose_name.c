#include "formats/loose_name.h"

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

static bool is_ascii(const char *text) {
    while (*text && (uint8_t)*text < 0x80)
        text++;
    return !*text;
}

static const char *decode(loader *load, const char *name, const char *code_page) {
    iconv_t converter = iconv_open("UTF-8", code_page);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = strlen(name), room = 4 * left;
    char *decoded = rst_loader_allocate(load, room + 1), *in = (char *)name, *out = decoded;
    bool valid = decoded && iconv(converter, &in, &left, &out, &room) != (size_t)-1 &&
                 iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);
    return valid ? decoded : NULL;
}

const char *rst_guess_code_page(loader *load, const char *name, size_t *guess) {
    const char *decoded = NULL;
    while (!decoded && *guess < COUNT_OF(CODE_PAGES) && !is_ascii(name))
        decoded = decode(load, name, CODE_PAGES[(*guess)++]);
    return decoded;
}

const char *rst_unquoted(loader *load, const char *name, size_t length) {
    bool quoted = length >= 2 && (name[0] == '"' || name[0] == '\'') && name[length - 1] == name[0];
    return quoted ? rst_loader_string(load, name + 1, length - 2)
                  : rst_loader_string(load, name, length);
}
