// The rest of the vertex stage, put off until a triangle is known to be visible: each attribute
// that its surface needs, at the three corners and in world space.
#include "pipeline/fragment/planes.h"
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"
#include "pipeline/shadow/lookup.h"

// A group's geometry in the world. Normals are turned toward the side that the viewer sees.
typedef struct corners {
    v3 position[3], edge[2];
    v3 normal[3], face;
    vf u[3], v[3];
} corners;

INLINE void set_v3(const plane_writer *to, int slot, const v3 values[3]) {
    set_varying(to, slot, (vf[]){values[0].x, values[1].x, values[2].x});
    set_varying(to, slot + 1, (vf[]){values[0].y, values[1].y, values[2].y});
    set_varying(to, slot + 2, (vf[]){values[0].z, values[1].z, values[2].z});
}

INLINE void set_constant_v3(const plane_writer *to, int slot, v3 value) {
    set_constant(to, slot, value.x);
    set_constant(to, slot + 1, value.y);
    set_constant(to, slot + 2, value.z);
}

INLINE v3 turn_normal(const placement *placed, v3 normal) {
    const float(*matrix)[3] = placed->normal_to_world;
    if (!placed->turns_normals)
        return normal;
    return v3_normalize((v3){row_times_direction(matrix[0], normal),
                             row_times_direction(matrix[1], normal),
                             row_times_direction(matrix[2], normal)});
}

// Edges are taken before the transform, which would round away the detail of a far-off triangle.
static void find_positions(const group *triangles, const placement *placed, vf facing,
                           corners *at) {
    v3 local[3], edges[2];
    corner_points(triangles, triangles->from->cluster->position, local);
    for (int k = 0; k < 3; k++)
        at->position[k] = v3_transform(placed->to_world, local[k]);
    for (int k = 0; k < 2; k++) {
        edges[k] = v3_sub(local[k + 1], local[0]);
        at->edge[k] = (v3){row_times_direction(placed->to_world[0], edges[k]),
                           row_times_direction(placed->to_world[1], edges[k]),
                           row_times_direction(placed->to_world[2], edges[k])};
    }
    v3 face = v3_normalize(v3_cross(v3_rescale(edges[0]), v3_rescale(edges[1])));
    at->face = v3_scale(turn_normal(placed, face), facing);
}

INLINE void find_normals(const group *triangles, const placement *placed, vf facing, corners *at,
                         bool flat) {
    const cluster *from = triangles->from->cluster;
    if (flat || !from->normal) {
        at->normal[0] = at->normal[1] = at->normal[2] = at->face;
        return;
    }
    corner_points(triangles, from->normal, at->normal);
    for (int k = 0; k < 3; k++) {
        v3 given = at->normal[k];
        at->normal[k] = v3_scale(turn_normal(placed, given), facing);
        if (from->lacks_normals)
            at->normal[k] =
                v3_select(vf_equal(v3_dot(given, given), vf_all(0)), at->face, at->normal[k]);
    }
}

// Lines and points have no face, and count as facing the eye. A point's normal is turned that way
// too, as a face's is: those of scans seldom agree on a side.
static void find_stroke_normals(const frame_state *frame, const group *triangles, corners *at) {
    const tile_cluster *from = triangles->from;
    at->face = v3_normalize(toward_eye_from(&frame->view, at->position[0]));
    find_normals(triangles, from->placed, vf_all(1), at, false);
    for (int k = 0; from->primitive == RST_POINTS && k < 3; k++)
        at->normal[k] = v3_select(vf_less(v3_dot(at->normal[k], at->face), vf_all(0)),
                                  v3_scale(at->normal[k], vf_all(-1)), at->normal[k]);
}

// A mesh that has no second UVs uses its first for both.
INLINE void find_uvs(const group *triangles, int set, vf u[3], vf v[3]) {
    static const vertex_row no_uvs[2];
    const cluster *from = triangles->from->cluster;
    const vertex_row *uv = set && from->uv2 ? from->uv2 : from->uv ? from->uv : no_uvs;
    corner_values(triangles, uv[0], u);
    corner_values(triangles, uv[1], v);
}

// The other set is an affine function of the first, unless that has no area.
static void set_other_uvs(const group *triangles, const plane_writer *to, const surface *look,
                          corners *at) {
    vf other[2][3];
    find_uvs(triangles, !look->uv_set, other[0], other[1]);
    vf u1 = at->u[1] - at->u[0], u2 = at->u[2] - at->u[0], v1 = at->v[1] - at->v[0],
       v2 = at->v[2] - at->v[0];
    vf area = u1 * v2 - u2 * v1;
    vf scale = vf_select(vf_less(vf_all(1e-30F), vf_abs(area)), 1.0F / area, vf_all(0));
    for (int axis = 0; axis < 2; axis++) {
        vf step1 = other[axis][1] - other[axis][0], step2 = other[axis][2] - other[axis][0];
        set_varying(to, look->other_uv + axis, other[axis]);
        set_constant(to, look->other_slopes + axis, (step1 * v2 - step2 * v1) * scale);
        set_constant(to, look->other_slopes + 2 + axis, (step2 * u1 - step1 * u2) * scale);
    }
    if (look->normal_map && look->normal_map->uv_set != look->uv_set) { // for the tangent
        memcpy(at->u, other[0], sizeof at->u);
        memcpy(at->v, other[1], sizeof at->v);
    }
}

