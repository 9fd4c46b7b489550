// Simplifies a group: joins its clusters into one patch, and takes that through the steps.
#include "mesh/levels/patch.h"

#include "base/memory.h"

#include <stdlib.h>

// A difference of 1 in these units is as bad as moving the surface by the whole edge it is on.
#define NORMAL_WEIGHT 1.0F
#define COLOR_WEIGHT 5.0F

typedef struct gathering {
    patch *into;
    unsigned attributes; // of any member
    int32_t *table;      // of places, by their hashes
    size_t mask;
} gathering;

static int32_t find_place(const gathering *work, const cluster *from, int vertex) {
    patch *into = work->into;
    float x = from->position[0][vertex], y = from->position[1][vertex];
    float z = from->position[2][vertex];
    size_t slot = cluster_position_hash(from, vertex) & work->mask;
    for (; work->table[slot] != END_OF_LIST; slot = (slot + 1) & work->mask) {
        const float *known = into->places[work->table[slot]].stored;
        if (known[0] == x && known[1] == y && known[2] == z)
            return work->table[slot];
    }
    rst_vec3 at = vec3_sub(vec3(x, y, z), into->origin);
    into->box = box_grow(into->box, at);
    into->places[into->place_count] = (place){
        .at = at, .stored = {x, y, z}, .first_corner = END_OF_LIST, .first_wedge = END_OF_LIST};
    return work->table[slot] = into->place_count++;
}

static bool same_attributes(const wedge *a, const wedge *b) {
    bool same = a->family == b->family && a->part == b->part;
    for (int row = 3, rows = rst_rows_before(a->from->attributes, 0); same && row < rows; row++)
        same = a->from->position[row][a->vertex] == b->from->position[row][b->vertex];
    return same;
}

// The eye tells dark colours apart better, about as their square roots.
static void fill_channels(wedge *made, unsigned attributes) {
    const cluster *from = made->from;
    float *paint = made->channels[PAINT], *uvs = made->channels[UVS];
    for (int i = 0; attributes & HAS_NORMALS && i < 3; i++)
        *paint++ = from->normal ? NORMAL_WEIGHT * from->normal[i][made->vertex] : 0;
    for (int i = 0; from->color && i < 4; i++)
        *paint++ = COLOR_WEIGHT * sqrtf(from->color[i][made->vertex]);
    for (int i = 0; attributes & HAS_UVS && i < 2; i++)
        *uvs++ = from->uv ? from->uv[i][made->vertex] : 0;
    for (int i = 0; from->uv2 && i < 2; i++)
        *uvs++ = from->uv2[i][made->vertex];
}

static int32_t find_wedge(const gathering *work, wedge wanted) {
    patch *into = work->into;
    place *at = &into->places[wanted.place];
    for (int32_t i = at->first_wedge; i != END_OF_LIST; i = into->wedges[i].next)
        if (same_attributes(&into->wedges[i], &wanted))
            return i;
    wanted.next = at->first_wedge;
    fill_channels(&wanted, work->attributes);
    into->wedges[into->wedge_count] = wanted;
    return at->first_wedge = into->wedge_count++;
}

static void add_face(patch *into, face added) {
    const int32_t *places = added.places;
    if (places[0] == places[1] || places[1] == places[2] || places[2] == places[0])
        return;
    for (int k = 0; k < 3; k++) {
        added.next_corner[k] = into->places[places[k]].first_corner;
        into->places[places[k]].first_corner = 3 * into->face_count + k;
    }
    into->faces[into->face_count++] = added;
}

static void add_member(const gathering *work, const rst_mesh *mesh, const cluster_group *group,
                       size_t member) {
    patch *into = work->into;
    const cluster *from = &group->clusters[group->members[member].cluster];
    uint32_t family = 0, parts[CLUSTER_TRIANGLES];
    while (!same_family(from, &group->clusters[group->members[family].cluster]))
        family++;
    rst_cluster_parts(mesh, from, parts);
    int32_t places[CLUSTER_VERTICES], wedges[CLUSTER_VERTICES];
    for (int i = 0; i < from->vertex_count; i++) {
        places[i] = find_place(work, from, i);
        into->places[places[i]].held |= group->members[member].shared >> i & 1;
        wedges[i] = END_OF_LIST;
    }
    for (int i = 0; i < from->count; i++) {
        face added = {.order = from->order[i]};
        for (int k = 0; k < 3; k++) {
            int vertex = from->corners[k][i];
            if (wedges[vertex] == END_OF_LIST || into->wedges[wedges[vertex]].part != parts[i])
                wedges[vertex] = find_wedge(work, (wedge){.from = from,
                                                          .vertex = vertex,
                                                          .place = places[vertex],
                                                          .family = family,
                                                          .part = parts[i]});
            added.places[k] = places[vertex];
            added.wedges[k] = wedges[vertex];
        }
        add_face(into, added);
    }
}

