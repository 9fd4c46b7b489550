// The one step that has to go through the file in order. It visits directives only, which are few.
#include "formats/obj/obj_outline.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "formats/find/find_file.h"
#include "formats/find/loose_name.h"
#include "formats/obj/obj_libraries.h"

#include <stdlib.h>
#include <string.h>

typedef struct tracer {
    loader *load;
    obj_outline *outline;
    const dialect *dialect; // or NULL
    obj_libraries libraries;
    name_table parts;
    size_t covered[PRIMITIVE_KINDS]; // by the runs so far

    // What the directives so far say. Names are looked up only once a primitive needs them.
    const char *object, *group, *material_name;
    size_t material_line;
    bool used_since_library, part_changed;
    mtl_material *material;
    uint32_t part;
} tracer;

static const char *tidy_name(loader *load, const char *text) {
    const char *name = rst_unquoted(load, text, rst_length_to_comment(text));
    return name ? rst_loader_utf8(load, name) : NULL;
}

static const char *part_name(const tracer *trace) {
    const char *object = tidy_name(trace->load, trace->object);
    const char *group = tidy_name(trace->load, trace->group);
    if (!object || !group)
        return NULL;
    if (*object && *group && strcmp(object, group) != 0)
        return rst_loader_format(trace->load, "%s/%s", object, group);
    return *object ? object : *group ? group : trace->outline->name;
}

static void enter_part(tracer *trace) {
    obj_outline *outline = trace->outline;
    const char *name = part_name(trace);
    uint32_t *number = name ? rst_table_get(&trace->parts, name) : NULL;
    if (!number) {
        number = rst_loader_allocate(trace->load, sizeof *number);
        if (!number || !rst_loader_remember(trace->load, &trace->parts, name, number) ||
            !rst_reserve(&outline->part_names, &outline->part_capacity, outline->part_count + 1,
                         sizeof name)) {
            rst_loader_fail_memory(trace->load);
            return;
        }
        *number = (uint32_t)outline->part_count;
        outline->part_names[outline->part_count++] = name;
    }
    trace->part = *number;
    trace->part_changed = false;
}

void rst_add_obj_run(loader *load, obj_outline *outline, rst_run run, mtl_material *material) {
    size_t count = outline->run_count;
    if (!rst_reserve(&outline->runs, &outline->run_capacity, count + 1, sizeof *outline->runs) ||
        !rst_reserve(&outline->materials, &outline->material_capacity, count + 1,
                     sizeof *outline->materials)) {
        rst_loader_fail_memory(load);
        return;
    }
    run.material = (const rst_material *)material;
    outline->runs[count] = run;
    outline->materials[outline->run_count++] = material;
}

triangle_range rst_triangles_of_run(const obj_outline *outline, size_t index,
                                    const rst_mesh_params *mesh) {
    const rst_run *run = &outline->runs[index], *next = run + 1;
    const rst_run *end = outline->runs + outline->run_count;
    if (run->primitive != RST_TRIANGLES)
        return (triangle_range){0};
    while (next < end && next->primitive != RST_TRIANGLES)
        next++;
    return (triangle_range){mesh, run->first, next < end ? next->first : mesh->triangle_count,
                            NULL};
}

static void add_run(tracer *trace, rst_primitive primitive) {
    obj_outline *outline = trace->outline;
    if (trace->part_changed)
        enter_part(trace);
    if (trace->material_name)
        trace->material =
            rst_find_material(&trace->libraries, trace->material_name, trace->material_line);
    trace->material_name = NULL;
    size_t count = outline->run_count;
    if (count && outline->runs[count - 1].primitive == primitive &&
        outline->runs[count - 1].part == trace->part &&
        outline->materials[count - 1] == trace->material)
        return;
    if (trace->material && !trace->material->maps_requested)
        trace->material->dialect = rst_joint_dialect(trace->material->dialect, trace->dialect);
    rst_run run = {
        .primitive = primitive, .first = (uint32_t)trace->covered[primitive], .part = trace->part};
    rst_add_obj_run(trace->load, outline, run, trace->material);
}

// Gives the present material and part to the primitives that have none yet, up to `end`.
static void cover(tracer *trace, rst_primitive primitive, size_t end) {
    if (end > trace->covered[primitive])
        add_run(trace, primitive);
    trace->covered[primitive] = end;
}

// "off" and 0 are flat, and any other word, such as "on", is a group of its own.
static uint32_t smoothing_group(const char *text) {
    double number;
    if (rst_scan_number(text, &number))
        return number >= 0 && number < SMOOTH_BY_ANGLE ? (uint32_t)number : SMOOTH_BY_ANGLE - 1;
    return !*text || ascii_after(text, "off") ? SMOOTH_NEVER : 1;
}

static void add_span(tracer *trace, const char *text) {
    obj_outline *outline = trace->outline;
    if (rst_reserve(&outline->spans, &outline->span_capacity, outline->span_count + 1,
                    sizeof *outline->spans))
        outline->spans[outline->span_count++] =
            (smoothing_span){(uint32_t)trace->covered[RST_TRIANGLES], smoothing_group(text)};
    else
        rst_loader_fail_memory(trace->load);
}

static void obey(tracer *trace, const obj_directive *directive, size_t line) {
    switch (directive->kind) {
    case OBJ_MTLLIB:
        // Files that were joined into one each bring a library, often with the same names in it.
        if (trace->used_since_library)
            rst_prefer_libraries(&trace->libraries, line);
        trace->used_since_library = false;
        break;
    case OBJ_USEMTL:
        trace->material_name = directive->text;
        trace->material_line = line;
        trace->used_since_library = true;
        break;
    case OBJ_OBJECT:
        trace->object = directive->text;
        trace->group = "";
        trace->part_changed = true;
        break;
    case OBJ_GROUP:
        trace->group = directive->text;
        trace->part_changed = true;
        break;
    case OBJ_SMOOTHING:
        add_span(trace, directive->text);
        break;
    default:
        break;
    }
}

bool rst_trace_outline(loader *load, const obj_file *file, obj_outline *outline) {
    const char *name = rst_file_name(file->path);
    *outline = (obj_outline){.name = rst_loader_string(load, name, rst_length_to_extension(name))};
    tracer trace = {.load = load,
                    .outline = outline,
                    .dialect = file->dialect,
                    .object = "",
                    .group = "",
                    .part_changed = true};
    rst_open_libraries(&trace.libraries, load, file);
    trace.material = rst_implied_material(&trace.libraries);
    for (obj_cursor at = {.file = file}; loader_ok(load) && next_directive(&at);) {
        for (rst_primitive kind = RST_TRIANGLES; kind <= RST_POINTS; kind++)
            cover(&trace, kind, at.chunk->first_primitive[kind] + at.directive->primitives[kind]);
        obey(&trace, at.directive, at.line);
    }
    for (rst_primitive kind = RST_TRIANGLES; kind <= RST_POINTS && loader_ok(load); kind++)
        cover(&trace, kind, file->primitives[kind]);
    if (outline->run_count == 0 && loader_ok(load)) // a point cloud
        add_run(&trace, RST_POINTS);
    free(trace.libraries.entries);
    return loader_ok(load);
}

void rst_free_outline(obj_outline *outline) {
    free(outline->runs);
    free(outline->materials);
    free(outline->part_names);
    free(outline->spans);
}
