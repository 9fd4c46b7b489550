// A material's use of a texture: the picture, the sampler, and the way from UVs to texels.
#include "formats/gltf/material.h"

#include "base/exact_math.h"
#include "formats/find/find_file.h"
#include "formats/gltf/buffer.h"

#include <float.h>
#include <math.h>

// As OpenGL numbers them.
enum { NEAREST = 9728, LINEAR = 9729, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };

// Where a picture is: in a file, or in memory under a name for messages.
typedef struct image_source {
    const char *name; // NULL where it is missing
    byte_span content;
} image_source;

static image_source find_image(gltf *file, size_t index) {
    const json_t *image = gltf_item(file, GLTF_IMAGES, index);
    const char *uri = rst_gltf_string(file, image, "uri");
    if (!uri || rst_is_data_uri(uri)) {
        byte_span content = uri ? rst_gltf_decode_uri(file, image) : rst_gltf_view(file, image);
        rst_gltf_spend(file, image, content.size, 1);
        return (image_source){rst_loader_format(file->load, "%s: images[%zu]", file->path, index),
                              content};
    }
    uri = rst_gltf_printable(file, uri);
    const char *path = rst_find_file(file->load, uri, file->path);
    if (!path)
        path = rst_find_other_format(file->load, uri, file->path);
    if (!path)
        rst_loader_miss(file->load, uri, "%s: images[%zu]: cannot find %.300s%s", file->path, index,
                        uri, rst_gltf_why_missing(uri));
    return (image_source){.name = path};
}

// A texture may offer its picture in a newer format beside, or in place of, a PNG or JPEG.
static size_t choose_image(gltf *file, const json_t *texture) {
    size_t plain = rst_gltf_index(file, texture, "source", GLTF_IMAGES);
    if (plain != GLTF_NONE)
        return plain;
    if (rst_gltf_extension(file, texture, "KHR_texture_basisu"))
        rst_loader_miss(file->load, file->path,
                        "%s: KTX2 textures (KHR_texture_basisu) cannot be read, and are left out",
                        file->path);
    return rst_gltf_index(file, rst_gltf_extension(file, texture, "EXT_texture_webp"), "source",
                          GLTF_IMAGES);
}

static const texture_request *request_picture(gltf_materials *materials, const json_t *texture,
                                              texture_role role) {
    gltf *file = materials->file;
    size_t index = choose_image(file, texture);
    if (index == GLTF_NONE)
        return NULL;
    image_source *source = file->made[GLTF_IMAGES][index];
    if (!source) {
        source = file->made[GLTF_IMAGES][index] = rst_gltf_allocate(file, 1, sizeof *source);
        if (source)
            *source = find_image(file, index);
    }
    if (!source || !source->name || !gltf_ok(file))
        return NULL;
    if (!source->content.bytes)
        return rst_batch_request(&materials->textures, source->name, role);
    return rst_batch_request_bytes(&materials->textures, source->name, source->content.bytes,
                                   source->content.size, role);
}

static void read_sampler(gltf *file, const json_t *texture, rst_map *map) {
    const json_t *sampler =
        gltf_item(file, GLTF_SAMPLERS, rst_gltf_index(file, texture, "sampler", GLTF_SAMPLERS));
    for (int axis = 0; axis < 2; axis++) {
        uint64_t wrap = rst_gltf_whole(file, sampler, axis ? "wrapT" : "wrapS", 0);
        map->wrap[axis] = wrap == CLAMP_TO_EDGE     ? RST_WRAP_CLAMP
                          : wrap == MIRRORED_REPEAT ? RST_WRAP_MIRROR
                                                    : RST_WRAP_REPEAT;
    }
    uint64_t near = rst_gltf_whole(file, sampler, "magFilter", 0);
    uint64_t far = rst_gltf_whole(file, sampler, "minFilter", 0);
    if (near == NEAREST || (near == 0 && far == NEAREST))
        map->filter = RST_FILTER_NEAREST;
    else if (far == NEAREST || far == LINEAR)
        map->filter = RST_FILTER_BILINEAR;
}

static float bounded(double number) {
    return fabs(number) <= FLT_MAX ? (float)number : 0;
}

// glTF's V runs down and ours runs up. Its transform scales, turns and moves (u, v); the map's is
// the same with 1 - v going in and coming out.
static void read_transform(gltf *file, const json_t *transform, rst_map *map) {
    double offset[2] = {0, 0}, scale[2] = {1, 1};
    rst_gltf_numbers(file, transform, "offset", offset, 2);
    rst_gltf_numbers(file, transform, "scale", scale, 2);
    double degrees = bounded(rst_gltf_number(file, transform, "rotation", 0)) * DEGREES_PER_RADIAN;
    double sine = rst_sin(degrees), cosine = rst_cos(degrees);
    map->scale[0] = bounded(cosine * scale[0]);
    map->scale[1] = bounded(cosine * scale[1]);
    map->shear[0] = bounded(-sine * scale[1]);
    map->shear[1] = bounded(sine * scale[0]);
    map->offset[0] = bounded(offset[0] + sine * scale[1]);
    map->offset[1] = bounded(1 - offset[1] - cosine * scale[1]);
    if (scale[0] == 0 && scale[1] == 0)
        map->scale[0] = 0x1p-60F; // all zeros would stand for no scaling
}

// A mesh has two sets of UVs, which are the first two that its material names.
static uint8_t claim_uv_set(gltf *file, gltf_material *material, uint64_t set) {
    for (size_t i = 0; i < material->uv_set_count; i++)
        if (material->uv_sets[i] == set)
            return (uint8_t)i;
    if (material->uv_set_count == GLTF_UV_SETS) {
        rst_loader_warn(file->load, "%s: material \"%.100s\" uses more than two sets of UVs",
                        file->path, material->params.name);
        return 0;
    }
    material->uv_sets[material->uv_set_count] = set;
    return (uint8_t)material->uv_set_count++;
}

void rst_gltf_read_map(gltf_materials *materials, gltf_material *material, rst_map *map,
                       const json_t *info, texture_role role) {
    gltf *file = materials->file;
    if (!info || !rst_gltf_require(file, info, "index"))
        return;
    const json_t *texture =
        gltf_item(file, GLTF_TEXTURES, rst_gltf_index(file, info, "index", GLTF_TEXTURES));
    const json_t *transform = rst_gltf_extension(file, info, "KHR_texture_transform");
    read_sampler(file, texture, map);
    read_transform(file, transform, map);
    uint64_t set = rst_gltf_whole(file, info, "texCoord", 0);
    map->uv_set = claim_uv_set(file, material, rst_gltf_whole(file, transform, "texCoord", set));
    bool wanted = rst_wants_map(file->load, map == &material->params.diffuse_map);
    material->maps[material->map_count++] =
        (struct waiting_map){map, wanted ? request_picture(materials, texture, role) : NULL};
}