// On a back face T and the bitangent are negated with N, and a mirror turns the bitangent over.
static void set_own_tangents(const group *triangles, const plane_writer *to, int slot) {
    const float(*matrix)[4] = triangles->from->placed->to_world;
    const vertex_row *given = triangles->from->cluster->tangent;
    v3 tangents[3];
    vf senses[3];
    corner_points(triangles, given, tangents);
    corner_values(triangles, given[3], senses);
    for (int k = 0; k < 3; k++) {
        v3 turned = {row_times_direction(matrix[0], tangents[k]),
                     row_times_direction(matrix[1], tangents[k]),
                     row_times_direction(matrix[2], tangents[k])};
        tangents[k] = v3_scale(v3_normalize(v3_rescale(turned)), to->basis.facing);
    }
    v3 across = v3_cross(v3_rescale(v3_all(matrix[0])), v3_rescale(v3_all(matrix[1])));
    vf sense = senses[0] * to->basis.facing * v3_dot(across, v3_all(matrix[2]));
    set_v3(to, slot, tangents);
    set_constant(to, slot + 3, vf_select(vf_less(sense, vf_all(0)), vf_all(-1), vf_all(1)));
}

// dP/du, and whether cross(N, T) points along dP/dv. Negating T with N on a back face, and keeping
// the bitangent's sense, negates the bent normal too.
static void set_tangent(const plane_writer *to, int slot, const corners *at) {
    vf u1 = at->u[1] - at->u[0], u2 = at->u[2] - at->u[0], v1 = at->v[1] - at->v[0],
       v2 = at->v[2] - at->v[0];
    vf area = u1 * v2 - u2 * v1, one = vf_all(1), zero = vf_all(0);
    vf sense = vf_select(vf_less(area, zero), -one, vf_select(vf_less(zero, area), one, zero));
    v3 along_u = v3_rescale(v3_sub(v3_scale(at->edge[0], v2), v3_scale(at->edge[1], v1)));
    v3 along_v = v3_rescale(v3_sub(v3_scale(at->edge[1], u1), v3_scale(at->edge[0], u2)));
    v3 normal = v3_add(v3_add(at->normal[0], at->normal[1]), at->normal[2]);
    vf handedness = v3_dot(v3_cross(normal, along_u), along_v);
    set_constant_v3(to, slot, v3_scale(along_u, sense * to->basis.facing));
    set_constant(to, slot + 3, vf_select(vf_less(handedness, zero), -one, one));
}

static void set_shadow_position(const frame_state *frame, const plane_writer *to, int slot,
                                const corners *at) {
    v3 lifted[3];
    for (int k = 0; k < 3; k++)
        lifted[k] = shadow_position(frame, at->position[k], at->face, at->normal[k]);
    set_v3(to, slot, lifted);
}

// The light at one point, in the order of the slots.
INLINE void light_point(const frame_state *frame, const surface *look, v3 position, v3 normal,
                        vf light[VERTEX_LIGHT_SLOTS]) {
    const lighting *lights = &frame->lights;
    v3 diffuse = ambient_light(lights, normal), specular = {0};
    v3 toward_eye = look->shiny ? v3_normalize(toward_eye_from(&frame->view, position)) : normal;
    light[SUN_DIFFUSE] = light[SUN_SPECULAR] = vf_all(0);
    for (int i = 0; i < lights->count; i++) {
        beam arriving = beam_at(&lights->lamps[i], position);
        vf lit = diffuse_term(arriving, normal), highlight = vf_all(0);
        if (look->shiny)
            highlight =
                specular_term(arriving, alignment_of(arriving, normal, toward_eye, vf_all(1)),
                              shininess_of(look));
        if (i == 0 && lights->has_sun) { // kept apart, because a shadow may yet take it away
            light[SUN_DIFFUSE] = lit;
            light[SUN_SPECULAR] = highlight;
        } else {
            diffuse = add_light(diffuse, &lights->lamps[i], lit);
            specular = add_light(specular, &lights->lamps[i], highlight);
        }
    }
    memcpy(light + DIFFUSE_SUM, &diffuse, sizeof diffuse);
    memcpy(light + SPECULAR_SUM, &specular, sizeof specular);
}

