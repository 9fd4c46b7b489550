// One table says which keys each kind of section has, what they hold, and where that goes.
#include "formats/scene/scene_section.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/value_text.h"
#include "base/vector.h"

#include <stdio.h>
#include <string.h>

static const char *const SECTION_NAMES[SECTION_KINDS] = {"node", "light", "camera", "material"};

enum {
    IN_LIGHT = 1 << SECTION_LIGHT,
    IN_CAMERA = 1 << SECTION_CAMERA,
    IN_MATERIAL = 1 << SECTION_MATERIAL,
    IN_NODES = 1 << SECTION_NODE | IN_LIGHT | IN_CAMERA,
    IN_KEYFRAME = 1 << SECTION_KINDS,
};

typedef struct value_type {
    // Returns false for a bad value, and when memory runs out.
    bool (*read)(loader *load, const ini_entry *entry, void *value);
    const char *description;
} value_type;

static bool read_name(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    *(const ini_entry **)value = entry;
    return *entry->value != '\0';
}

static bool read_vector(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    double v[3];
    if (rst_parse_numbers(entry->value, v, 3) != 3)
        return false;
    *(rst_vec3 *)value = vec3(v[0], v[1], v[2]);
    return true;
}

static bool read_direction(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    double v[3];
    if (!rst_parse_direction(entry->value, v))
        return false;
    *(rst_vec3 *)value = vec3(v[0], v[1], v[2]);
    return true;
}

static bool read_optional_vector(loader *load, const ini_entry *entry, void *value) {
    rst_vec3 *vector = rst_loader_allocate(load, sizeof *vector);
    *(const rst_vec3 **)value = vector;
    return vector && read_vector(load, entry, vector);
}

static bool read_scale(loader *load, const ini_entry *entry, void *value) {
    const double nothing = 1e-30; // to a keyframe, 0,0,0 would mean "not given"
    rst_vec3 *scale = value;
    if (rst_parse_number(entry->value, &scale->x))
        scale->y = scale->z = scale->x;
    else if (!read_vector(load, entry, scale))
        return false;
    if (vec3_is_zero(*scale))
        *scale = vec3(nothing, nothing, nothing);
    return true;
}

static bool read_matrix(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    double m[16] = {[15] = 1};
    int count = rst_parse_numbers(entry->value, m, 16);
    memcpy(((rst_mat4 *)value)->m, m, sizeof m);
    return (count == 12 || count == 16) && m[12] == 0 && m[13] == 0 && m[14] == 0 && m[15] == 1;
}

static bool read_color(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    double rgb[3];
    if (!rst_parse_color(entry->value, rgb))
        return false;
    *(rst_color *)value = (rst_color){(float)rgb[0], (float)rgb[1], (float)rgb[2]};
    return true;
}

static bool read_flag(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    return rst_parse_flag(*entry->value ? entry->value : "on", value);
}

static bool read_amount(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    double *number = value;
    return rst_parse_number(entry->value, number) && *number >= 0 && *number <= 1e30;
}

static bool read_length(loader *load, const ini_entry *entry, void *value) {
    return read_amount(load, entry, value) && *(double *)value > 0;
}

static bool read_share(loader *load, const ini_entry *entry, void *value) {
    return read_amount(load, entry, value) && *(double *)value <= 1;
}

static bool read_angle(loader *load, const ini_entry *entry, void *value) {
    return read_length(load, entry, value) && *(double *)value < 180;
}

