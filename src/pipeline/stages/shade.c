// The fragment stage of a scene's surfaces:
//
//   base  = diffuse * its map * vertex colour
//   color = base * (ambient + sum of N.L) + specular * its map * sum of (N.H)^shininess + emission
#include "pipeline/stages/shade.h"

#include "pipeline/stages/light.h"
#include "pipeline/stages/sample.h"
#include "scene/texture.h"

// What a batch's loops hand on to each other.
typedef struct shading {
    sampler maps;
    filtered texels[BATCH_VECTORS];
    batch_row diffuse[3], specular[3];
    vf sunlight[BATCH_VECTORS], shininess[BATCH_VECTORS];
    batch *fragments;
    const frame_state *frame;
    const surface *look;
    int vectors;
} shading;

static void normalize_normals(const shading *work) {
    batch_row *normals = &work->fragments->slot[work->look->normal];
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        store_rows(normals, i, v3_normalize(load_rows(normals, i)));
}

// The map holds a normal in the frame of the tangent, the bitangent and the surface's own normal.
static void bend_normals(shading *work) {
    batch_row *normals = &work->fragments->slot[work->look->normal];
    batch_row *tangents = &work->fragments->slot[work->look->tangent];
    float strength = work->look->normal_map->strength;
    sample_map(&work->maps, work->look->normal_map, work->texels);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i), along_u = load_rows(tangents, i);
        store_rows(tangents, i,
                   v3_normalize(v3_sub(along_u, v3_scale(normal, v3_dot(normal, along_u)))));
    }
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i), tangent = load_rows(tangents, i),
           mapped = raw_channels(work->texels[i]);
        v3 bent = v3_add(
            v3_scale(tangent, (mapped.x - 0.5F) * strength),
            v3_scale(v3_cross(normal, tangent), (mapped.y - 0.5F) * strength * tangents[3][i]));
        store_rows(normals, i, v3_normalize(v3_add(bent, v3_scale(normal, mapped.z - 0.5F))));
    }
}

static void find_shininess(shading *work) {
    const rst_map *map = work->look->shininess_map;
    if (map)
        sample_map(&work->maps, map, work->texels);
    vf shininess = shininess_of(work->look);
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        work->shininess[i] =
            map ? vf_max(shininess * low_channel(work->texels[i].green_alpha), vf_all(1))
                : shininess;
}

INLINE void store_light(shading *work, int i, light_sum sum, const lighting *lights, reflection sun,
                        bool shiny) {
    if (work->look->shadow != NO_SLOT)
        sun = (reflection){sun.diffuse * work->sunlight[i], sun.highlight * work->sunlight[i]};
    if (lights->has_sun)
        add_light(&sum, &lights->lamps[0], sun, shiny);
    store_rows(work->diffuse, i, sum.diffuse);
    if (shiny)
        store_rows(work->specular, i, sum.specular);
}

INLINE void light_fragments(shading *work, bool shiny) {
    batch *fragments = work->fragments;
    lighting lights = work->frame->lights;
    batch_row *normals = &fragments->slot[work->look->normal];
    batch_row *positions = lights.has_positional ? &fragments->slot[work->look->position] : normals;
    lamp sun = lights.has_sun ? lights.lamps[0] : (lamp){0};
    sun.positional = false;
    batch_row *toward_eye = work->specular; // until the sums take its place
    for (int i = 0, vectors = work->vectors; shiny && i < vectors; i++)
        store_rows(toward_eye, i,
                   v3_normalize(eye_ray(&work->frame->view, fragments->x[i], fragments->y[i])));
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        lit_point point = {.position = load_rows(positions, i), .normal = load_rows(normals, i)};
        if (shiny) {
            point.toward_eye = load_rows(toward_eye, i);
            point.shininess = work->shininess[i];
        }
        store_light(work, i, light_without_sun(&lights, &point, shiny), &lights,
                    reflect(&sun, &point, shiny), shiny);
    }
}

static void take_vertex_light(shading *work) {
    batch_row *slots = &work->fragments->slot[work->look->vertex_light];
    for (int i = 0; i < work->vectors; i++)
        store_light(work, i, (light_sum){load_rows(slots, i), load_rows(slots + 3, i)},
                    &work->frame->lights, (reflection){slots[6][i], slots[7][i]}, true);
}

