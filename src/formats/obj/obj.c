// Reading an OBJ file, step by step:
//
//   parse      chunks of the text, on all cores                    obj_file.c, obj_chunk.c
//   outline    materials, parts and smoothing groups, in order     obj_outline.c, mtl.c
//   join       the chunks into arrays, on all cores                obj_vertices.c, obj_elements.c
//   textures   decoded by other threads during the next step       texture_batch.c
//   mend       the faces, and make normals where there are none    mend.c, normals.c
//   mesh       handed to the scene, with its materials             mtl_material.c
#include "formats/obj/obj.h"

#include "formats/file_kind.h"
#include "formats/mending/mended_mesh.h"
#include "formats/obj/obj_geometry.h"
#include "formats/obj/obj_outline.h"

#include <stdlib.h>

// The share of the work that is done after each step, roughly.
static const double PARSED = 0.35, JOINED = 0.45, SHADED = 0.5, DECODED = 0.8;

enum { DEFAULT_GREY = 204 };

static const char *const FLAW_TEXTS[FLAW_KINDS] = {
    [FLAW_LOST_VERTEX] = "skipped an unused vertex that is NaN or infinite",
    [FLAW_BROKEN_UV] = "replaced a broken UV (texture coordinate) by 0,0",
    [FLAW_BROKEN_NORMAL] = "replaced a broken normal by one made from the faces",
    [FLAW_MISSING_UV] = "a face uses a UV (texture coordinate) that is not there; took 0,0",
    [FLAW_MISSING_NORMAL] = "a face uses a normal that is not there; made one from the faces",
    [FLAW_TOO_FEW_CORNERS] = "skipped a face or line with too few corners",
    [FLAW_FREE_FORM] = "skipped a free-form curve or surface; export it as polygons",
    [FLAW_COMMAND] = "skipped a call or csh statement, which is never followed",
    [FLAW_NEWMTL] = "skipped a newmtl statement, which belongs in an MTL file",
    [FLAW_UNKNOWN] = "skipped a statement that is not part of OBJ",
};

static void report_flaws(loader *load, const obj_file *file) {
    for (int kind = 0; kind < FLAW_KINDS; kind++) {
        size_t count = 0, line = 0;
        for (size_t i = 0; i < file->chunk_count; i++) {
            const obj_flaw *flaw = &file->chunks[i].flaws[kind];
            if (count == 0)
                line = file->chunks[i].first_line + (size_t)flaw->line;
            count += flaw->count;
        }
        if (count == 1)
            rst_loader_warn(load, "%s:%zu: %s", file->path, line, FLAW_TEXTS[kind]);
        else if (count)
            rst_loader_warn(load, "%s:%zu: %s (and %zu more)", file->path, line, FLAW_TEXTS[kind],
                            count - 1);
    }
}

static bool check_kind(loader *load, const input_file *input) {
    if (input->size == 0)
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is empty", input->path);
    const char *kind = rst_file_kind(input);
    return !kind || rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is %s, not a Wavefront OBJ file",
                                    input->path, kind);
}

// A file that has faces but no vertices gets its error later, from the first of them.
static bool check_content(loader *load, const obj_file *file) {
    const size_t *primitives = file->primitives;
    if (file->items[OBJ_POSITIONS] + primitives[0] + primitives[1] + primitives[2] > 0)
        return true;
    const obj_flaw *flaws = file->chunks[0].flaws;
    const char *hint = flaws[FLAW_NEWMTL].count    ? ": it is a material library; open its OBJ file"
                       : flaws[FLAW_UNKNOWN].count ? ": it is text, but not a Wavefront OBJ file"
                                                   : "";
    return rst_loader_fail(load, RST_ERROR_FORMAT, "%s: has no geometry%s", file->path, hint);
}

// The file is to be freed after a failure too.
static bool parse(loader *load, const char *path, obj_file *file) {
    input_file input;
    char *converted = NULL;
    bool parsed = rst_loader_open(load, path, &input, &load->error) &&
                  rst_loader_add_source(load, path) &&
                  rst_narrow_text(&input, &converted, &load->error) && check_kind(load, &input) &&
                  rst_parse_obj(load, &input, file, PARSED) && check_content(load, file);
    rst_input_close(&input);
    free(converted);
    return parsed;
}