static bool read_light_kind(loader *load, const ini_entry *entry, void *value) {
    (void)load;
    static const char *const names[] = {"directional", "point", "spot"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (ascii_same(entry->value, names[i])) {
            *(rst_light_kind *)value = (rst_light_kind)i;
            return true;
        }
    return false;
}

static const value_type NAME = {read_name, "a name"};
static const value_type VECTOR = {read_vector, "X,Y,Z"};
static const value_type OPTIONAL_VECTOR = {read_optional_vector, "X,Y,Z"};
static const value_type SCALE = {read_scale, "one factor, or X,Y,Z"};
static const value_type MATRIX = {read_matrix, "three rows of four numbers, and at most 0,0,0,1"};
static const value_type COLOR = {read_color, COLOR_FORMS};
static const value_type DIRECTION = {read_direction, DIRECTION_FORMS};
static const value_type FLAG = {read_flag, "on or off"};
static const value_type AMOUNT = {read_amount, "a number from 0 up"};
static const value_type LENGTH = {read_length, "a number above 0"};
static const value_type SHARE = {read_share, "a number from 0 to 1"};
static const value_type ANGLE = {read_angle, "degrees between 0 and 180"};
static const value_type LIGHT_KIND = {read_light_kind, "directional, point or spot"};

typedef struct field {
    const char *key;
    unsigned places;
    const value_type *type; // NULL for keyframes, which are read last
    size_t offset;
} field;

#define AT(member) offsetof(scene_section, member)
static const field FIELDS[] = {
    {"parent", IN_NODES, &NAME, AT(parent)},
    {"mesh", IN_NODES, &NAME, AT(mesh)},
    {"material", IN_NODES, &NAME, AT(material)},
    {"position", IN_NODES | IN_KEYFRAME, &VECTOR, AT(pose.position)},
    {"rotation", IN_NODES | IN_KEYFRAME, &VECTOR, AT(pose.rotation)},
    {"scale", IN_NODES | IN_KEYFRAME, &SCALE, AT(pose.scale)},
    {"matrix", IN_NODES, &MATRIX, AT(matrix)},
    {"key", IN_NODES, NULL, 0},
    {"loop", IN_NODES, &FLAG, AT(animation.loop)},
    {"target", IN_LIGHT | IN_CAMERA, &OPTIONAL_VECTOR, AT(target)},
    {"direction", IN_LIGHT | IN_CAMERA, &OPTIONAL_VECTOR, AT(direction)},
    {"color", IN_LIGHT | IN_MATERIAL, &COLOR, AT(color)},
    {"type", IN_LIGHT, &LIGHT_KIND, AT(light.kind)},
    {"intensity", IN_LIGHT, &AMOUNT, AT(light.intensity)},
    {"range", IN_LIGHT, &AMOUNT, AT(light.range)},
    {"angle", IN_LIGHT, &ANGLE, AT(light.outer_angle)},
    {"inner", IN_LIGHT, &AMOUNT, AT(light.inner_angle)},
    {"shadows", IN_LIGHT, &FLAG, AT(light.casts_shadows)},
    {"up", IN_CAMERA, &DIRECTION, AT(camera.up)},
    {"fov", IN_CAMERA, &ANGLE, AT(camera.fov)},
    {"ortho", IN_CAMERA, &LENGTH, AT(camera.height)},
    {"near", IN_CAMERA, &LENGTH, AT(camera.near_plane)},
    {"far", IN_CAMERA, &LENGTH, AT(camera.far_plane)},
    {"specular", IN_MATERIAL, &COLOR, AT(specular)},
    {"shininess", IN_MATERIAL, &AMOUNT, AT(shininess)},
    {"metallic", IN_MATERIAL, &SHARE, AT(metallic)},
    {"roughness", IN_MATERIAL, &SHARE, AT(roughness)},
    {"transmission", IN_MATERIAL, &SHARE, AT(transmission)},
    {"emission", IN_MATERIAL, &COLOR, AT(emission)},
    {"opacity", IN_MATERIAL, &SHARE, AT(opacity)},
    {"texture", IN_MATERIAL, &NAME, AT(texture)},
    {"normal-map", IN_MATERIAL, &NAME, AT(normal_map)},
    {"texture-scale", IN_MATERIAL, &LENGTH, AT(texture_scale)},
};
#undef AT

static bool fail_unknown_key(loader *load, const char *path, const ini_entry *entry,
                             unsigned place) {
    char known[256] = "";
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(FIELDS) && length < sizeof known; i++)
        if (FIELDS[i].places & place)
            length += (size_t)snprintf(known + length, sizeof known - length, "%s%s",
                                       length ? ", " : "", FIELDS[i].key);
    return rst_loader_fail(load, RST_ERROR_FORMAT,
                           "%s:%d: unknown key \"%.80s\"; here there are %s", path, entry->line,
                           entry->key, known);
}

