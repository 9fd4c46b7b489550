#include "viewer/loading/folder.h"

#include "base/ascii.h"
#include "base/file_name.h"
#include "options/text.h"
#include "platform/files.h"

// Downloads often keep a model two folders down. The limit also ends a circle of links.
enum { DEEPEST = 3 };

typedef struct walk {
    const char *prefix; // empty, or ending in a separator
    int depth;
    file_list *models;
    bool out_of_memory;
} walk;

static bool has_model_ending(const char *name) {
    static const char *const endings[] = {"obj", "gltf", "glb", "stl", "ply"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (rst_has_ending(name, endings[i]))
            return true;
    return false;
}

static bool add_models(const char *folder, int depth, file_list *models);

static bool visit(void *context, const char *name) {
    walk *through = context;
    if (name[0] == '.')
        return true;
    char *path = format_text("%s%s", through->prefix, name);
    path_kind kind = path ? rst_path_status(path).kind : PATH_MISSING;
    if (kind == PATH_FOLDER && through->depth > 0)
        through->out_of_memory = !add_models(path, through->depth - 1, through->models);
    else if (kind == PATH_FILE && has_model_ending(name))
        through->out_of_memory = !file_list_add(through->models, path, NULL);
    through->out_of_memory |= !path;
    free(path);
    return !through->out_of_memory;
}

// A folder that cannot be read holds nothing. Fails only when memory runs out.
static bool add_models(const char *folder, int depth, file_list *models) {
    bool ends_well = !*folder || rst_is_separator(folder[strlen(folder) - 1]);
    char *prefix = format_text("%s%s", folder, ends_well ? "" : "/");
    walk through = {prefix, depth, models, .out_of_memory = !prefix};
    if (prefix)
        rst_list_folder(*folder ? folder : ".", visit, &through);
    free(prefix);
    return !through.out_of_memory;
}

// As a file manager sorts: whatever the letter case, and with part2 before part10.
static int compare_paths(const void *first, const void *second) {
    static const char digits[] = "0123456789";
    const char *const *a = first, *const *b = second;
    for (const char *x = *a, *y = *b; *x || *y; x++, y++) {
        size_t x_digits = strspn(x, digits), y_digits = strspn(y, digits);
        if (x_digits && y_digits && x_digits != y_digits)
            return x_digits < y_digits ? -1 : 1;
        if (ascii_lower(*x) != ascii_lower(*y))
            return (uint8_t)ascii_lower(*x) - (uint8_t)ascii_lower(*y);
    }
    return strcmp(*a, *b);
}

static void sort_paths(file_list *models) {
    if (models->count > 1)
        qsort(models->paths, models->count, sizeof *models->paths, compare_paths);
}

bool list_models_in(const char *folder, file_list *models, rst_error *error) {
    file_list_free(models);
    if (!add_models(folder, DEEPEST, models))
        return rst_fail_memory(error);
    sort_paths(models);
    return models->count > 0 ||
           rst_fail(error, RST_ERROR_IO, "%s: the folder holds no OBJ, glTF, STL or PLY file",
                    folder);
}

static size_t place_of(const file_list *models, const char *file) {
    size_t index = 0;
    while (index < models->count && strcmp(models->paths[index], file) != 0)
        index++;
    return index;
}

bool list_models_beside(const char *file, file_list *models, size_t *index, rst_error *error) {
    file_list_free(models);
    char *folder = format_text("%.*s", (int)rst_folder_length(file), file);
    bool listed = folder && add_models(folder, 0, models) &&
                  (place_of(models, file) < models->count || file_list_add(models, file, NULL));
    free(folder);
    sort_paths(models);
    *index = place_of(models, file);
    return listed || rst_fail_memory(error);
}