// Gouraud shading lights the corners, and flat shading the middle of the face.
static void set_vertex_light(const frame_state *frame, const plane_writer *to, const surface *look,
                             const corners *at) {
    vf light[3][VERTEX_LIGHT_SLOTS];
    if (frame->params.shading == RST_SHADING_FLAT) {
        v3 middle = v3_scale(v3_add(v3_add(at->position[0], at->position[1]), at->position[2]),
                             vf_all(1.0F / 3));
        light_point(frame, look, middle, at->normal[0], light[0]);
        for (int i = 0; i < VERTEX_LIGHT_SLOTS; i++)
            set_constant(to, look->vertex_light + i, light[0][i]);
        return;
    }
    for (int k = 0; k < 3; k++)
        light_point(frame, look, at->position[k], at->normal[k], light[k]);
    for (int i = 0; i < VERTEX_LIGHT_SLOTS; i++)
        set_varying(to, look->vertex_light + i, (vf[]){light[0][i], light[1][i], light[2][i]});
}

// A corner's barycentric plane is 0 on the opposite edge. Scaled to a slope of 1, it is the
// distance.
static void set_edge_distances(const plane_writer *to, int slot) {
    for (int k = 0; k < 3; k++) {
        vf values[3] = {0};
        values[k] = vf_all(1);
        set_varying(to, slot + k, values);
        plane *made = &to->planes->slots[slot + k];
        vf scale =
            (1.0F / SUBPIXELS) / vf_sqrt(made->per_x * made->per_x + made->per_y * made->per_y);
        *made = (plane){made->value * scale, made->per_x * scale, made->per_y * scale};
    }
}

// A pixel of a curved surface reflects many directions, as a rougher flat one would. Without that,
// small highlights sparkle.
static void set_bending(const plane_writer *to, int slot, const v3 normals[3]) {
    const basis *b = &to->basis;
    v3 step1 = v3_sub(normals[1], normals[0]), step2 = v3_sub(normals[2], normals[0]);
    v3 across = v3_add(v3_scale(step1, b->corner1.per_x), v3_scale(step2, b->corner2.per_x));
    v3 down = v3_add(v3_scale(step1, b->corner1.per_y), v3_scale(step2, b->corner2.per_y));
    vf most = vf_sqrt(vf_max(v3_dot(across, across), v3_dot(down, down)));
    set_constant(to, slot, vf_clamp(most * (SUBPIXELS / 2.0F) / b->inverse_w.value, 0, 0.3F));
}

static void set_from_rows(const group *triangles, const plane_writer *to, int slot,
                          const vertex_row *rows, int count) {
    for (int i = 0; i < count; i++) {
        vf values[3];
        corner_values(triangles, rows[i], values);
        set_varying(to, slot + i, values);
    }
}

void set_attributes(const frame_state *frame, const group *triangles, const plane_writer *to) {
    const tile_cluster *from = triangles->from;
    const surface *look = &frame->surfaces[from->surface];
    const placement *placed = from->placed;
    bool flat = frame->params.shading == RST_SHADING_FLAT;
    bool uses_normals = look->normal != NO_SLOT || look->vertex_light != NO_SLOT;
    bool uses_positions = look->position != NO_SLOT || look->shadow != NO_SLOT ||
                          look->tangent != NO_SLOT || look->vertex_light != NO_SLOT;

    corners at;
    bool stroke = from->cluster->primitive != RST_TRIANGLES;
    if (uses_positions || (uses_normals && (flat || stroke || from->cluster->lacks_normals)))
        find_positions(triangles, placed, to->basis.facing, &at);
    else
        at.face = (v3){0};
    if (uses_normals && stroke)
        find_stroke_normals(frame, triangles, &at);
    else if (uses_normals)
        find_normals(triangles, placed, to->basis.facing, &at, flat);

    if (look->uv != NO_SLOT) {
        find_uvs(triangles, look->uv_set, at.u, at.v);
        set_varying(to, look->uv, at.u);
        set_varying(to, look->uv + 1, at.v);
    }
    if (look->other_uv != NO_SLOT)
        set_other_uvs(triangles, to, look, &at);
    if (look->color != NO_SLOT)
        set_from_rows(triangles, to, look->color, from->cluster->color, 4);
    if (look->position != NO_SLOT)
        set_v3(to, look->position, at.position);
    if (look->shadow != NO_SLOT)
        set_shadow_position(frame, to, look->shadow, &at);
    if (look->vertex_light != NO_SLOT)
        set_vertex_light(frame, to, look, &at);
    if (look->normal != NO_SLOT)
        set_v3(to, look->normal, at.normal);
    if (look->bending != NO_SLOT)
        set_bending(to, look->bending, at.normal);
    if (look->edges != NO_SLOT)
        set_edge_distances(to, look->edges);
    if (look->own_tangents)
        set_own_tangents(triangles, to, look->tangent);
    else if (look->tangent != NO_SLOT)
        set_tangent(to, look->tangent, &at);
    if (look->tint != NO_SLOT)
        set_constant_v3(to, look->tint, tint_of(frame, triangles, to->basis.facing));
}
