// A corner's normal is the area-weighted sum of the faces around its position that it is smoothed
// with: all of them, those of its smoothing group, or those within the crease angle of its own.
//
// At most positions that is every face, so one pass sums them all. A second finds the positions
// where that was wrong, which lie on a crease, and only these have their faces listed and compared.
#include "mesh/faces/normals.h"

#include "base/memory.h"
#include "mesh/faces/face_marks.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { JOB_SIZE = 8192, MOST_NEIGHBOURS = 64 };

// 40 degrees: a chamfer and an icosahedron keep their edges, and a cylinder of ten sides is round.
static const double CREASE_COSINE = 0.766044443118978, HALF_CREASE_COSINE = 0.939692620785908;

// Where faces are doubled, a group holds both sides, which would cancel. So a face is smoothed only
// with those that lean its way.
static const double SAME_SIDE_COSINE = 0.02;

typedef struct smoother {
    const rst_mesh_params *mesh;
    const uint8_t *marks;
    normal_set *set;
    thread_pool *pool;
    double scale;     // keeps sums of areas within the range of a float
    float *sums;      // for each position
    uint32_t *groups; // for each triangle; NULL when all are in `only_group`
    uint32_t only_group;
    uint32_t *group_at;              // for each position, the group of one of its faces
    atomic_uchar *on_crease;         // for each position
    uint32_t *fan_ends;              // for each position, where its corners end in `fans`
    uint32_t *fans;                  // the corners that lie on creases
    size_t first_sum, first_creased; // where those normals go in the set
} smoother;

// Its length is in proportion to the triangle's area.
static inline rst_vec3 face_normal(const smoother *work, size_t triangle) {
    return vec3_scale(area_vector(work->mesh, triangle), work->scale);
}

static inline uint32_t group_of(const smoother *work, size_t triangle) {
    return work->groups ? work->groups[triangle] : work->only_group;
}

static inline bool is_doubled(const smoother *work, size_t triangle) {
    return work->marks && work->marks[triangle] & FACE_ONE_SIDED;
}

// A degenerate face has no direction, and so agrees with any.
static inline bool within_angle(rst_vec3 a, rst_vec3 b, double cosine) {
    double dot = vec3_dot(a, b);
    return dot >= 0 && dot * dot >= cosine * cosine * vec3_dot(a, a) * vec3_dot(b, b);
}

static size_t job_count(size_t items) {
    return (items + JOB_SIZE - 1) / JOB_SIZE;
}

static size_t job_end(size_t job, size_t items) {
    return items < (job + 1) * JOB_SIZE ? items : (job + 1) * JOB_SIZE;
}

// A power of two, so that it changes no direction.
static double choose_scale(const rst_mesh_params *mesh) {
    float largest = 0;
    for (size_t i = 0; i < 3 * mesh->vertex_count; i += 3 * (mesh->vertex_count / 64 + 1))
        for (size_t axis = 0; axis < 3; axis++)
            largest = fabsf(mesh->positions[i + axis]) > largest ? fabsf(mesh->positions[i + axis])
                                                                 : largest;
    int exponent;
    frexpf(largest, &exponent);
    return ldexp(1, -2 * exponent);
}

// On one thread, because the order of a sum decides its last bits.
static void sum_faces(const smoother *work) {
    memset(work->sums, 0, 3 * work->mesh->vertex_count * sizeof *work->sums);
    for (size_t triangle = 0; triangle < work->mesh->triangle_count; triangle++) {
        rst_vec3 normal = face_normal(work, triangle);
        bool smoothed = group_of(work, triangle) != SMOOTH_NEVER;
        for (size_t k = 0; k < 3; k++) {
            size_t position = work->mesh->triangles[3 * triangle + k];
            float *sum = work->sums + 3 * position;
            sum[0] += (float)normal.x;
            sum[1] += (float)normal.y;
            sum[2] += (float)normal.z;
            if (work->fan_ends) // which are only counts as yet
                work->fan_ends[position] += smoothed;
            if (work->groups)
                work->group_at[position] = work->groups[triangle];
        }
    }
}

