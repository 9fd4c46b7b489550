#include "formats/readers.h"

#include "base/file_name.h"
#include "base/memory.h"
#include "formats/byte_stream.h"
#include "formats/gltf/gltf.h"
#include "formats/obj/obj.h"
#include "formats/ply/ply.h"
#include "formats/stl/stl.h"
#include "mesh/mesh.h"
#include "scene/assembly.h"

#include <string.h>

static const model_reader READERS[] = {
    {RST_MODEL_OBJ, "obj", .read_mesh = rst_read_obj},
    {RST_MODEL_STL, "stl", rst_is_stl, .read_mesh = rst_read_stl},
    {RST_MODEL_PLY, "ply", rst_is_ply, .read_mesh = rst_read_ply},
    // Last, as the title of a binary STL may look like JSON.
    {RST_MODEL_GLTF, "gltf", rst_is_gltf, .add_nodes = rst_read_gltf},
    {RST_MODEL_GLTF, "glb", .add_nodes = rst_read_gltf},
};

static bool opens_as_obj(const file_start *start) {
    static const char *const keywords[] = {"v", "o", "g", "mtllib"};
    if (rst_is_binary(start))
        return false;
    for (const char *line = rst_first_text(start); *line; line = skip_spaces(line)) {
        for (size_t i = 0; i < COUNT_OF(keywords); i++)
            if (rst_after_word(line, keywords[i]))
                return true;
        if (*line != '#')
            return false;
        line += strcspn(line, "\r\n");
    }
    return start->size == FILE_START_SIZE; // nothing but comments so far
}

static const model_reader *find_reader(const file_start *start, const char *path) {
    for (size_t i = 0; i < COUNT_OF(READERS); i++)
        if (READERS[i].claims && READERS[i].claims(start))
            return &READERS[i];
    for (size_t i = 0; i < COUNT_OF(READERS); i++)
        if (rst_has_ending(path, READERS[i].ending) && !opens_as_obj(start))
            return &READERS[i];
    return &READERS[0];
}

const model_reader *rst_choose_reader(loader *load, const char *path) {
    input_file file;
    file_start start;
    bool read = loader_ok(load) && rst_loader_open(load, path, &file, &load->error);
    if (!read)
        return NULL;
    read = rst_read_file_start(&file, &start, &load->error);
    rst_input_close(&file);
    if (!read)
        return NULL;
    const model_reader *reader = find_reader(&start, path);
    rst_scene_note_format(load->scene, reader->format);
    return reader;
}

bool rst_add_model(loader *load, const char *path, rst_node *parent) {
    const model_reader *reader = rst_choose_reader(load, path);
    if (!reader)
        return false;
    if (reader->add_nodes)
        return reader->add_nodes(load, path, parent);
    const rst_mesh *mesh = reader->read_mesh(load, path);
    return mesh &&
           rst_scene_add_node(load->scene,
                              rst_node_params(.name = mesh->name, .parent = parent, .mesh = mesh),
                              &load->error);
}