static void request_textures(texture_batch *textures, const obj_outline *outline, const char *path,
                             const rst_mesh_params *mesh) {
    for (size_t i = 0; i < outline->run_count && loader_ok(textures->load); i++)
        if (outline->materials[i])
            rst_request_maps(textures, outline->materials[i], path,
                             mesh->uvs ? rst_triangles_of_run(outline, i, mesh)
                                       : (triangle_range){0});
    rst_batch_start(textures);
}

// Vertex colours multiply a material's, and stand alone where there is none.
static uint8_t unpainted_level(const obj_outline *outline) {
    for (size_t i = 0; i < outline->run_count; i++)
        if (outline->materials[i])
            return UINT8_MAX;
    return DEFAULT_GREY;
}

static bool join(loader *load, const obj_file *file, const obj_outline *outline,
                 obj_geometry *geometry) {
    if (rst_join_vertices(load, file, geometry) &&
        rst_join_colors(load, file, geometry, unpainted_level(outline)) &&
        rst_join_elements(load, file, geometry) && rst_settle_vertices(load, file, geometry))
        report_flaws(load, file);
    return rst_loader_progress(load, JOINED);
}

static rst_mesh_params describe(const obj_geometry *geometry, const obj_outline *outline) {
    return (rst_mesh_params){
        .name = outline->name,
        .vertex_count = geometry->vertex_count,
        .positions = geometry->positions,
        .origin = geometry->origin,
        .normals = geometry->normals,
        .uvs = geometry->uvs,
        .colors = geometry->colors,
        .triangle_count = geometry->counts[RST_TRIANGLES],
        .line_count = geometry->counts[RST_LINES],
        .point_count = geometry->counts[RST_POINTS],
        .triangles = geometry->indices[RST_TRIANGLES],
        .lines = geometry->indices[RST_LINES],
        .points = geometry->indices[RST_POINTS],
        .normal_indices = geometry->normal_indices,
        .uv_indices = geometry->uv_indices,
        .normal_count = geometry->normal_count,
        .uv_count = geometry->uv_count,
        .runs = outline->runs,
        .run_count = outline->run_count,
        .part_names = outline->part_names,
        .part_count = outline->part_count,
    };
}

static const rst_mesh *add_mesh(loader *load, obj_outline *outline, mended_mesh *mended) {
    rst_make_materials(load, outline->materials, outline->run_count, mended->params.colors);
    rst_run *runs = mended->runs ? mended->runs : outline->runs;
    for (size_t i = 0; i < mended->params.run_count; i++)
        if (runs[i].material)
            runs[i].material = ((const mtl_material *)runs[i].material)->made;
    return rst_loader_progress(load, DECODED) ? rst_add_mesh(load, &mended->params) : NULL;
}

static const rst_mesh *build(loader *load, const char *path, const obj_geometry *geometry,
                             obj_outline *outline) {
    const rst_mesh_params written = describe(geometry, outline);
    if (!rst_cut_into_tiles(load, outline, &written))
        return NULL;
    texture_batch textures = {.load = load};
    request_textures(&textures, outline, path, &written);
    mended_mesh mended = {.params = describe(geometry, outline)};
    if (loader_ok(load) && rst_mend_mesh(load, path, &mended, outline->spans, outline->span_count))
        rst_loader_progress(load, SHADED);
    const rst_mesh *mesh =
        rst_batch_finish(&textures, SHADED, DECODED) ? add_mesh(load, outline, &mended) : NULL;
    rst_mended_mesh_free(&mended);
    return mesh;
}

static void free_geometry(obj_geometry *geometry) {
    free(geometry->positions);
    free(geometry->uvs);
    free(geometry->normals);
    free(geometry->colors);
    for (int kind = 0; kind < PRIMITIVE_KINDS; kind++)
        free(geometry->indices[kind]);
    free(geometry->uv_indices);
    free(geometry->normal_indices);
}

const rst_mesh *rst_read_obj(loader *load, const char *path) {
    obj_file file = {0};
    obj_outline outline = {0};
    obj_geometry geometry = {0};
    bool joined = loader_ok(load) && parse(load, path, &file) &&
                  rst_trace_outline(load, &file, &outline) &&
                  join(load, &file, &outline, &geometry);
    rst_free_obj(&file); // makes room for what follows
    const rst_mesh *mesh = joined ? build(load, path, &geometry, &outline) : NULL;
    free_geometry(&geometry);
    rst_free_outline(&outline);
    return mesh;
}