// Faces that are all within half the crease angle of their sum are within the whole of each other.
static void find_creases(void *context, size_t job, int thread) {
    (void)thread;
    const smoother copy = *(const smoother *)context, *work = &copy; // so that no store changes it
    for (size_t i = job * JOB_SIZE; i < job_end(job, work->mesh->triangle_count); i++) {
        rst_vec3 normal = face_normal(work, i);
        uint32_t group = group_of(work, i);
        for (size_t k = 0; k < 3; k++) {
            size_t position = work->mesh->triangles[3 * i + k];
            if (is_doubled(work, i) || (work->groups && group != work->group_at[position]) ||
                (group == SMOOTH_BY_ANGLE &&
                 !within_angle(normal, vector_at(work->sums, position), HALF_CREASE_COSINE)))
                atomic_store_explicit(&work->on_crease[position], 1, memory_order_relaxed);
        }
    }
}

static inline bool is_on_crease(const smoother *work, size_t position) {
    return work->on_crease &&
           atomic_load_explicit(&work->on_crease[position], memory_order_relaxed);
}

// A counting sort of the corners by their position. Returns how many there are, or SIZE_MAX.
static size_t list_fans(smoother *work) {
    size_t positions = work->mesh->vertex_count, triangles = work->mesh->triangle_count;
    const uint32_t *corners = work->mesh->triangles;
    uint32_t *next = work->fan_ends, total = 0;
    for (size_t position = 0; position < positions; position++) {
        uint32_t count = is_on_crease(work, position) ? next[position] : 0;
        next[position] = total;
        total += count;
    }
    uint32_t *fans = work->fans = rst_allocate((size_t)total + 1, sizeof *fans);
    if (!fans)
        return SIZE_MAX;
    const smoother copy = *work; // which the stores below cannot change
    // The other corners all go to one spare place, since a branch here is a coin toss on a scan.
    for (size_t i = 0; i < triangles; i++) {
        if (group_of(&copy, i) == SMOOTH_NEVER)
            continue;
        for (size_t corner = 3 * i; corner < 3 * i + 3; corner++) {
            uint32_t joins = is_on_crease(&copy, corners[corner]), *place = &next[corners[corner]];
            fans[total + joins * (*place - total)] = (uint32_t)corner;
            *place += joins;
        }
    }
    return total;
}

// Gives the corner at that place in `fans` the normal that is kept for the place `shared`.
static void assign(const smoother *work, size_t place, size_t shared) {
    uint32_t *index = &work->set->indices[work->fans[place]];
    if (*index == RST_NO_INDEX)
        *index = (uint32_t)(work->first_creased + shared);
}

static void smooth_group(const smoother *work, size_t first, size_t end) {
    rst_vec3 sum = {0, 0, 0};
    for (size_t place = first; place < end; place++) {
        sum = vec3_add(sum, face_normal(work, work->fans[place] / 3));
        assign(work, place, first);
    }
    vec3_to_floats(sum, work->set->normals + 3 * (work->first_creased + first));
}

