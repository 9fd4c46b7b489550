// rastrum info: what a scene holds, as text or as JSON.
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "base/vector.h"
#include "cli/command.h"
#include "cli/json.h"
#include "cli/messages.h"
#include "options/job/job.h"
#include "options/text.h"

#include <rastrum/inspect.h>

#include <inttypes.h>
#include <stdlib.h>

enum { MAP_KINDS = 9, LISTED = 20 }; // of each kind, in the text, without --all

static const char *const MAP_NAMES[MAP_KINDS] = {"diffuse",   "specular",  "emission",
                                                 "shininess", "opacity",   "normal",
                                                 "metallic",  "roughness", "occlusion"};

typedef struct survey {
    const rst_scene *scene;
    rst_scene_counts counts;
    rst_part_info *parts;
    const char **cameras; // the names of the nodes that carry one
    size_t camera_count, clip_count;
    size_t most_listed;
    // With --detail: a frame from the default camera.
    int width, height;
    rst_frame_stats frame;
} survey;

static const rst_texture *texture_of(const rst_material_params *material, size_t kind) {
    const rst_map *maps[MAP_KINDS] = {
        &material->diffuse_map,   &material->specular_map,  &material->emission_map,
        &material->shininess_map, &material->opacity_map,   &material->normal_map,
        &material->metallic_map,  &material->roughness_map, &material->occlusion_map};
    return maps[kind]->texture;
}

static const rst_material_params *material_at(const survey *all, size_t index) {
    return rst_material_describe(rst_scene_material(all->scene, index));
}

static rst_texture_info texture_at(const survey *all, size_t index) {
    return rst_texture_describe(rst_scene_texture(all->scene, index));
}

static size_t count_lines(const rst_scene *scene, const char *line_at(const rst_scene *, size_t)) {
    size_t count = 0;
    while (line_at(scene, count))
        count++;
    return count;
}

// Text

static phrase describe_bytes(uint64_t bytes) {
    return bytes < 1000000 ? make_phrase("%.1f kB", (double)bytes / 1e3)
                           : make_phrase("%.1f MB", (double)bytes / 1e6);
}

static void print_part(const survey *all, size_t index) {
    const rst_part_info *part = &all->parts[index];
    const uint64_t counts[] = {part->triangles, part->lines, part->points};
    const char *const nouns[] = {"triangle", "line", "point"};
    char text[128] = "";
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            append_text(text, sizeof text, "%s%" PRIu64 " %s%s", text[0] ? ", " : "", counts[i],
                        nouns[i], plural(counts[i]));
    print_line("  %-30s %s", part->name, text);
}

static void print_material(const survey *all, size_t index) {
    const rst_material_params *material = material_at(all, index);
    char text[256];
    snprintf(text, sizeof text, "color %.3g,%.3g,%.3g", material->diffuse.r, material->diffuse.g,
             material->diffuse.b);
    if (material->transparency > 0)
        append_text(text, sizeof text, "; opacity %.3g", 1 - material->transparency);
    for (size_t kind = 0, listed = 0; kind < MAP_KINDS; kind++)
        if (texture_of(material, kind))
            append_text(text, sizeof text, "%s%s", listed++ ? ", " : "; maps: ", MAP_NAMES[kind]);
    print_line("  %-30s %s", material->name, text);
}

static void print_texture(const survey *all, size_t index) {
    rst_texture_info texture = texture_at(all, index);
    print_line("  %5dx%-5d %9s  %s", texture.width, texture.height,
               describe_bytes(texture.bytes).text, texture.name);
}

static void print_warning(const survey *all, size_t index) {
    print_line("  %s", rst_scene_warning(all->scene, index));
}

static void print_mending(const survey *all, size_t index) {
    print_line("  %s", rst_scene_mending(all->scene, index));
}

static void print_clip(const survey *all, size_t index) {
    const rst_clip *clip = rst_scene_clip(all->scene, index);
    print_line("  %-3zu %-26s %.4g s", index, clip->name, clip->duration);
}

static void print_camera(const survey *all, size_t index) {
    print_line("  %s", all->cameras[index]);
}

static void print_list(const survey *all, const char *title, size_t count,
                       void print_item(const survey *, size_t)) {
    print_line("%-10s %zu", title, count);
    for (size_t i = 0; i < count && i < all->most_listed; i++)
        print_item(all, i);
    if (count > all->most_listed)
        print_line("  and %zu more; --all lists them", count - all->most_listed);
}

