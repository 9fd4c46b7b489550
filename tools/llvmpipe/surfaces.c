#include "surfaces.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"

#include <string.h>

typedef struct uploaded_texture {
    const rst_texture *source;
    bool is_color, clamp;
    GLuint name;
    uint8_t least_alpha;
} uploaded_texture;

// ---- Textures

static void set_sampling(rst_filter filter, bool clamp) {
    GLint near = filter == RST_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    GLint wrap = clamp ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, near);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    filter == RST_FILTER_TRILINEAR ? GL_LINEAR_MIPMAP_LINEAR : near);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
}

static bool upload_texture(uploaded_texture *texture, rst_filter filter, rst_error *error) {
    rst_image *image = rst_texture_get_image(texture->source, error);
    if (!image)
        return false;
    int width = rst_image_width(image), height = rst_image_height(image);
    glGenTextures(1, &texture->name);
    glBindTexture(GL_TEXTURE_2D, texture->name);
    glTexImage2D(GL_TEXTURE_2D, 0, texture->is_color ? GL_SRGB8_ALPHA8 : GL_RGBA8, width, height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    texture->least_alpha = UINT8_MAX;
    for (int y = 0; y < height; y++) {
        const uint8_t *row = rst_image_row(image, height - 1 - y);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
        for (int x = 0; x < width; x++)
            if (row[4 * x + 3] < texture->least_alpha)
                texture->least_alpha = row[4 * x + 3];
    }
    rst_image_destroy(&image);
    glGenerateMipmap(GL_TEXTURE_2D);
    set_sampling(filter, texture->clamp);
    return true;
}

// Completes `wanted` from the cache, uploading it on first use.
static bool find_texture(surface_cache *cache, uploaded_texture *wanted, rst_error *error) {
    for (size_t i = 0; i < cache->texture_count; i++) {
        const uploaded_texture *known = &cache->textures[i];
        if (known->source == wanted->source && known->is_color == wanted->is_color &&
            known->clamp == wanted->clamp) {
            *wanted = *known;
            return true;
        }
    }
    if (!rst_reserve(&cache->textures, &cache->texture_capacity, cache->texture_count + 1,
                     sizeof *wanted))
        return rst_fail_memory(error);
    if (!upload_texture(wanted, cache->params->filter, error))
        return false;
    cache->textures[cache->texture_count++] = *wanted;
    return true;
}

// ---- Features

static bool map_matters(int map, unsigned features, rst_maps allowed) {
    if (map == MAP_DIFFUSE || map == MAP_OPACITY)
        return allowed != RST_MAPS_NONE;
    bool for_highlight = map == MAP_SPECULAR || map == MAP_SHININESS;
    return allowed == RST_MAPS_ALL && features & (for_highlight ? FEATURE_HIGHLIGHT : FEATURE_LIT);
}

// An opacity map takes the place of the diffuse map's alpha, which comes before it.
static unsigned with_alpha_from(unsigned features, int map, const uploaded_texture *texture) {
    if (map == MAP_OPACITY && texture->least_alpha == UINT8_MAX)
        features |= FEATURE_OPACITY_IN_GREEN;
    bool cuts = map == MAP_OPACITY || (map == MAP_DIFFUSE && texture->least_alpha < 128);
    return cuts && !(features & FEATURE_BLEND) ? features | FEATURE_CUT_OUT : features;
}

static bool add_maps(surface *made, surface_uniforms *values, surface_cache *cache,
                     const rst_material_params *material, rst_error *error) {
    const rst_map *maps[MAP_COUNT] = {
        [MAP_DIFFUSE] = &material->diffuse_map,   [MAP_OPACITY] = &material->opacity_map,
        [MAP_SPECULAR] = &material->specular_map, [MAP_SHININESS] = &material->shininess_map,
        [MAP_EMISSION] = &material->emission_map, [MAP_NORMAL] = &material->normal_map,
    };
    for (int i = 0; i < MAP_COUNT; i++) {
        const rst_map *map = maps[i];
        if (!map->texture || !map_matters(i, made->features, cache->params->maps))
            continue;
        uploaded_texture texture = {
            .source = map->texture,
            .is_color = i == MAP_DIFFUSE || i == MAP_SPECULAR || i == MAP_EMISSION,
            .clamp = map->clamp,
        };
        if (!find_texture(cache, &texture, error))
            return false;
        made->textures[i] = texture.name;
        made->features = with_alpha_from(made->features | 1U << i, i, &texture);

        memcpy(values->map_placement[i], map->scale, sizeof map->scale);
        memcpy(values->map_placement[i] + 2, map->offset, sizeof map->offset);
        if (map->scale[0] != 1 || map->scale[1] != 1 || map->offset[0] != 0 || map->offset[1] != 0)
            made->features |= FEATURE_MOVED_MAPS;
    }
    return true;
}

// ---- Surfaces

GLuint create_uniforms(const void *data, size_t size) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_UNIFORM_BUFFER, buffer);
    glBufferData(GL_UNIFORM_BUFFER, (GLsizeiptr)size, data, GL_DYNAMIC_DRAW);
    return buffer;
}

static bool complete(surface *made, const surface_uniforms *values, surface_cache *cache,
                     rst_error *error) {
    if (!cache->programs[made->features])
        cache->programs[made->features] = compile_program(made->features, error);
    made->program = cache->programs[made->features];
    made->uniforms = create_uniforms(values, sizeof *values);
    return made->program != 0;
}

static void store_linear(float out[4], rst_color color, float fourth) {
    out[0] = (float)rst_srgb_to_linear(color.r);
    out[1] = (float)rst_srgb_to_linear(color.g);
    out[2] = (float)rst_srgb_to_linear(color.b);
    out[3] = fourth;
}

bool surface_create(surface *made, surface_cache *cache, const rst_material *material,
                    bool has_colors, rst_error *error) {
    float grey = has_colors ? 1 : 0.8F;
    rst_material_params described = material ? *rst_material_describe(material)
                                             : (rst_material_params){.diffuse = {grey, grey, grey}};
    rst_color specular = described.specular;
    bool lit = cache->params->shading == RST_SHADING_PHONG;
    bool shines = lit && specular.r + specular.g + specular.b > 0;
    *made = (surface){.features = (lit ? FEATURE_LIT : 0) | (shines ? FEATURE_HIGHLIGHT : 0) |
                                  (has_colors ? FEATURE_COLORS : 0) |
                                  (described.transparency > 0 ? FEATURE_BLEND : 0)};

    surface_uniforms values = {0};
    store_linear(values.diffuse, described.diffuse, 1 - described.transparency);
    store_linear(values.specular, specular, described.shininess);
    store_linear(values.emission, described.emission, described.normal_map.strength);
    return add_maps(made, &values, cache, &described, error) &&
           complete(made, &values, cache, error);
}

bool surface_create_plain(surface *made, surface_cache *cache, rst_error *error) {
    *made = (surface){0};
    return complete(made, &(surface_uniforms){0}, cache, error);
}

void surface_bind(const surface *bound) {
    glUseProgram(bound->program);
    glBindBufferBase(GL_UNIFORM_BUFFER, BINDING_SURFACE, bound->uniforms);
    for (int map = 0; map < MAP_COUNT; map++) {
        if (bound->textures[map]) {
            glActiveTexture(GL_TEXTURE0 + map);
            glBindTexture(GL_TEXTURE_2D, bound->textures[map]);
        }
    }
}