// Corners that are smoothed with the same faces share a normal, and so stay one vertex in the mesh.
static void smooth_by_angle(const smoother *work, size_t first, size_t count, double cosine) {
    rst_vec3 faces[MOST_NEIGHBOURS];
    double lengths[MOST_NEIGHBOURS];
    uint64_t joined[MOST_NEIGHBOURS]; // a bit for each face
    for (size_t i = 0; i < count; i++) {
        faces[i] = face_normal(work, work->fans[first + i] / 3);
        lengths[i] = vec3_length(faces[i]);
        joined[i] = (uint64_t)1 << i;
        for (size_t k = 0; k < i; k++) {
            uint64_t close = vec3_dot(faces[i], faces[k]) >= cosine * lengths[i] * lengths[k];
            joined[i] |= close << k;
            joined[k] |= close << i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        size_t same = 0;
        while (same < i && joined[same] != joined[i])
            same++;
        assign(work, first + i, first + same);
        if (same < i)
            continue;
        rst_vec3 sum = {0, 0, 0};
        for (uint64_t left = joined[i]; left; left &= left - 1)
            sum = vec3_add(sum, faces[__builtin_ctzll(left)]);
        vec3_to_floats(sum, work->set->normals + 3 * (work->first_creased + first + i));
    }
}

static uint64_t sort_key(const smoother *work, uint32_t corner) {
    return (uint64_t)group_of(work, corner / 3) << 32 | corner;
}

// Shell's sort, which needs no memory and is quick on the usual handful.
static void sort_by_group(const smoother *work, uint32_t *corners, size_t count) {
    for (size_t gap = count; gap > 1;) {
        gap = gap / 3 | 1;
        for (size_t i = gap; i < count; i++) {
            uint32_t corner = corners[i];
            size_t to = i;
            for (; to >= gap && sort_key(work, corners[to - gap]) > sort_key(work, corner);
                 to -= gap)
                corners[to] = corners[to - gap];
            corners[to] = corner;
        }
    }
}

// The tip of a cone may have thousands of faces. Their angles are compared in handfuls.
static void smooth_fan(const smoother *work, size_t first, size_t end) {
    if (work->groups)
        sort_by_group(work, work->fans + first, end - first);
    for (size_t next; first < end; first = next) {
        uint32_t group = group_of(work, work->fans[first] / 3);
        size_t doubled = 0;
        for (next = first; next < end && group_of(work, work->fans[next] / 3) == group; next++)
            doubled += is_doubled(work, work->fans[next] / 3);
        if (group != SMOOTH_BY_ANGLE && 2 * doubled < next - first) {
            smooth_group(work, first, next);
            continue;
        }
        for (; first < next; first += MOST_NEIGHBOURS)
            smooth_by_angle(work, first,
                            next - first < MOST_NEIGHBOURS ? next - first : MOST_NEIGHBOURS,
                            group == SMOOTH_BY_ANGLE ? CREASE_COSINE : SAME_SIDE_COSINE);
    }
}

static void smooth_creases(void *context, size_t job, int thread) {
    (void)thread;
    smoother *work = context;
    for (size_t i = job * JOB_SIZE; i < job_end(job, work->mesh->vertex_count); i++) {
        size_t first = i ? work->fan_ends[i - 1] : 0;
        if (first < work->fan_ends[i])
            smooth_fan(work, first, work->fan_ends[i]);
    }
}

static void point_at_sums(void *context, size_t job, int thread) {
    (void)thread;
    const smoother work = *(const smoother *)context; // copies, which the stores cannot change
    const rst_mesh_params mesh = *work.mesh;
    uint32_t *indices = work.set->indices;
    for (size_t i = job * JOB_SIZE; i < job_end(job, mesh.triangle_count); i++) {
        bool flat = group_of(&work, i) == SMOOTH_NEVER;
        for (size_t corner = 3 * i; corner < 3 * i + 3; corner++) {
            uint32_t position = mesh.triangles[corner], given = normal_index(&mesh, corner);
            uint32_t none = 0U - (uint32_t)(flat | is_on_crease(&work, position));
            indices[corner] =
                given != RST_NO_INDEX ? given : ((uint32_t)work.first_sum + position) | none;
        }
    }
}

// The set becomes the file's own normals, then the sums, then room for those on creases.
static bool make_set(smoother *work, size_t creased) {
    const rst_mesh_params *mesh = work->mesh;
    normal_set *set = work->set;
    work->first_sum = mesh->normals ? mesh->normal_count : 0;
    work->first_creased = work->first_sum + mesh->vertex_count;
    set->count = work->first_creased + creased;
    set->indices = rst_allocate(mesh->triangle_count, 3 * sizeof *set->indices);
    set->normals = set->count < RST_NO_INDEX ? rst_allocate(set->count, 3 * sizeof(float)) : NULL;
    if (!set->indices || !set->normals)
        return false;
    if (mesh->normals)
        memcpy(set->normals, mesh->normals, 3 * work->first_sum * sizeof(float));
    memcpy(set->normals + 3 * work->first_sum, work->sums, 3 * mesh->vertex_count * sizeof(float));
    return true;
}

static bool assign_groups(smoother *work, const smoothing *how) {
    work->groups = rst_allocate(work->mesh->triangle_count, sizeof *work->groups);
    work->group_at = rst_allocate(work->mesh->vertex_count, sizeof *work->group_at);
    size_t triangle = 0;
    for (size_t i = 0; work->groups && i <= how->span_count; i++) {
        size_t end = i < how->span_count ? how->spans[i].first : work->mesh->triangle_count;
        for (; triangle < end; triangle++)
            work->groups[triangle] = i ? how->spans[i - 1].group : SMOOTH_BY_ANGLE;
    }
    return work->groups && work->group_at;
}

static bool smooth(smoother *work, const smoothing *how) {
    const rst_mesh_params *mesh = work->mesh;
    bool automatic = how->mode == RST_NORMALS_AUTO, has_creases = automatic || how->marks;
    work->only_group = automatic ? SMOOTH_BY_ANGLE : 1;
    work->sums = rst_allocate(mesh->vertex_count, 3 * sizeof *work->sums);
    if (!work->sums || (automatic && how->span_count && !assign_groups(work, how)))
        return false;
    if (has_creases && !(work->fan_ends = calloc(mesh->vertex_count, sizeof *work->fan_ends)))
        return false;
    sum_faces(work);
    if (!has_creases && !mesh->normals) {
        *work->set = (normal_set){work->sums, NULL, mesh->vertex_count};
        work->sums = NULL;
        return true;
    }
    size_t creased = 0;
    if (has_creases) {
        if (!(work->on_crease = calloc(mesh->vertex_count, sizeof *work->on_crease)))
            return false;
        rst_pool_run(work->pool, job_count(mesh->triangle_count), find_creases, work);
        creased = list_fans(work);
    }
    if (creased == SIZE_MAX || !make_set(work, creased))
        return false;
    rst_pool_run(work->pool, job_count(mesh->triangle_count), point_at_sums, work);
    if (creased)
        rst_pool_run(work->pool, job_count(mesh->vertex_count), smooth_creases, work);
    return true;
}

bool rst_lacks_normals(const rst_mesh_params *mesh) {
    if (!mesh->normals)
        return mesh->triangle_count;
    bool lacks = false;
    for (size_t i = 0; mesh->normal_indices && i < 3 * mesh->triangle_count; i++)
        lacks |= mesh->normal_indices[i] == RST_NO_INDEX;
    return lacks;
}

static bool is_all_flat(const smoothing *how) {
    bool flat = how->mode == RST_NORMALS_AUTO && how->span_count && how->spans[0].first == 0;
    for (size_t i = 0; flat && i < how->span_count; i++)
        flat = how->spans[i].group == SMOOTH_NEVER;
    return flat || how->mode == RST_NORMALS_FLAT;
}

bool rst_complete_normals(const rst_mesh_params *mesh, const smoothing *how, normal_set *set,
                          thread_pool *pool) {
    if (is_all_flat(how) || !rst_lacks_normals(mesh))
        return true;
    smoother work = {
        .mesh = mesh, .marks = how->marks, .set = set, .pool = pool, .scale = choose_scale(mesh)};
    bool done = smooth(&work, how);
    free(work.sums);
    free(work.groups);
    free(work.group_at);
    free((void *)work.on_crease);
    free(work.fan_ends);
    free(work.fans);
    return done;
}