static void print_text(const survey *all) {
    const rst_scene_counts *counts = &all->counts;
    print_line("triangles  %" PRIu64, counts->triangles);
    if (all->width)
        print_line("drawn      %" PRIu64 " of them, in the default view at %dx%d",
                   all->frame.triangles_drawn, all->width, all->height);
    print_line("lines      %" PRIu64, counts->lines);
    print_line("points     %" PRIu64, counts->points);
    print_line("vertices   %" PRIu64, counts->vertices);
    if (counts->instances != 1)
        print_line("meshes     %" PRIu64 ", in %" PRIu64 " places", counts->meshes,
                   counts->instances);
    if (counts->lights)
        print_line("lights     %" PRIu64, counts->lights);
    rst_box box = rst_scene_bounds(all->scene);
    if (!box_is_empty(box)) {
        rst_vec3 size = vec3_sub(box.max, box.min);
        // A float's seven digits, and more where the place is far larger than the size.
        int digits = vec3_length(box.min) > 100 * vec3_length(size) ? 11 : 7;
        print_line("bounds     %.*g,%.*g,%.*g to %.*g,%.*g,%.*g", digits, box.min.x, digits,
                   box.min.y, digits, box.min.z, digits, box.max.x, digits, box.max.y, digits,
                   box.max.z);
        print_line("size       %.6g x %.6g x %.6g", size.x, size.y, size.z);
    }
    print_line("memory     %s: %s for meshes, %s for textures",
               describe_bytes(counts->mesh_bytes + counts->texture_bytes).text,
               describe_bytes(counts->mesh_bytes).text, describe_bytes(counts->texture_bytes).text);
    print_list(all, "parts", counts->parts, print_part);
    print_list(all, "materials", counts->materials, print_material);
    print_list(all, "textures", counts->textures, print_texture);
    size_t mendings = count_lines(all->scene, rst_scene_mending);
    if (all->clip_count)
        print_list(all, "animations", all->clip_count, print_clip);
    if (all->camera_count)
        print_list(all, "cameras", all->camera_count, print_camera);
    if (mendings)
        print_list(all, "mended", mendings, print_mending);
    print_list(all, "warnings", count_lines(all->scene, rst_scene_warning), print_warning);
}

// JSON

static json_t *from_color(rst_color color) {
    return json_from_vec3(vec3(color.r, color.g, color.b));
}

static json_t *from_part(const survey *all, size_t index) {
    const rst_part_info *part = &all->parts[index];
    return json_pack("{s:o, s:I, s:I, s:I}", "name", json_from_text(part->name), "triangles",
                     (json_int_t)part->triangles, "lines", (json_int_t)part->lines, "points",
                     (json_int_t)part->points);
}

static json_t *from_maps(const rst_material_params *material) {
    json_t *maps = json_object();
    for (size_t kind = 0; kind < MAP_KINDS; kind++) {
        const rst_texture *texture = texture_of(material, kind);
        if (texture)
            json_put(&maps, MAP_NAMES[kind], json_from_text(rst_texture_describe(texture).name));
    }
    return maps;
}

static json_t *from_material(const survey *all, size_t index) {
    const rst_material_params *material = material_at(all, index);
    return json_pack("{s:o, s:o, s:o, s:o, s:f, s:f, s:o}", "name", json_from_text(material->name),
                     "diffuse", from_color(material->diffuse), "specular",
                     from_color(material->specular), "emission", from_color(material->emission),
                     "shininess", (double)material->shininess, "opacity",
                     1.0 - material->transparency, "maps", from_maps(material));
}

static json_t *from_texture(const survey *all, size_t index) {
    rst_texture_info texture = texture_at(all, index);
    return json_pack("{s:o, s:i, s:i, s:I}", "name", json_from_text(texture.name), "width",
                     texture.width, "height", texture.height, "bytes", (json_int_t)texture.bytes);
}

static json_t *from_source(const survey *all, size_t index) {
    return json_from_text(rst_scene_source(all->scene, index));
}

static json_t *from_warning(const survey *all, size_t index) {
    return json_from_text(rst_scene_warning(all->scene, index));
}

static json_t *from_mending(const survey *all, size_t index) {
    return json_from_text(rst_scene_mending(all->scene, index));
}

static json_t *from_clip(const survey *all, size_t index) {
    const rst_clip *clip = rst_scene_clip(all->scene, index);
    return json_pack("{s:o, s:f}", "name", json_from_text(clip->name), "duration", clip->duration);
}

static json_t *from_camera(const survey *all, size_t index) {
    return json_from_text(all->cameras[index]);
}

static json_t *from_list(const survey *all, size_t count,
                         json_t *from_item(const survey *, size_t)) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_append(&list, from_item(all, i));
    return list;
}

static json_t *from_box(rst_box box) {
    if (box_is_empty(box))
        return json_null();
    return json_pack("{s:o, s:o}", "min", json_from_vec3(box.min), "max", json_from_vec3(box.max));
}