static void find_light(shading *work) {
    const surface *look = work->look;
    if (look->shadow != NO_SLOT)
        sample_shadows(work->frame->shadows, &work->fragments->slot[look->shadow], work->vectors,
                       work->sunlight);
    if (look->vertex_light != NO_SLOT) {
        take_vertex_light(work);
    } else if (look->shiny) {
        find_shininess(work);
        light_fragments(work, true);
    } else {
        light_fragments(work, false);
    }
}

// One term of the colour: a material's constant, times its map and some light where there are any.
INLINE void add_term(shading *work, const float constant[3], const rst_map *map, batch_row *light,
                     bool first) {
    batch_row *color = work->fragments->color;
    v3 factor = v3_all(constant);
    bool is_linear = map && map->texture->linear;
    if (map)
        sample_map(&work->maps, map, work->texels);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 term = light ? v3_multiply(factor, load_rows(light, i)) : factor;
        if (map)
            term = v3_multiply(term, linear_color(work->texels[i], is_linear));
        store_rows(color, i, first ? term : v3_add(load_rows(color, i), term));
    }
}

static void apply_vertex_colors(const shading *work) {
    batch_row *color = work->fragments->color, *given = &work->fragments->slot[work->look->color];
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_multiply(load_rows(color, i), load_rows(given, i)));
}

static void find_color(shading *work) {
    const surface *look = work->look;
    const rst_material *material = look->material;
    add_term(work, material->diffuse, look->diffuse_map, look->lit ? work->diffuse : NULL, true);
    if (look->color != NO_SLOT)
        apply_vertex_colors(work);
    if (look->shiny)
        add_term(work, material->specular, look->specular_map, work->specular, false);
    if (look->glows)
        add_term(work, material->emission, look->emission_map, NULL, false);
}

// Each of the two triangles on an edge inks its half of the line.
static void ink_edges(const shading *work) {
    batch_row *color = work->fragments->color, *edges = &work->fragments->slot[work->look->edges];
    float reach = work->frame->params.line_width / 2 + 0.5F;
    for (int i = 0; i < work->vectors; i++) {
        vf distance = vf_min(vf_min(edges[0][i], edges[1][i]), edges[2][i]);
        vf paper = 1.0F - 0.85F * vf_clamp(reach - distance, 0, 1);
        store_rows(color, i, v3_scale(load_rows(color, i), paper * paper));
    }
}

static void find_opacity(shading *work) {
    const surface *look = work->look;
    if (look->alpha_map)
        sample_map(&work->maps, look->alpha_map, work->texels);
    for (int i = 0; i < work->vectors; i++) {
        vf alpha = vf_all(1 - look->material->params.transparency);
        if (look->alpha_map)
            alpha *= opacity_of(work->texels[i], look->alpha_in_green);
        if (look->color != NO_SLOT)
            alpha *= work->fragments->slot[look->color + 3][i];
        work->fragments->color[3][i] = alpha;
    }
}

static void encode_colors(batch *fragments) {
    for (int i = 0, vectors = vectors_in(fragments); i < vectors; i++)
        fragments->pixels[i] = encode_opaque(load_rows(fragments->color, i));
}

void shade_batch(tile_state *tile, const surface *look) {
    shading work;
    work.fragments = &tile->batch;
    work.frame = tile->frame;
    work.look = look;
    work.vectors = vectors_in(&tile->batch);
    begin_sampling(&work.maps, &tile->batch, 0, tile->frame->params.filter);

    if (look->normal != NO_SLOT)
        normalize_normals(&work);
    if (look->tangent != NO_SLOT)
        bend_normals(&work);
    if (!shows_materials(tile->frame->params.shading)) {
        inspect_batch(tile, look);
        return;
    }
    if (look->lit)
        find_light(&work);
    find_color(&work);
    if (look->edges != NO_SLOT)
        ink_edges(&work);
    if (look->opacity == BLENDED)
        find_opacity(&work);
    else
        encode_colors(&tile->batch);
}
