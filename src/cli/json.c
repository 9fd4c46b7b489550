#include "cli/json.h"

#include "base/error.h"
#include "base/output_file.h"
#include "options/text.h"

#include <math.h>
#include <stdlib.h>

json_t *json_from_text(const char *text) {
    if (!text)
        return json_null();
    text_builder builder = {0};
    while (*text) {
        size_t length = utf8_length(text);
        if (length > 0)
            rst_text_add_bytes(&builder, text, length);
        else
            rst_text_add(&builder, "\xef\xbf\xbd");
        text += length ? length : 1;
    }
    char *valid = rst_text_finish(&builder);
    json_t *string = json_string(valid);
    free(valid);
    return string;
}

json_t *json_from_number(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static void drop_on_failure(json_t **container, int status) {
    if (status != 0) {
        json_decref(*container);
        *container = NULL;
    }
}

void json_append(json_t **array, json_t *value) {
    drop_on_failure(array, json_array_append_new(*array, value));
}

void json_put(json_t **object, const char *key, json_t *value) {
    drop_on_failure(object, json_object_set_new(*object, key, value));
}

void json_merge(json_t **object, json_t *value) {
    drop_on_failure(object, json_object_update_new(*object, value));
}

json_t *json_from_numbers(const double *numbers, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_append(&array, json_from_number(numbers[i]));
    return array;
}

json_t *json_from_vec3(rst_vec3 vector) {
    return json_from_numbers((double[]){vector.x, vector.y, vector.z}, 3);
}

// Fifteen digits print 0.1 as 0.1, and ASCII keeps control characters away from a terminal.
static bool write_json(json_t *root, FILE *stream, rst_error *error) {
    char *text = json_dumps(root, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15));
    if (!text)
        return rst_fail_memory(error);
    fprintf(stream, "%s\n", text);
    free(text);
    return true;
}

bool json_print(json_t *root, rst_error *error) {
    bool printed = write_json(root, stdout, error);
    json_decref(root);
    return printed;
}

bool json_save(json_t *root, const char *path, rst_error *error) {
    output_file file;
    bool opened = rst_output_open(&file, path, error);
    file.durable = true; // it may be a baseline
    bool saved = opened && write_json(root, file.stream, error) && rst_output_commit(&file, error);
    rst_output_discard(&file);
    json_decref(root);
    return saved;
}
