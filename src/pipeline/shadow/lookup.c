// How much of a light reaches each fragment: chooses among its maps, and reads them.
#include "pipeline/shadow/lookup.h"

#include "pipeline/shadow/filter.h"

static void read_sun_map(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight) {
    vf cosines[BATCH_VECTORS];
    for (int i = 0; (map->soft.texels || map->glass.texels) && i < vectors; i++)
        cosines[i] = sunlight[i];
    filter_sharply(map, position, vectors, sunlight);
    if (map->soft.texels)
        soften(map, position, cosines, vectors, sunlight);
    if (map->glass.texels)
        dim_behind_glass(map, position, cosines, vectors, sunlight);
}

// Toward its rim, a map fades into the wider one. A point is lifted off its face only enough for
// the finest map, so for each wider one it is moved toward the sun.
void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight) {
    if (!map->wider) {
        read_sun_map(map, position, vectors, sunlight);
        return;
    }
    batch_row outside[3];
    vf wider[BATCH_VECTORS], own_share[BATCH_VECTORS];
    float half = (float)map->width / 2;
    for (int i = 0; i < vectors; i++) {
        vf out = vf_max(vf_abs(position[0][i] - half), vf_abs(position[1][i] - half)) / half;
        own_share[i] = vf_clamp((0.9F - out) * 8.0F, 0, 1);
        outside[0][i] = position[0][i] * map->to_wider[0] + map->to_wider[1];
        outside[1][i] = position[1][i] * map->to_wider[0] + map->to_wider[2];
        outside[2][i] = position[2][i] + (2.9F * rise_per_texel(map->wider, sunlight[i]) +
                                          map->wider->steps_per_texel);
        wider[i] = vf_select(vf_less(own_share[i], vf_all(1)), sunlight[i], vf_all(0));
        sunlight[i] = vf_select(vf_less(vf_all(0), own_share[i]), sunlight[i], vf_all(0));
    }
    read_sun_map(map, position, vectors, sunlight);
    sample_shadows(map->wider, outside, vectors, wider);
    for (int i = 0; i < vectors; i++)
        sunlight[i] = sunlight[i] * own_share[i] + wider[i] * (1.0F - own_share[i]);
}

// The first axis that is at least as long as the others, twice, plus 1 where it points down.
INLINE vi face_toward(v3 ray) {
    vf x = vf_abs(ray.x), y = vf_abs(ray.y), z = vf_abs(ray.z);
    vi along_y_or_z = vi_select(vf_less(y, z), 4 - ((vi)ray.z >> 31), 2 - ((vi)ray.y >> 31));
    return vi_select(vf_less(x, vf_max(y, z)), along_y_or_z, -((vi)ray.x >> 31));
}

static void read_face(const shadow_map *map, int face, batch_row rays[3], const vi *faces,
                      int vectors, vf *light) {
    batch_row position[3];
    vf found[BATCH_VECTORS];
    float middle = (float)map->width / 2, focal = middle / (float)CUBE_FACE_TANGENT;
    int axis = face / 2;
    for (int i = 0; i < vectors; i++) {
        vf distance = vf_abs(rays[axis][i]), scale = focal / distance;
        position[0][i] = rays[(axis + 1) % 3][i] * scale + middle;
        position[1][i] = rays[(axis + 2) % 3][i] * scale + middle;
        position[2][i] = (DEPTH_STEPS + 2.0F) - distance * (DEPTH_STEPS / map->reach);
        found[i] = vf_select(vi_equal(faces[i], vi_all(face)), vf_all(1), vf_all(0));
    }
    filter_sharply(map, position, vectors, found);
    for (int i = 0; i < vectors; i++)
        light[i] = vf_select(vi_equal(faces[i], vi_all(face)), found[i], light[i]);
}

// As under the sun, a point is lifted off its face by the filter's reach, which grows with
// distance.
void sample_lamp_shadow(const frame_state *frame, const lamp_shadow *shadow, batch_row position[3],
                        batch_row normal[3], int vectors, vf *light) {
    batch_row rays[3];
    vi faces[BATCH_VECTORS];
    vi seen = vi_all(0);
    v3 source = v3_all(frame->lights.lamps[shadow->lamp].position);
    for (int i = 0; i < vectors; i++) {
        v3 ray = v3_sub(load_rows(position, i), source);
        vf texel =
            vf_max(vf_abs(ray.x), vf_max(vf_abs(ray.y), vf_abs(ray.z))) * shadow->texel_angle;
        ray = v3_add(ray, v3_scale(load_rows(normal, i), 3.5F * texel));
        store_rows(rays, i, ray);
        faces[i] = face_toward(ray);
        seen |= vi_all(1) << faces[i];
        light[i] = vf_all(1);
    }
    for (int face = 0; face < CUBE_FACES; face++)
        if (shadow->faces[face] && sign_bits(seen << (31 - face)))
            read_face(shadow->faces[face], face, rays, faces, vectors, light);
}
