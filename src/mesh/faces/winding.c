// Which side of a face is its front. Neighbours agree when they travel their common edge in
// opposite directions, so one face decides for its whole connected surface. A closed surface faces
// out, and an open one as most of it does, or as its normals say.
//
// Only faces that are at odds are changed: with their own normals, or, where they have none, with
// their neighbours. A room that is wound inward throughout stays as it is.
#include "mesh/faces/face_marks.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    JOB_SIZE = 8192,
    LARGEST_FAN = 256, // edges between two vertices that both have more faces connect nothing
    // Tracing takes as long as reading the file. In a large mesh, a few specks are not worth it.
    TRIANGLES_PER_FLAW = 8192,
    TRIANGLES_PER_AGAINST = 32,
    ALWAYS_TRACED = 8192,
};

// Normals that graze their face, as on a crumpled scan, do not say which side is meant.
static const double CLEARLY_BEHIND = -0.25, STEEP = 0.7;

static const double STACKED_COSINE = 0.99;

typedef struct normal_check {
    const rst_mesh_params *mesh;
    uint8_t *marks;
    atomic_size_t count;
} normal_check;

static uint8_t judge_normals(const rst_mesh_params *mesh, size_t triangle) {
    rst_vec3 face = area_vector(mesh, triangle), normals[3];
    int behind = 0;
    for (size_t k = 0; k < 3; k++) {
        uint32_t index = normal_index(mesh, 3 * triangle + k);
        if (index == RST_NO_INDEX)
            return 0;
        normals[k] = vector_at(mesh->normals, index);
        behind += vec3_dot(normals[k], face) < 0;
    }
    double sum = 0;
    int steep = 0;
    for (size_t k = 0; behind && k < 3; k++) {
        double cosine = vec3_dot(vec3_normalize(normals[k]), vec3_normalize(face));
        sum += cosine;
        steep += fabs(cosine) > STEEP;
    }
    if (behind == 3)
        return sum < 3 * CLEARLY_BEHIND ? FACE_AGAINST : 0;
    return steep == 3 ? FACE_TORN : 0;
}

static void check_normals(void *context, size_t job, int thread) {
    (void)thread;
    normal_check *check = context;
    size_t count = 0;
    for (size_t i = job * JOB_SIZE; i < (job + 1) * JOB_SIZE && i < check->mesh->triangle_count;
         i++) {
        check->marks[i] = judge_normals(check->mesh, i);
        count += check->marks[i] == FACE_AGAINST;
    }
    check->count += count;
}

size_t rst_mark_opposed_normals(mended_mesh *mesh, thread_pool *pool) {
    normal_check check = {&mesh->params, mesh->marks, 0};
    size_t jobs = (mesh->params.triangle_count + JOB_SIZE - 1) / JOB_SIZE;
    if (mesh->params.normals)
        rst_pool_run(pool, jobs, check_normals, &check);
    return check.count;
}

static size_t next_corner(size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static int ascending(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

// Around a vertex inside a sound surface, each neighbour follows it in one face and precedes it in
// another, so these sums are 0. Returns NULL when memory runs out.
static uint32_t *balance_vertices(const rst_mesh_params *mesh, const uint8_t *marks) {
    uint32_t *sums = rst_allocate(mesh->vertex_count, sizeof *sums);
    if (!sums)
        return NULL;
    memset(sums, 0, mesh->vertex_count * sizeof *sums);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        if (marks[i] & FACE_ONE_SIDED)
            continue;
        const uint32_t *at = mesh->triangles + 3 * i;
        uint32_t hashes[3];
        for (int k = 0; k < 3; k++) {
            hashes[k] = at[k] * 0x9e3779b1U;
            hashes[k] ^= hashes[k] >> 15;
        }
        sums[at[0]] += hashes[1] - hashes[2];
        sums[at[1]] += hashes[2] - hashes[0];
        sums[at[2]] += hashes[0] - hashes[1];
    }
    return sums;
}

// The edges that just two faces have, and travel the same way, or SIZE_MAX when memory runs out.
// Such an edge joins vertices that are out of balance, so few edges have to be compared.
static size_t count_conflicts(const rst_mesh_params *mesh, const uint8_t *marks) {
    uint32_t *sums = balance_vertices(mesh, marks);
    uint64_t *edges = NULL; // the lower vertex, the higher, and a bit for the direction
    size_t count = 0, capacity = 0, conflicts = 0;
    bool fine = sums;
    for (size_t i = 0; fine && i < mesh->triangle_count; i++) {
        const uint32_t *at = mesh->triangles + 3 * i;
        if (!(sums[at[0]] | sums[at[1]]) || marks[i] & FACE_ONE_SIDED)
            continue;
        fine = rst_reserve(&edges, &capacity, count + 3, sizeof *edges);
        for (int k = 0; fine && k < 3; k++) {
            uint64_t from = at[k], to = at[(k + 1) % 3];
            if (sums[from] && sums[to] && from != to)
                edges[count++] = from < to ? from << 32 | to << 1 : to << 32 | from << 1 | 1;
        }
    }
    if (count)
        qsort(edges, count, sizeof *edges, ascending);
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && edges[end] >> 1 == edges[first] >> 1;)
            end++;
        conflicts += end - first == 2 && edges[first] == edges[first + 1];
    }
    free(sums);
    free(edges);
    return fine ? conflicts : SIZE_MAX;
}