static bool read_field(loader *load, const char *path, const ini_entry *entry, unsigned place,
                       scene_section *values) {
    for (const field *row = FIELDS; row < FIELDS + COUNT_OF(FIELDS); row++)
        if (row->places & place && ascii_same(entry->key, row->key))
            return !row->type || row->type->read(load, entry, (char *)values + row->offset) ||
                   rst_loader_fail(load, RST_ERROR_FORMAT, "%s:%d: %s takes %s, not \"%.80s\"",
                                   path, entry->line, row->key, row->type->description,
                                   entry->value);
    return fail_unknown_key(load, path, entry, place);
}

// Ends `text` before its next word, and returns that word. The "e" of "1e3" starts none.
static char *cut_at_word(char *text) {
    for (; *text; text++)
        if (ascii_is_blank(text[0]) && ascii_is_letter(text[1])) {
            *text = '\0';
            return text + 1;
        }
    return NULL;
}

// Reads "2.5 position=1,2,3 scale=2" into the pose, which keeps what the line leaves out.
static bool read_keyframe(loader *load, const char *path, const ini_entry *entry,
                          scene_section *values) {
    char *seconds = rst_loader_string(load, entry->value, strlen(entry->value));
    if (!seconds)
        return false;
    char *word = cut_at_word(seconds);
    if (!rst_parse_number(seconds, &values->pose.seconds))
        return rst_loader_fail(load, RST_ERROR_FORMAT,
                               "%s:%d: key takes seconds and then a pose, such as \"2 "
                               "position=1,0,0 rotation=0,90,0\", not \"%.80s\"",
                               path, entry->line, entry->value);
    while (word && loader_ok(load)) {
        char *next = cut_at_word(word), *word_end = word + strcspn(word, "= \t");
        ini_entry part = {word, word_end + strspn(word_end, "= \t"), entry->line};
        *word_end = '\0';
        read_field(load, path, &part, IN_KEYFRAME, values);
        word = next;
    }
    return loader_ok(load);
}

static bool is_keyframe(const ini_entry *entry) {
    return strcmp(entry->key, "key") == 0;
}

static bool read_keyframes(loader *load, const char *path, const ini_section *section,
                           scene_section *values) {
    size_t count = 0;
    for (size_t i = 0; i < section->entry_count; i++)
        count += is_keyframe(&section->entries[i]);
    if (count == 0)
        return true;
    rst_keyframe *keys = rst_loader_allocate(load, count * sizeof *keys), *next = keys;
    scene_section moving = *values;
    for (size_t i = 0; keys && i < section->entry_count; i++) {
        const ini_entry *entry = &section->entries[i];
        if (!is_keyframe(entry))
            continue;
        if (!read_keyframe(load, path, entry, &moving))
            return false;
        if (next > keys && moving.pose.seconds <= next[-1].seconds)
            return rst_loader_fail(load, RST_ERROR_FORMAT,
                                   "%s:%d: each key must be later than the one before", path,
                                   entry->line);
        *next++ = moving.pose;
    }
    values->animation.keys = keys;
    values->animation.key_count = count;
    return keys != NULL;
}

section_kind rst_section_kind(const ini_section *section, const char **name) {
    *name = section->name;
    for (section_kind kind = 0; kind < SECTION_KINDS; kind++) {
        const char *rest = ascii_after(section->name, SECTION_NAMES[kind]);
        if (rest && ascii_is_blank(*rest))
            *name = ascii_skip_blanks(rest);
        if (rest && (ascii_is_blank(*rest) || !*rest))
            return kind;
    }
    return SECTION_NODE;
}

bool rst_read_section(loader *load, const char *path, const ini_section *section,
                      scene_section *values) {
    *values = (scene_section){
        .pose.scale = {1, 1, 1},
        .matrix = rst_mat4_identity(),
        .light = {.intensity = 1, .outer_angle = 30, .inner_angle = NAN},
        .color = {1, 1, 1},
        .shininess = 32,
        .metallic = NAN,
        .roughness = NAN,
        .opacity = 1,
        .texture_scale = 1,
    };
    values->kind = rst_section_kind(section, &values->name);
    for (size_t i = 0; i < section->entry_count; i++)
        if (!read_field(load, path, &section->entries[i], 1U << values->kind, values))
            return false;
    if (isnan(values->light.inner_angle))
        values->light.inner_angle = 0.75 * values->light.outer_angle;
    return read_keyframes(load, path, section, values);
}
