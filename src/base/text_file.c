#include "base/text_file.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

bool rst_text_from_memory(text_file *file, const void *bytes, size_t size, rst_error *error) {
    char *text = rst_to_utf8(bytes, size, rst_detect_encoding(bytes, size), NULL);
    *file = (text_file){.text = text, .next = text};
    return text || rst_fail_memory(error);
}

bool rst_text_from_input(text_file *file, const input_file *input, rst_error *error) {
    *file = (text_file){0};
    if (input->size > TEXT_FILE_MAX_SIZE)
        return rst_fail(error, RST_ERROR_LIMIT, "%s: is over the limit of 1 GiB for such a file",
                        input->path);
    uint8_t *bytes = rst_input_read_all(input, error);
    bool ok = bytes && rst_text_from_memory(file, bytes, input->size, error);
    free(bytes);
    return ok;
}

bool rst_text_open(text_file *file, const char *path, rst_error *error) {
    *file = (text_file){0};
    input_file input;
    bool ok = rst_input_open(&input, path, error) && rst_text_from_input(file, &input, error);
    rst_input_close(&input);
    return ok;
}

void rst_text_close(text_file *file) {
    free(file->text);
    *file = (text_file){0};
}

char *rst_text_next_line(text_file *file) {
    char *line = file->next;
    if (!line || !*line)
        return NULL;
    char *end = line + strcspn(line, "\r\n");
    file->next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
    file->line_number++;
    while (end > line && ascii_is_blank(end[-1]))
        end--;
    *end = '\0';
    return line + strspn(line, " \t");
}
