// From what an MTL file says to what its author meant, which exporters often write differently.
#include "formats/mtl/mtl.h"

#include "base/ascii.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "formats/find/find_file.h"

#include <math.h>
#include <string.h>

static const float DEFAULT_GREY = 0.8F, MAPPED_SHININESS = 100;

static texture_role role_of(mtl_slot slot) {
    return slot <= MTL_MAP_KE ? TEXTURE_COLOR : slot == MTL_BUMP ? TEXTURE_BUMP : TEXTURE_DATA;
}

// stb_image reads none of these, so the same picture in another format is the better find.
static bool has_foreign_format(const char *path) {
    static const char *const extensions[] = {".dds", ".tif", ".tiff", ".webp", ".exr", ".ktx"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (ascii_same(path + rst_length_to_extension(path), extensions[i]))
            return true;
    return false;
}

static const char *find_map(loader *load, const mtl_map *map, const char *library_path,
                            const char *obj_path) {
    const char *path = rst_find_file(load, map->file, library_path);
    if (!path)
        path = rst_find_file(load, map->file, obj_path);
    if (path && !has_foreign_format(path))
        return path;
    const char *other = rst_find_other_format(load, map->file, library_path);
    const char *name = rst_loader_utf8(load, map->file);
    if (other)
        rst_loader_miss(load, name, "%s:%d: cannot use the texture \"%s\"; %s may stand in for it",
                        library_path, map->line, name, other);
    else if (!path)
        rst_loader_miss(load, name, "%s:%d: cannot find the texture \"%s\"", library_path,
                        map->line, name);
    return other ? other : path;
}

// Whether the material can do without a map, given those in the slots before it.
static bool is_needless(const mtl_material *material, mtl_slot slot) {
    const mtl_map *normals = material->maps[MTL_NORM];
    if (slot == MTL_BUMP && normals && normals->request)
        return true;
    return slot >= MTL_NORM && material->maps[slot]->use.strength == 0;
}

void rst_request_maps(texture_batch *batch, mtl_material *material, const char *obj_path) {
    for (mtl_slot slot = 0; slot < MTL_SLOTS && !material->maps_requested; slot++) {
        mtl_map *map = material->maps[slot];
        if (!map || is_needless(material, slot))
            continue;
        const char *path = find_map(batch->load, map, material->library_path, obj_path);
        // Naming the colour map as the opacity map asks for its alpha, which applies anyway.
        const mtl_map *colors = material->maps[MTL_MAP_KD];
        if (path && slot == MTL_MAP_D && colors && colors->request &&
            strcmp(colors->request->path, path) == 0)
            continue;
        map->request = path ? rst_batch_request(batch, path, role_of(slot)) : NULL;
    }
    material->maps_requested = true;
}

static rst_map map_of(const mtl_material *material, mtl_slot slot) {
    const mtl_map *map = material->maps[slot];
    if (!map || !map->request || !map->request->texture)
        return (rst_map){0};
    rst_map use = map->use;
    use.texture = map->request->texture;
    return use;
}

static rst_color grey(float level) {
    return (rst_color){level, level, level};
}

static bool is_black(rst_color color) {
    return color.r <= 0 && color.g <= 0 && color.b <= 0;
}

static bool is_byte(float level) {
    return level >= 0 && level <= UINT8_MAX && level == floorf(level);
}

static float encode(float linear) {
    return linear > 0 ? (float)rst_linear_to_srgb(linear) : 0;
}

// A surface reflects no more than it receives, so "Kd 255 128 0" is in bytes. Light that it gives
// off has no such bound.
static rst_color color_of(const mtl_material *material, mtl_color which, bool linear) {
    rst_color color = material->colors[which];
    if (which != MTL_KE && is_byte(color.r) && is_byte(color.g) && is_byte(color.b) &&
        (color.r > 16 || color.g > 16 || color.b > 16))
        color = (rst_color){color.r / UINT8_MAX, color.g / UINT8_MAX, color.b / UINT8_MAX};
    return linear ? (rst_color){encode(color.r), encode(color.g), encode(color.b)} : color;
}

// Some exporters write opacity after `Tr`, and their 1 is for a surface that is meant to be seen.
static float transparency_of(const mtl_material *material) {
    if (material->has_number[MTL_D])
        return 1 - material->numbers[MTL_D];
    return material->numbers[MTL_TR] < 1 ? material->numbers[MTL_TR] : 0;
}

bool rst_is_invisible(const mtl_material *material) {
    return transparency_of(material) >= 1;
}

// A map multiplies its value, and many exporters leave that value out or at zero.
static void let_maps_show(rst_material_params *params, const mtl_material *material) {
    if (material->maps[MTL_MAP_KD] && (!material->has_color[MTL_KD] || is_black(params->diffuse)))
        params->diffuse = grey(1);
    if (params->specular_map.texture && !material->has_color[MTL_KS])
        params->specular = grey(1);
    if (params->emission_map.texture && is_black(params->emission))
        params->emission = grey(1);
    if (params->shininess_map.texture && !material->has_number[MTL_NS])
        params->shininess = MAPPED_SHININESS;
}

const rst_material *rst_make_material(loader *load, mtl_material *material,
                                      material_context context) {
    if (material->made || !loader_ok(load))
        return material->made;
    bool linear = load->params.linear_colors;
    rst_material_params params = {
        .name = material->name,
        .diffuse = material->has_color[MTL_KD] ? color_of(material, MTL_KD, linear)
                                               : grey(context.vertex_colors ? 1 : DEFAULT_GREY),
        .specular = color_of(material, MTL_KS, linear),
        .emission = color_of(material, MTL_KE, linear),
        .shininess = material->numbers[MTL_NS],
        .transparency = transparency_of(material),
        .diffuse_map = map_of(material, MTL_MAP_KD),
        .specular_map = map_of(material, MTL_MAP_KS),
        .emission_map = map_of(material, MTL_MAP_KE),
        .shininess_map = map_of(material, MTL_MAP_NS),
        .opacity_map = map_of(material, MTL_MAP_D),
        .normal_map = map_of(material, MTL_NORM),
    };
    if (!params.normal_map.texture)
        params.normal_map = map_of(material, MTL_BUMP);
    let_maps_show(&params, material);
    if (material->has_number[MTL_ILLUM] && material->numbers[MTL_ILLUM] < 2) {
        params.specular = grey(0);
        params.specular_map = (rst_map){0};
    }
    if (context.all_invisible) {
        params.transparency = 0;
        rst_loader_warn(load, "%s: drew its materials opaque, since with d 0 nothing would show",
                        material->library_path);
    }
    material->made = rst_scene_add_material(load->scene, &params, &load->error);
    return material->made;
}
