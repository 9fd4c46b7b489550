// JSON output, on top of jansson. These never fail for their content: they make values for
// json_pack's "o" and for json_object_set_new, which both pass on the NULL of a failed allocation.
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <rastrum/geometry.h>

#include <jansson.h>

// A string of any bytes, with U+FFFD for invalid UTF-8; null for NULL.
json_t *json_from_text(const char *text);

// Infinities and NaN become null.
json_t *json_from_number(double number);
json_t *json_from_numbers(const double *numbers, size_t count);
json_t *json_from_vec3(rst_vec3 vector);

// These take the value over. Once memory has run out, the array or object is NULL and stays so.
void json_append(json_t **array, json_t *value);
void json_put(json_t **object, const char *key, json_t *value);
void json_merge(json_t **object, json_t *value); // adds all the keys of another object

// These release `root`, and take a NULL one to mean that memory ran out.
bool json_print(json_t *root, rst_error *error);
bool json_save(json_t *root, const char *path, rst_error *error);

#endif