static bool gather(patch *into, const rst_mesh *mesh, const cluster_group *group) {
    gathering work = {.into = into, .mask = 255};
    size_t vertices = 0;
    for (size_t i = 0; i < group->member_count; i++) {
        vertices += group->clusters[group->members[i].cluster].vertex_count;
        work.attributes |= group->clusters[group->members[i].cluster].attributes;
    }
    while (work.mask < 2 * vertices)
        work.mask = 2 * work.mask + 1;
    unsigned has = work.attributes;
    *into = (patch){.places = malloc((vertices + 1) * sizeof(place)),
                    .wedges = malloc(3 * group->primitives * sizeof(wedge)),
                    .faces = malloc(group->primitives * sizeof(face)),
                    .channel_counts = {(has & HAS_NORMALS ? 3 : 0) + (has & HAS_COLORS ? 4 : 0),
                                       (has & HAS_UVS ? 2 : 0) + (has & HAS_UVS2 ? 2 : 0)},
                    .origin = cluster_vertex(&group->clusters[group->members->cluster], 0),
                    .box = box_empty()};
    work.table = malloc((work.mask + 1) * sizeof *work.table);
    bool gathered = into->places && into->wedges && into->faces && work.table;
    for (size_t i = 0; gathered && i <= work.mask; i++)
        work.table[i] = END_OF_LIST;
    for (size_t i = 0; gathered && i < group->member_count; i++)
        add_member(&work, mesh, group, i);
    into->faces_left = into->face_count;
    free(work.table);
    return gathered;
}

static double within(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

void rst_move_place(const patch *work, place *moved, rst_vec3 to) {
    rst_box box = work->box;
    moved->at = vec3(within(to.x, box.min.x, box.max.x), within(to.y, box.min.y, box.max.y),
                     within(to.z, box.min.z, box.max.z));
    vec3_to_floats(vec3_add(moved->at, work->origin), moved->stored);
}

// Chords lie inside a curve, so collapses make a round thing thinner level by level. Each place
// steps out along its normal until it has given back its share of the volume.
static void restore_volume(const patch *work) {
    for (place *at = work->places; at < work->places + work->place_count; at++) {
        if (at->held || at->on_border || at->volume_owed == 0)
            continue;
        rst_vec3 normal = {0, 0, 0};
        for (int32_t corner = at->first_corner; corner != END_OF_LIST;
             corner = next_corner(work, corner))
            if (!work->faces[corner / 3].gone)
                normal = vec3_add(normal, face_normal(work, &work->faces[corner / 3]));
        double size = vec3_length(normal);
        if (size > 0) {
            double step = within(at->volume_owed / size, -work->error, work->error);
            rst_move_place(work, at, vec3_add(at->at, vec3_scale(normal, step / size)));
        }
    }
}

// The patch's error is that of its worst place. In a wide patch most are well below it and hidden
// in the surface, but where it is a good share of the whole, all of the outline has moved.
static double apparent_error(const patch *work) {
    double size = vec3_length(vec3_sub(work->box.max, work->box.min));
    return work->error * fmin(1, 0.65 + 10 * work->error / size);
}

// A level that saves less than a sixth is not worth its memory.
void rst_simplify_triangles(const rst_mesh *mesh, cluster_group *group) {
    patch work;
    piece *pieces = NULL;
    bool enough = gather(&work, mesh, group);
    if (enough)
        pieces = rst_find_pieces(&work);
    enough = pieces && rst_collapse_edges(&work);
    if (enough && work.faces_left && 6 * (size_t)work.faces_left <= 5 * group->primitives) {
        restore_volume(&work);
        rst_restore_pieces(&work, pieces);
        group->error = apparent_error(&work);
        enough = rst_split_patch(&work, group);
    }
    group->out_of_memory = !enough;
    free(pieces);
    free(work.places);
    free(work.wedges);
    free(work.faces);
}
