// What a scene remembers of its files: their paths, their faults, and their settings.
#include "scene/scene.h"

#include <rastrum/load.h>

#include <stdlib.h>
#include <string.h>

static bool add_once(rst_scene *scene, scene_item kind, const char *text, rst_error *error) {
    const item_list *list = &scene->lists[kind];
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return true;
    return rst_scene_append(scene, kind, strdup(text), error);
}

bool rst_scene_add_warning(rst_scene *scene, const char *warning, rst_error *error) {
    return add_once(scene, SCENE_WARNING, warning, error);
}

bool rst_scene_add_mending(rst_scene *scene, const char *mending, rst_error *error) {
    return add_once(scene, SCENE_MENDING, mending, error);
}

bool rst_scene_add_source(rst_scene *scene, const char *path, rst_error *error) {
    return add_once(scene, SCENE_SOURCE, path, error);
}

// Copies `text` to `*room`, and moves that past the copy.
static const char *pack(char **room, const char *text) {
    size_t size = strlen(text) + 1;
    const char *copy = memcpy(*room, text, size);
    *room += size;
    return copy;
}

// A setting and its three strings are one allocation.
bool rst_scene_add_setting(rst_scene *scene, const rst_setting *setting, rst_error *error) {
    size_t text_size = strlen(setting->key) + strlen(setting->value) + strlen(setting->file) + 3;
    rst_setting *copy = malloc(sizeof *copy + text_size);
    if (copy) {
        char *room = (char *)(copy + 1);
        copy->key = pack(&room, setting->key);
        copy->value = pack(&room, setting->value);
        copy->file = pack(&room, setting->file);
        copy->line = setting->line;
    }
    return rst_scene_append(scene, SCENE_SETTING, copy, error);
}

const char *rst_scene_warning(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_WARNING, index);
}

const char *rst_scene_mending(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_MENDING, index);
}

const char *rst_scene_source(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_SOURCE, index);
}

const rst_setting *rst_scene_setting(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_SETTING, index);
}

void rst_scene_note_format(rst_scene *scene, rst_model_format format) {
    if (scene->format == RST_MODEL_NONE)
        scene->format = format;
}

rst_model_format rst_scene_format(const rst_scene *scene) {
    return scene ? scene->format : RST_MODEL_NONE;
}