static json_t *from_survey(const survey *all) {
    const rst_scene_counts *counts = &all->counts;
    // clang-format off
    json_t *report = json_pack("{s:I, s:I, s:I, s:I, s:I, s:I, s:I, s:o, s:{s:I, s:I, s:I}, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}",
        "triangles", (json_int_t)counts->triangles,
        "lines", (json_int_t)counts->lines,
        "points", (json_int_t)counts->points,
        "vertices", (json_int_t)counts->vertices,
        "meshes", (json_int_t)counts->meshes,
        "instances", (json_int_t)counts->instances,
        "lights", (json_int_t)counts->lights,
        "bounds", from_box(rst_scene_bounds(all->scene)),
        "memory",
            "total", (json_int_t)counts->mesh_bytes + (json_int_t)counts->texture_bytes,
            "meshes", (json_int_t)counts->mesh_bytes,
            "textures", (json_int_t)counts->texture_bytes,
        "parts", from_list(all, counts->parts, from_part),
        "materials", from_list(all, counts->materials, from_material),
        "textures", from_list(all, counts->textures, from_texture),
        "animations", from_list(all, all->clip_count, from_clip),
        "cameras", from_list(all, all->camera_count, from_camera),
        "mended", from_list(all, count_lines(all->scene, rst_scene_mending), from_mending),
        "files", from_list(all, count_lines(all->scene, rst_scene_source), from_source),
        "warnings", from_list(all, count_lines(all->scene, rst_scene_warning), from_warning));
    // clang-format on
    if (all->width)
        json_put(&report, "triangles_drawn", json_integer((json_int_t)all->frame.triangles_drawn));
    return report;
}

static bool list_items(survey *all, rst_error *error) {
    all->counts = rst_scene_count(all->scene);
    all->parts = rst_allocate(all->counts.parts, sizeof *all->parts);
    if (!all->parts)
        return rst_fail_memory(error);
    rst_scene_get_parts(all->scene, all->parts);
    while (rst_scene_clip(all->scene, all->clip_count))
        all->clip_count++;
    const rst_node *node;
    for (size_t i = 0, room = 0; (node = rst_scene_node(all->scene, i)); i++) {
        if (!rst_node_describe(node)->camera)
            continue;
        if (!rst_reserve(&all->cameras, &room, all->camera_count + 1, sizeof *all->cameras))
            return rst_fail_memory(error);
        all->cameras[all->camera_count++] = rst_node_describe(node)->name;
    }
    return true;
}

static bool draw_default_view(survey *all, rst_scene *scene, const option_set *options,
                              rst_error *error) {
    render_job job;
    if (!job_open(&job, options, scene, NULL, error))
        return false;
    all->width = job.look.width;
    all->height = job.look.height;
    job.look.params.shadows = false;
    job.look.params.look = NULL;
    rst_image *image = rst_image_create(all->width, all->height, error);
    bool drawn = image && job_draw(&job, 0, image, error);
    all->frame = *rst_renderer_stats(job.renderer);
    rst_image_destroy(&image);
    job_close(&job);
    return drawn;
}

static bool print_survey(rst_scene *scene, const option_set *options, rst_error *error) {
    survey all = {scene, .most_listed = option_flag(options, OPT_ALL) ? SIZE_MAX : LISTED};
    rst_scene_set_time(scene, option_number(options, OPT_TIME));
    bool printed =
        (option_given(options, OPT_DETAIL) ? draw_default_view(&all, scene, options, error)
                                           : job_arrange_scene(scene, options, error)) &&
        list_items(&all, error);
    if (printed && option_flag(options, OPT_JSON))
        printed = json_print(from_survey(&all), error);
    else if (printed)
        print_text(&all);
    free(all.parts);
    free(all.cameras);
    return printed;
}

static int run_info(const arguments *given) {
    rst_error error;
    rst_scene *scene = load_scene(&given->options, &error);
    bool printed = scene && print_survey(scene, &given->options, &error);
    rst_scene_destroy(&scene);
    return printed ? EXIT_FINE : report_error(&error);
}

const cli_command info_command = {
    .name = "info",
    .usage = "[SCENE...]",
    .summary = "says what a scene holds",
    .details = "Shows counts, bounds, memory, parts, materials, textures, animations, cameras, "
               "what was mended, and warnings. With --detail it also draws the default view, and "
               "says how many triangles that took.",
    .examples = {{"info house.obj", "says what the file holds, and what is wrong with it"},
                 {"info house.obj --strict --json", "fails if a texture or material is missing"}},
    .place = IN_INFO,
    .takes_scenes = true,
    .run = run_info,
};
