// Comparing every face with its neighbours takes longer than reading the file, so in a large mesh
// only suspects are compared. Walls are its largest faces, and signs are those or its shortest
// runs. Doubled faces are many, so they show in a sample: the faces around one position in so many.
// A run where they do is then compared whole.
#include "mesh/faces/overlaps.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    ALL_COMPARED = 50000, // triangles
    LARGEST_FACES = 4096,
    SHORTEST_RUNS = 4096, // triangles in them
    SAMPLED_POSITIONS = 512,
    SIZE_CLASSES = 256,
};

// Why a triangle is compared.
enum { SUSPECT = 1, SAMPLED = 2 };

typedef struct stretch {
    size_t first, end;
    const rst_material *material;
} stretch;

typedef struct inquiry {
    mended_mesh *mesh;
    const rst_mesh_params *params;
    thread_pool *pool;
    stretch *runs; // of triangles, covering all
    size_t run_count;
    uint8_t *chosen; // for each triangle
    face_tree tree;
    overlap_list overlaps;
} inquiry;

static void list_runs(inquiry *work) {
    const rst_mesh_params *mesh = work->params;
    stretch *open = work->runs;
    *open = (stretch){0, mesh->triangle_count, NULL};
    for (size_t i = 0; i < mesh->run_count; i++) {
        const rst_run *run = &mesh->runs[i];
        if (run->primitive != RST_TRIANGLES)
            continue;
        open->end = run->first;
        open += open->end > open->first;
        *open = (stretch){run->first, mesh->triangle_count, run->material};
    }
    work->run_count = (size_t)(open + 1 - work->runs);
}

// Rises by one whenever `size` doubles.
static uint8_t size_class(double size) {
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    int exponent = (int)(bits >> 52) - 1023 + SIZE_CLASSES / 2;
    return exponent < 1 ? 1 : exponent < SIZE_CLASSES ? (uint8_t)exponent : SIZE_CLASSES - 1;
}

static void choose_largest_faces(const inquiry *work) {
    size_t counts[SIZE_CLASSES] = {0}, total = 0, count = work->params->triangle_count;
    uint8_t *classes = work->chosen;
    for (size_t i = 0; i < count; i++) {
        rst_vec3 area = area_vector(work->params, i);
        counts[classes[i] = size_class(vec3_dot(area, area))]++;
    }
    size_t lowest = SIZE_CLASSES;
    while (lowest > 0 && (total += counts[lowest - 1]) <= LARGEST_FACES)
        lowest--;
    for (size_t i = 0; i < count; i++)
        classes[i] = classes[i] >= lowest ? SUSPECT : 0;
}

static void choose_run(const inquiry *work, const stretch *run) {
    memset(work->chosen + run->first, SUSPECT, run->end - run->first);
}

static void choose_shortest_runs(const inquiry *work) {
    size_t counts[SIZE_CLASSES] = {0}, total = 0, limit = 0;
    const stretch *end = work->runs + work->run_count;
    for (const stretch *run = work->runs; run < end; run++)
        counts[size_class((double)(run->end - run->first))] += run->end - run->first;
    while (limit < SIZE_CLASSES && (total += counts[limit]) <= SHORTEST_RUNS)
        limit++;
    for (const stretch *run = work->runs; run < end; run++)
        if (size_class((double)(run->end - run->first)) < limit)
            choose_run(work, run);
}

static bool choose_sample(const inquiry *work) {
    const rst_mesh_params *mesh = work->params;
    uint8_t *sampled = rst_allocate(mesh->vertex_count, sizeof *sampled);
    if (!sampled)
        return false;
    uint32_t limit = (uint32_t)(UINT32_MAX / mesh->triangle_count * 2 * SAMPLED_POSITIONS);
    for (size_t i = 0; i < mesh->vertex_count; i++)
        sampled[i] = position_hash(mesh->positions + 3 * i) < limit ? SAMPLED : 0;
    const uint32_t *at = mesh->triangles;
    uint8_t *chosen = work->chosen;
    for (size_t i = 0, count = mesh->triangle_count; i < count; i++, at += 3)
        chosen[i] |= sampled[at[0]] | sampled[at[1]] | sampled[at[2]];
    free(sampled);
    return true;
}

static bool choose_suspects(const inquiry *work) {
    size_t count = work->params->triangle_count;
    memset(work->chosen, count <= ALL_COMPARED ? SUSPECT : 0, count);
    if (count <= ALL_COMPARED)
        return true;
    if (work->run_count > 1) { // else it is a scan or the like, and has no signs
        choose_largest_faces(work);
        choose_shortest_runs(work);
    }
    return choose_sample(work);
}

static bool compare_chosen(inquiry *work) {
    rst_face_tree_free(&work->tree);
    work->overlaps.count = 0;
    return rst_face_tree_build(&work->tree, work->params, work->chosen, work->pool) &&
           rst_find_overlaps(&work->tree, &work->overlaps, work->pool);
}

// Chooses all of the runs where a quarter of the sample overlaps, and all of the mesh where that is
// so of an eighth. Returns whether there are any.
static bool widen_choice(const inquiry *work) {
    enum { OVERLAPS = 4 };
    for (size_t i = 0; i < 2 * work->overlaps.count; i++)
        work->chosen[work->tree.faces[work->overlaps.items[i / 2].faces[i % 2]].triangle] |=
            OVERLAPS;
    size_t all_sampled = 0, all_found = 0;
    bool widened = false;
    for (const stretch *run = work->runs; run < work->runs + work->run_count; run++) {
        size_t sampled = 0, found = 0;
        for (size_t i = run->first; i < run->end; i++) {
            sampled += (work->chosen[i] & SAMPLED) != 0;
            found += (work->chosen[i] & (SAMPLED | OVERLAPS)) == (SAMPLED | OVERLAPS);
        }
        all_sampled += sampled;
        all_found += found;
        if (4 * found > sampled) {
            choose_run(work, run);
            widened = true;
        }
    }
    if (8 * all_found > all_sampled)
        memset(work->chosen, SUSPECT, work->params->triangle_count);
    return widened || 8 * all_found > all_sampled;
}

static bool judge_overlaps(const inquiry *work) {
    const face_tree *tree = &work->tree;
    const rst_material **materials = rst_allocate(tree->count, sizeof *materials);
    for (size_t i = 0; materials && i < tree->count; i++) {
        const stretch *run = work->runs;
        for (size_t left = work->run_count; left > 1; left -= left / 2)
            run += run[left / 2].first <= tree->faces[i].triangle ? left / 2 : 0;
        materials[i] = run->material;
    }
    bool done = materials && rst_mark_doubled(tree, &work->overlaps, work->mesh) &&
                rst_mark_decals(tree, &work->overlaps, materials, work->mesh);
    free(materials);
    return done;
}

bool rst_mark_overlaps(mended_mesh *mesh, thread_pool *pool) {
    inquiry work = {
        .mesh = mesh,
        .params = &mesh->params,
        .pool = pool,
        .runs = rst_allocate(mesh->params.run_count + 1, sizeof *work.runs),
        .chosen = rst_allocate(mesh->params.triangle_count, sizeof *work.chosen),
    };
    bool done = work.runs && work.chosen;
    if (done)
        list_runs(&work);
    done = done && choose_suspects(&work) && compare_chosen(&work);
    if (done && work.overlaps.count && widen_choice(&work))
        done = compare_chosen(&work);
    done = done && (!work.overlaps.count || judge_overlaps(&work));
    rst_face_tree_free(&work.tree);
    free(work.overlaps.items);
    free(work.runs);
    free(work.chosen);
    return done;
}