// A triangle's state while surfaces are traced.
enum { UNSEEN, AS_THE_FIRST, UNLIKE_THE_FIRST };

typedef struct tracer {
    const rst_mesh_params *mesh;
    uint8_t *marks, *states;
    uint32_t *welded;     // for each vertex, the first one at its place
    uint32_t *fan_starts; // for each vertex and one more, where its corners begin in `fans`
    uint32_t *fans;
    uint32_t *queue; // the triangles of the surface being traced
} tracer;

static bool weld(const tracer *trace) {
    const rst_mesh_params *mesh = trace->mesh;
    size_t size = 2 * mesh->vertex_count;
    uint32_t *table = calloc(size, sizeof *table); // vertices, from 1
    for (uint32_t vertex = 0; table && vertex < mesh->vertex_count; vertex++) {
        rst_vec3 position = vector_at(mesh->positions, vertex);
        size_t slot =
            (size_t)(position_hash(mesh->positions + 3 * (size_t)vertex) * (uint64_t)size >> 32);
        while (table[slot] &&
               !vec3_is_zero(vec3_sub(vector_at(mesh->positions, table[slot] - 1), position)))
            slot = slot + 1 < size ? slot + 1 : 0;
        table[slot] = table[slot] ? table[slot] : vertex + 1;
        trace->welded[vertex] = table[slot] - 1;
    }
    bool done = table;
    free(table);
    return done;
}

static uint32_t vertex_of(const tracer *trace, size_t corner) {
    return trace->welded[trace->mesh->triangles[corner]];
}

// Doubled faces have their sides already, and a face with two corners at one place has none.
static bool takes_part(const tracer *trace, size_t triangle) {
    uint32_t a = vertex_of(trace, 3 * triangle), b = vertex_of(trace, 3 * triangle + 1),
             c = vertex_of(trace, 3 * triangle + 2);
    return !(trace->marks[triangle] & FACE_ONE_SIDED) && a != b && b != c && c != a;
}

static void list_fans(const tracer *trace) {
    const rst_mesh_params *mesh = trace->mesh;
    for (size_t corner = 0; corner < 3 * mesh->triangle_count; corner++)
        trace->fan_starts[vertex_of(trace, corner)] += takes_part(trace, corner / 3);
    for (size_t vertex = 1; vertex <= mesh->vertex_count; vertex++)
        trace->fan_starts[vertex] += trace->fan_starts[vertex - 1];
    for (size_t corner = 0; corner < 3 * mesh->triangle_count; corner++)
        if (takes_part(trace, corner / 3))
            trace->fans[--trace->fan_starts[vertex_of(trace, corner)]] = (uint32_t)corner;
}

static uint32_t fan_size(const tracer *trace, uint32_t vertex) {
    return trace->fan_starts[vertex + 1] - trace->fan_starts[vertex];
}

typedef struct neighbour {
    int count; // of the other faces on the edge
    uint32_t triangle;
    bool agrees;
} neighbour;

// Across the edge that begins at a corner.
static neighbour neighbour_at(const tracer *trace, size_t corner) {
    uint32_t from = vertex_of(trace, corner), to = vertex_of(trace, next_corner(corner));
    bool from_start = fan_size(trace, from) <= fan_size(trace, to);
    uint32_t hub = from_start ? from : to, tip = from_start ? to : from;
    neighbour found = {0};
    for (uint32_t i = 0, size = fan_size(trace, hub); i < size && size <= LARGEST_FAN; i++) {
        size_t other = trace->fans[trace->fan_starts[hub] + i], after = next_corner(other);
        bool leaves = vertex_of(trace, after) == tip;
        if (other / 3 != corner / 3 && (leaves || vertex_of(trace, next_corner(after)) == tip))
            found = (neighbour){found.count + 1, (uint32_t)(other / 3), leaves != from_start};
    }
    return found;
}

// A copy of a face travels its edges the same way, and is not wound wrongly for that.
static bool lies_on(const rst_mesh_params *mesh, size_t triangle, size_t other) {
    return vec3_dot(vec3_normalize(area_vector(mesh, triangle)),
                    vec3_normalize(area_vector(mesh, other))) > STACKED_COSINE;
}

