#include "platform/code_page.h"

#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

// Those whose usual name is not "CP" and the number.
static const struct {
    int number;
    const char *name;
} names[] = {{936, "GBK"}, {950, "BIG5"}, {10000, "MACINTOSH"}};

code_page *rst_code_page_open(int number) {
    char name[16];
    snprintf(name, sizeof name, "CP%d", number);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].number == number)
            snprintf(name, sizeof name, "%s", names[i].name);
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter == -1 ? NULL : (code_page *)converter;
}

void rst_code_page_close(code_page *page) {
    if (page)
        iconv_close((iconv_t)page);
}

bool rst_code_page_decode(code_page *page, const char *text, char *decoded, size_t size) {
    size_t left = strlen(text), room = size - 1;
    char *in = (char *)text;
    bool valid = iconv((iconv_t)page, &in, &left, &decoded, &room) != (size_t)-1;
    // This writes a letter that was waiting for an accent.
    iconv((iconv_t)page, NULL, NULL, &decoded, &room);
    *decoded = '\0';
    return valid;
}
