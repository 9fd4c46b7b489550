// Finds a material's picture files, and asks for the textures that it needs.
#include "formats/mtl/mtl.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "formats/find/find_file.h"

#include <math.h>
#include <string.h>

// Not every build reads every kind of these, so the same picture in another format may be needed.
static bool has_rare_format(const char *path) {
    static const char *const extensions[] = {".dds", ".tif", ".tiff", ".webp", ".exr", ".ktx"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (ascii_same(path + rst_length_to_extension(path), extensions[i]))
            return true;
    return false;
}

static void find_map(loader *load, mtl_map *map, const char *library_path, const char *obj_path) {
    map->path = rst_find_file(load, map->file, library_path);
    if (!map->path)
        map->path = rst_find_file(load, map->file, obj_path);
    if (!map->path || has_rare_format(map->path))
        map->use.stand_in = rst_find_other_format(load, map->file, library_path);
    if (map->path)
        return;
    const char *name = rst_loader_utf8(load, map->file);
    if (map->use.stand_in)
        rst_loader_miss(load, name, "%s:%d: cannot use the texture \"%s\"; %s may stand in for it",
                        library_path, map->line, name, map->use.stand_in);
    else
        rst_loader_miss(load, name, "%s:%d: cannot find the texture \"%s\"", library_path,
                        map->line, name);
    map->path = map->use.stand_in;
    map->use.stand_in = NULL;
}

static const mtl_map *found_map(const mtl_material *material, mtl_slot slot) {
    return material->maps[slot] && material->maps[slot]->path ? material->maps[slot] : NULL;
}

// Whether the material can do without a map, given those in the slots before it.
static bool is_needless(const mtl_material *material, mtl_slot slot) {
    if (slot == MTL_REFL)
        return !material->dialect->principled || found_map(material, MTL_MAP_PM);
    if (slot == MTL_BUMP && found_map(material, MTL_NORM))
        return true;
    return (slot == MTL_NORM || slot == MTL_BUMP) && material->maps[slot]->placement.strength == 0;
}

static bool placed_alike(const rst_map *a, const rst_map *b) {
    return a->scale[0] == b->scale[0] && a->scale[1] == b->scale[1] &&
           a->offset[0] == b->offset[0] && a->offset[1] == b->offset[1];
}

// Naming the colour map as the opacity map asks for its alpha, which applies anyway.
static const mtl_map *separate_mask(const mtl_material *material) {
    const mtl_map *colors = found_map(material, MTL_MAP_KD), *mask = found_map(material, MTL_MAP_D);
    bool is_alpha = mask && (!mask->use.has_channel || mask->use.channel == RST_CHANNEL_ALPHA);
    return colors && is_alpha && strcmp(colors->path, mask->path) == 0 ? NULL : mask;
}

static void describe_use(const mtl_material *material, mtl_slot slot, texture_use *use) {
    use->role = slot == MTL_MAP_KD   ? TEXTURE_COLOR_AND_ALPHA
                : slot <= MTL_MAP_KE ? TEXTURE_COLOR
                : slot == MTL_MAP_D  ? TEXTURE_OPACITY
                : slot == MTL_BUMP   ? TEXTURE_BUMP
                                     : TEXTURE_DATA;
    if (slot <= MTL_MAP_KE || slot == MTL_NORM) { // a texel is more than one number
        use->has_channel = false;
        use->channel = RST_CHANNEL_DEFAULT;
    }
    use->may_be_art = slot == MTL_MAP_KD || slot == MTL_MAP_KE || slot == MTL_MAP_D;
    use->may_cut = (slot == MTL_MAP_KD || slot == MTL_MAP_D) && rst_transparency_of(material) <= 0;
    const mtl_map *mask = slot == MTL_MAP_KD ? separate_mask(material) : NULL;
    if (!mask)
        return;
    use->role = TEXTURE_COLOR;
    use->may_cut = false;
    if (placed_alike(&mask->placement, &material->maps[slot]->placement)) {
        use->mask_path = mask->path;
        use->mask_use = &mask->use;
    }
}

static bool repeats_color_map(const mtl_material *material, mtl_slot slot) {
    const mtl_map *colors = found_map(material, MTL_MAP_KD);
    return (slot == MTL_MAP_KS || slot == MTL_MAP_KE) && colors &&
           strcmp(colors->path, material->maps[slot]->path) == 0;
}

// Maps that the frames will not use are found all the same, so that they get the same materials.
static void request_maps(texture_batch *batch, mtl_material *material, const char *obj_path) {
    mtl_map **maps = material->maps;
    for (mtl_slot slot = 0; slot < MTL_SLOTS; slot++)
        if (maps[slot] && !is_needless(material, slot))
            find_map(batch->load, maps[slot], material->library_path, obj_path);
    for (mtl_slot slot = 0; slot < MTL_SLOTS; slot++)
        if (maps[slot])
            describe_use(material, slot, &maps[slot]->use);
    for (mtl_slot slot = 0; slot < MTL_SLOTS; slot++) {
        if (!found_map(material, slot) || (slot == MTL_MAP_D && !separate_mask(material)))
            continue;
        mtl_map *map = maps[slot];
        map->left_out = !rst_wants_map(batch->load, slot == MTL_MAP_KD || slot == MTL_MAP_D);
        if (!map->left_out)
            map->request = repeats_color_map(material, slot)
                               ? maps[MTL_MAP_KD]->request
                               : rst_batch_request_use(batch, map->path, map->use);
    }
}

static bool follows_uvs(const rst_map *map) {
    return map->scale[0] == 1 && map->scale[1] == 1 && map->offset[0] == floorf(map->offset[0]) &&
           map->offset[1] == floorf(map->offset[1]);
}

void rst_request_maps(texture_batch *batch, mtl_material *material, const char *obj_path,
                      triangle_range users) {
    if (!material->maps_requested)
        request_maps(batch, material, obj_path);
    material->maps_requested = true;
    for (mtl_slot slot = 0; slot < MTL_SLOTS && users.first < users.end; slot++) {
        const mtl_map *map = material->maps[slot];
        triangle_range *added = map && map->request && follows_uvs(&map->placement)
                                    ? rst_loader_allocate(batch->load, sizeof *added)
                                    : NULL;
        if (added) {
            users.next = map->request->users;
            *added = users;
            map->request->users = added;
        }
    }
}

// ---- Tiles

// Where a name has <UDIM> or <UVTILE>, or NULL.
static const char *find_token(const mtl_map *map) {
    for (const char *at = map ? strchr(map->file, '<') : NULL; at; at = strchr(at + 1, '<'))
        if (ascii_after(at, "<udim>") || ascii_after(at, "<uvtile>"))
            return at;
    return NULL;
}

bool rst_has_tiles(const mtl_material *material) {
    bool tiled = false;
    for (mtl_slot slot = 0; material && slot < MTL_SLOTS; slot++)
        tiled |= find_token(material->maps[slot]) != NULL;
    return tiled;
}

// A tile's picture is clamped, or its far edge would show at the seam with the next.
static mtl_map *map_for_tile(loader *load, const mtl_map *map, int u, int v) {
    mtl_map *copy = map ? rst_loader_allocate(load, sizeof *copy) : NULL;
    if (!copy)
        return NULL;
    *copy = (mtl_map){map->file, map->line, map->placement,
                      .use = {.has_channel = map->use.has_channel, .channel = map->use.channel}};
    const char *token = find_token(map);
    if (!token)
        return copy;
    int before = (int)(token - map->file);
    const char *after = strchr(token, '>') + 1;
    copy->file =
        ascii_after(token, "<udim>")
            ? rst_loader_format(load, "%.*s%d%s", before, map->file, 1001 + u + TILES_ALONG_U * v,
                                after)
            : rst_loader_format(load, "%.*su%d_v%d%s", before, map->file, u + 1, v + 1, after);
    copy->placement.offset[0] -= (float)u;
    copy->placement.offset[1] -= (float)v;
    copy->placement.clamp = true;
    return copy->file ? copy : NULL;
}

mtl_material *rst_material_for_tile(loader *load, mtl_material *material, int tile) {
    if (!material->tiles)
        material->tiles = rst_loader_allocate(load, TILE_COUNT * sizeof *material->tiles);
    if (!material->tiles || material->tiles[tile])
        return material->tiles ? material->tiles[tile] : NULL;
    mtl_material *copy = material->tiles[tile] = rst_loader_allocate(load, sizeof *copy);
    if (!copy)
        return NULL;
    *copy = *material;
    copy->maps_requested = false;
    copy->made = NULL;
    for (mtl_slot slot = 0; slot < MTL_SLOTS; slot++)
        copy->maps[slot] =
            map_for_tile(load, material->maps[slot], tile % TILES_ALONG_U, tile / TILES_ALONG_U);
    return copy;
}