// Fills the queue with the surface that holds `first`, and returns the number of its triangles.
static size_t trace_surface(const tracer *trace, uint32_t first) {
    size_t count = 1;
    trace->queue[0] = first;
    trace->states[first] = AS_THE_FIRST;
    for (size_t next = 0; next < count; next++) {
        size_t triangle = trace->queue[next];
        for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            neighbour other = neighbour_at(trace, corner);
            if (other.count != 1 || trace->states[other.triangle] != UNSEEN ||
                (!other.agrees && lies_on(trace->mesh, triangle, other.triangle)))
                continue;
            bool as_the_first = (trace->states[triangle] == AS_THE_FIRST) == other.agrees;
            trace->states[other.triangle] = as_the_first ? AS_THE_FIRST : UNLIKE_THE_FIRST;
            trace->queue[count++] = other.triangle;
        }
    }
    return count;
}

// Whether the surface in the queue is to be wound as its first face is. It counts as closed, holes
// and all, when its faces' area vectors nearly cancel and it holds some volume.
static bool first_is_right(const tracer *trace, size_t count) {
    const rst_mesh_params *mesh = trace->mesh;
    rst_vec3 apex = corner_at(mesh, trace->queue[0], 0), opening = {0, 0, 0};
    double whole = 0, votes = 0, volume = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t triangle = trace->queue[i];
        double sign = trace->states[triangle] == AS_THE_FIRST ? 1 : -1;
        rst_vec3 area = vec3_scale(area_vector(mesh, triangle), sign);
        double size = vec3_length(area);
        whole += size;
        opening = vec3_add(opening, area);
        volume += vec3_dot(area, vec3_sub(corner_at(mesh, triangle, 0), apex));
        votes += (trace->marks[triangle] & FACE_AGAINST ? -sign : sign) * size;
    }
    bool closed = vec3_length(opening) < 0.05 * whole && fabs(volume) > 1e-3 * whole * sqrt(whole);
    return (closed ? volume : votes) >= 0;
}

static void orient_surface(const tracer *trace, uint32_t first) {
    size_t count = trace_surface(trace, first);
    uint8_t wrong = first_is_right(trace, count) ? UNLIKE_THE_FIRST : AS_THE_FIRST;
    bool mixed = false;
    for (size_t i = 0; i < count; i++)
        mixed |= trace->states[trace->queue[i]] == UNLIKE_THE_FIRST;
    for (size_t i = 0; i < count; i++) {
        size_t triangle = trace->queue[i];
        bool at_odds = normal_index(trace->mesh, 3 * triangle) == RST_NO_INDEX
                           ? mixed
                           : trace->marks[triangle] & FACE_AGAINST;
        if (at_odds && trace->states[triangle] == wrong)
            trace->marks[triangle] |= FACE_REVERSED;
    }
}

static bool orient_surfaces(mended_mesh *mended) {
    const rst_mesh_params *mesh = &mended->params;
    tracer trace = {
        .mesh = mesh,
        .marks = mended->marks,
        .states = calloc(mesh->triangle_count, sizeof *trace.states),
        .welded = rst_allocate(mesh->vertex_count, sizeof *trace.welded),
        .fan_starts = calloc(mesh->vertex_count + 1, sizeof *trace.fan_starts),
        .fans = rst_allocate(mesh->triangle_count, 3 * sizeof *trace.fans),
        .queue = rst_allocate(mesh->triangle_count, sizeof *trace.queue),
    };
    bool ready = trace.states && trace.welded && trace.fan_starts && trace.fans && trace.queue &&
                 weld(&trace);
    if (ready)
        list_fans(&trace);
    for (uint32_t i = 0; ready && i < mesh->triangle_count; i++)
        if (trace.states[i] == UNSEEN && takes_part(&trace, i))
            orient_surface(&trace, i);
    free(trace.states);
    free(trace.welded);
    free(trace.fan_starts);
    free(trace.fans);
    free(trace.queue);
    return ready;
}

bool rst_mark_winding(mended_mesh *mesh, size_t against_count) {
    const rst_mesh_params *params = &mesh->params;
    size_t count = params->triangle_count;
    if (against_count > (count <= ALWAYS_TRACED ? 0 : count / TRIANGLES_PER_AGAINST))
        return orient_surfaces(mesh);
    size_t conflicts = rst_lacks_normals(params) ? count_conflicts(params, mesh->marks) : 0;
    return conflicts != SIZE_MAX &&
           (conflicts <= count / TRIANGLES_PER_FLAW || orient_surfaces(mesh));
}
