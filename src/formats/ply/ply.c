// Reading a PLY file, step by step:
//
//   header     the elements and their properties                   ply_header.c
//   pieces     where every so many rows begin                      ply_rows.c
//   textures   those that MeshLab's comments name                  texture_batch.c
//   vertices   piece by piece, on all cores                        ply_vertices.c
//   faces      likewise, and edges                                 ply_faces.c
//   mesh       handed to the scene                                 raw_mesh.c
#include "formats/ply/ply.h"

#include "formats/find/find_file.h"
#include "formats/ply/ply_file.h"
#include "formats/statement.h"
#include "formats/textures/texture_batch.h"

#include <stdlib.h>

bool rst_is_ply(const file_start *start) {
    return rst_after_word(rst_first_text(start), "ply") != NULL;
}

// The first of its kind that has rows, or NULL.
static const ply_element *find_element(const ply_file *file, ply_kind kind) {
    for (size_t i = 0; i < file->element_count; i++)
        if (file->elements[i].kind == kind && file->elements[i].row_count)
            return &file->elements[i];
    return NULL;
}

static const texture_request *request_texture(texture_batch *batch, const char *name,
                                              const char *beside) {
    loader *load = batch->load;
    const char *path = rst_find_file(load, name, beside);
    if (!path)
        path = rst_find_other_format(load, name, beside);
    if (path)
        return rst_batch_request(batch, path, TEXTURE_COLOR);
    name = rst_loader_utf8(load, name);
    rst_loader_miss(load, name, "%s: cannot find the texture \"%s\"", beside, name);
    return NULL;
}

// A material for each texture that can be read, or NULL if none can.
static const rst_material **make_materials(const ply_file *file) {
    loader *load = file->load;
    size_t count = file->texture_count;
    const texture_request **requests = rst_loader_allocate(load, count * sizeof(void *));
    const rst_material **materials = rst_loader_allocate(load, count * sizeof(void *));
    texture_batch batch = {.load = load};
    for (size_t i = 0; i < count && loader_ok(load); i++)
        requests[i] = request_texture(&batch, file->textures[i], file->input->path);
    rst_batch_finish(&batch, PLY_PIECES_FOUND, PLY_PIECES_FOUND);
    bool any = false;
    for (size_t i = 0; i < count && loader_ok(load); i++) {
        if (!requests[i] || !requests[i]->texture)
            continue;
        rst_material_params params = {.name = rst_loader_utf8(load, file->textures[i]),
                                      .diffuse = {1, 1, 1},
                                      .diffuse_map.texture = requests[i]->texture};
        materials[i] = rst_scene_add_material(load->scene, &params, &load->error);
        any = true;
    }
    return any ? materials : NULL;
}

static void read_elements(const ply_file *file, raw_mesh *mesh) {
    const ply_element *vertices = find_element(file, PLY_VERTEX);
    const ply_element *faces = find_element(file, PLY_FACE), *edges = find_element(file, PLY_EDGE);
    faces = faces ? faces : find_element(file, PLY_STRIPS);
    if (!vertices)
        return;
    bool is_textured = file->texture_count && faces && rst_wants_map(file->load, true) &&
                       (ply_has(faces, PLY_CORNER_UVS, 1) || ply_has(vertices, PLY_UV, 2));
    const rst_material **materials = is_textured ? make_materials(file) : NULL;
    if (loader_ok(file->load) && rst_ply_read_vertices(file, vertices, mesh) &&
        (!faces || rst_ply_read_faces(file, faces, materials, mesh)) && edges)
        rst_ply_read_edges(file, edges, mesh);
    // Beside a texture, colours are a filler or a coarse copy of it, and would only darken it.
    if (materials) {
        free(mesh->colors);
        mesh->colors = NULL;
    }
}

static void read_file(loader *load, const input_file *input, raw_mesh *mesh) {
    ply_file file = {.load = load, .input = input};
    byte_stream stream = stream_over(input, 0, input->size, &load->error);
    bool found = rst_ply_read_header(&file, &stream) && rst_ply_find_pieces(&file, &stream);
    rst_stream_close(&stream);
    if (found)
        read_elements(&file, mesh);
    for (size_t i = 0; i < file.element_count; i++)
        free(file.elements[i].properties);
    free(file.elements);
    free(file.textures);
}

const rst_mesh *rst_read_ply(loader *load, const char *path) {
    input_file input;
    file_start start;
    char *converted = NULL;
    raw_mesh mesh = {0};
    if (rst_loader_open(load, path, &input, &load->error) && rst_loader_add_source(load, path) &&
        rst_read_file_start(&input, &start, &load->error) &&
        (rst_is_ply(&start) || (rst_refuse_other_kind(load, &input, "a PLY file") &&
                                rst_narrow_text(&input, &converted, &load->error))))
        read_file(load, &input, &mesh);
    rst_input_close(&input);
    free(converted);
    return rst_finish_raw_mesh(load, path, &mesh);
}
