// Reading an OBJ file, step by step:
//
//   parse      chunks of the text, on all cores                    obj_file.c, obj_chunk.c
//   outline    materials, parts and smoothing groups, in order     obj_outline.c, mtl.c
//   textures   decoded by other threads during the next two steps  texture_batch.c
//   join       the chunks into arrays, on all cores                obj_vertices.c, obj_elements.c
//   normals    for the faces that have none                        normals.c
//   mesh       handed to the scene
#include "formats/obj/obj.h"

#include "formats/file_kind.h"
#include "formats/obj/obj_geometry.h"
#include "formats/obj/obj_outline.h"
#include "mesh/mesh.h"
#include "scene/assembly.h"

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

static void request_textures(texture_batch *textures, const obj_outline *outline,
                             const char *path) {
    for (size_t i = 0; i < outline->run_count && loader_ok(textures->load); i++)
        if (outline->materials[i])
            rst_request_maps(textures, outline->materials[i], path);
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

static bool add_normals(loader *load, obj_geometry *geometry, const obj_outline *outline,
                        thread_pool *pool) {
    rst_mesh_params mesh = describe(geometry, outline);
    smoothing how = {load->params.normals, outline->spans, outline->span_count};
    normal_set set = {geometry->normals, geometry->normal_indices, geometry->normal_count};
    if (!rst_complete_normals(&mesh, &how, &set, pool))
        rst_loader_fail_memory(load);
    geometry->normals = set.normals;
    geometry->normal_indices = set.indices;
    geometry->normal_count = set.count;
    return rst_loader_progress(load, SHADED);
}

static void make_materials(loader *load, obj_outline *outline, bool vertex_colors) {
    material_context context = {vertex_colors, true};
    for (size_t i = 0; i < outline->run_count; i++)
        context.all_invisible &= outline->materials[i] && rst_is_invisible(outline->materials[i]);
    for (size_t i = 0; i < outline->run_count; i++)
        if (outline->materials[i])
            outline->runs[i].material = rst_make_material(load, outline->materials[i], context);
}

static const rst_mesh *add_mesh(loader *load, const obj_geometry *geometry, obj_outline *outline) {
    make_materials(load, outline, geometry->colors);
    rst_mesh_params params = describe(geometry, outline);
    params.threads = load->params.threads;
    rst_mesh *mesh =
        rst_loader_progress(load, DECODED) ? rst_mesh_create(&params, &load->error) : NULL;
    return mesh && rst_scene_adopt_mesh(load->scene, mesh, &load->error) ? mesh : NULL;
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
    texture_batch textures = {.load = load};
    if (loader_ok(load) && parse(load, path, &file) && rst_trace_outline(load, &file, &outline)) {
        request_textures(&textures, &outline, path);
        join(load, &file, &outline, &geometry);
    }
    thread_pool *pool = file.pool;
    rst_free_obj(&file); // makes room for what follows
    if (loader_ok(load))
        add_normals(load, &geometry, &outline, pool);
    const rst_mesh *mesh =
        rst_batch_finish(&textures, SHADED, DECODED) ? add_mesh(load, &geometry, &outline) : NULL;
    free_geometry(&geometry);
    rst_free_outline(&outline);
    return mesh;
}
