// What a file reader needs to put a scene together: handing over what it made on other threads,
// keeping notes on its files, and taking everything back when a load fails.
#ifndef SCENE_ASSEMBLY_H
#define SCENE_ASSEMBLY_H

#include <rastrum/inspect.h>

// The scene owns the object from here on. If that fails, the object is destroyed.
bool rst_scene_adopt_mesh(rst_scene *scene, rst_mesh *mesh, rst_error *error);
bool rst_scene_adopt_texture(rst_scene *scene, rst_texture *texture, rst_error *error);

// These copy their text. Only a setting is added again when the scene already has it.
bool rst_scene_add_warning(rst_scene *scene, const char *warning, rst_error *error);
bool rst_scene_add_mending(rst_scene *scene, const char *mending, rst_error *error);
bool rst_scene_add_source(rst_scene *scene, const char *path, rst_error *error);
bool rst_scene_add_setting(rst_scene *scene, const rst_setting *setting, rst_error *error);

// Says that a model of this format is being read. Only the first counts.
void rst_scene_note_format(rst_scene *scene, rst_model_format format);

// Cleared memory that lasts as long as the scene.
void *rst_scene_allocate(rst_scene *scene, size_t count, size_t size, rst_error *error);

// Shows a model once more: copies `count` nodes from number `first` on, in which parents come
// before their children. Those whose parent is not among them go under `parent`. The copies share
// their meshes with the originals, and move in step with them.
bool rst_scene_copy_nodes(rst_scene *scene, size_t first, size_t count, rst_node *parent,
                          rst_error *error);

// The kinds of thing that a scene owns. Each refers only to its own kind and to later ones.
typedef enum scene_item {
    SCENE_DEFORMER,
    SCENE_CLIP,
    SCENE_NODE,
    SCENE_MESH,
    SCENE_MATERIAL,
    SCENE_TEXTURE,
    SCENE_WARNING,
    SCENE_MENDING,
    SCENE_SOURCE,
    SCENE_SETTING,
    SCENE_MEMORY,
    SCENE_ITEM_KINDS,
} scene_item;

// How much a scene held at some moment.
typedef struct scene_mark {
    size_t counts[SCENE_ITEM_KINDS];
    rst_model_format format;
} scene_mark;

scene_mark rst_scene_mark(const rst_scene *scene);

// Destroys all that was added since the mark. No older node may have been given a newer parent.
void rst_scene_roll_back(rst_scene *scene, scene_mark mark);

#endif
