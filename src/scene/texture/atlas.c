// A scan's texture is many patches on a plain fill, often black or orange. Mipmaps would mix that
// fill into the patches, and draw every seam. A colour is the fill when much of the picture has it
// and the faces hardly ever do. Where they do, as a black pupil on a black fill, it still counts.
#include "scene/texture/survey.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLES = 512,
    SMALLEST_ATLAS = 64,
    LEAST_FILL = SAMPLES / 64, // samples of the picture
    MOST_USED = SAMPLES / 16,  // samples of the faces
    SAME_COLOR = 6,
    LIKE_THE_FILL = 32, // after lossy compression
    MOST_OVERDRAW = 8,
    REMEMBERED = 8192,
};

typedef struct texel_triangle {
    double x[3], y[3];
} texel_triangle;

// Returns false for a triangle over which the picture repeats.
static bool place_triangle(const texel_plane *plane, const rst_mesh_params *mesh, size_t triangle,
                           texel_triangle *placed) {
    const uint32_t *indices =
        (mesh->uv_indices ? mesh->uv_indices : mesh->triangles) + 3 * triangle;
    bool within = true;
    for (size_t axis = 0; axis < 2; axis++) {
        double *to = axis ? placed->y : placed->x;
        for (size_t k = 0; k < 3; k++)
            to[k] = indices[k] == RST_NO_INDEX ? 0 : mesh->uvs[2 * (size_t)indices[k] + axis];
        double middle = (to[0] + to[1] + to[2]) / 3;
        double tile = middle >= 0 && middle < 1 ? 0 : floor(middle);
        for (size_t k = 0; k < 3; k++) {
            within &= fabs(to[k] - tile - 0.5) <= 0.51;
            to[k] = (to[k] - tile) * (axis ? plane->height : plane->width);
        }
    }
    return within;
}

static int nearest_texel(double coordinate, int size) {
    return coordinate < 0 ? 0 : coordinate < size ? (int)coordinate : size - 1;
}

// The texel at the point with those shares of the second and third corner.
static size_t texel_within(const texel_plane *plane, const texel_triangle *at, double s, double t) {
    double x = at->x[0] + s * (at->x[1] - at->x[0]) + t * (at->x[2] - at->x[0]);
    double y = at->y[0] + s * (at->y[1] - at->y[0]) + t * (at->y[2] - at->y[0]);
    return row_start(plane, nearest_texel(y, plane->height)) +
           (size_t)nearest_texel(x, plane->width);
}

static bool sample_faces(const texel_plane *plane, const triangle_range *users, uint32_t *colors) {
    uint64_t count = 0, passed = 0;
    const triangle_range *range = users;
    do
        count += range->end - range->first;
    while ((range = range->next));
    for (uint32_t i = 0; i < SAMPLES; i++) {
        uint64_t number = count * i / SAMPLES;
        for (; users->next && number - passed >= users->end - users->first; users = users->next)
            passed += users->end - users->first;
        texel_triangle placed;
        if (!place_triangle(plane, users->mesh, users->first + (size_t)(number - passed), &placed))
            return false;
        double s = scattered(i, 0, 1) / 65536.0, t = scattered(i, 1, 1) / 65536.0;
        colors[i] = plane->texels[s + t > 1 ? texel_within(plane, &placed, 1 - s, 1 - t)
                                            : texel_within(plane, &placed, s, t)];
    }
    return true;
}

// Without branches, so that a loop of it becomes vector code.
static inline int is_near(uint32_t a, uint32_t b, uint32_t tolerance) {
    int close = 1;
#pragma GCC unroll 4
    for (int shift = 0; shift < 32; shift += 8)
        close &= (a >> shift & 0xff) - (b >> shift & 0xff) + tolerance <= 2 * tolerance;
    return close;
}

static int ascending(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

// Whether the faces hardly use a colour that `count` samples of the picture have, and would show
// it.
static bool stands_out(uint32_t color, int count, const uint32_t *used) {
    int same = 0, alike = 0;
    for (int i = 0; i < SAMPLES; i++) {
        same += is_near(used[i], color, SAME_COLOR);
        alike += is_near(used[i], color, LIKE_THE_FILL);
    }
    return same <= MOST_USED && 2 * same < count && 2 * alike < SAMPLES;
}

static bool find_fill(const texel_plane *plane, const triangle_range *users, uint32_t *fill) {
    uint32_t all[SAMPLES], used[SAMPLES];
    for (uint32_t i = 0; i < SAMPLES; i++)
        all[i] = plane->texels[scattered_index(plane, i)];
    qsort(all, SAMPLES, sizeof *all, ascending);
    int most = 0;
    bool sampled = false;
    for (int first = 0, end; first < SAMPLES; first = end) {
        for (end = first + 1; end < SAMPLES && all[end] == all[first];)
            end++;
        if (end - first < LEAST_FILL || end - first <= most)
            continue;
        if (!sampled && !sample_faces(plane, users, used))
            return false;
        sampled = true;
        if (stands_out(all[first], end - first, used)) {
            most = end - first;
            *fill = all[first];
        }
    }
    return most;
}

static double slope(const texel_triangle *at, int from, int to) {
    return at->y[to] > at->y[from] ? (at->x[to] - at->x[from]) / (at->y[to] - at->y[from]) : 0;
}

// Gives full weight to the texels whose centres lie in the triangle, and to the one at its middle.
// Returns a measure of the work.
static size_t cover(const texel_plane *plane, const texel_triangle *at) {
    plane->weights[texel_within(plane, at, 1.0 / 3, 1.0 / 3)] = UINT8_MAX;
    int low = 0, high = 0;
    for (int k = 1; k < 3; k++) {
        low = at->y[k] < at->y[low] ? k : low;
        high = at->y[k] >= at->y[high] ? k : high;
    }
    if (at->y[low] == at->y[high])
        return 1;
    int middle = 3 - low - high, rows = plane->height + 1, columns = plane->width + 1;
    double whole = slope(at, low, high), lower = slope(at, low, middle),
           upper = slope(at, middle, high);
    size_t count = 1;
    for (int y = nearest_texel(at->y[low] + 0.5, rows),
             top = nearest_texel(at->y[high] + 0.5, rows);
         y < top; y++) {
        double rise = y + 0.5 - at->y[middle];
        double a = at->x[low] + whole * (y + 0.5 - at->y[low]);
        double b = at->x[middle] + (rise < 0 ? lower : upper) * rise;
        // A centre on an edge goes to both triangles, or rounding could give it to neither.
        int first = nearest_texel((a < b ? a : b) + 0.499, columns);
        int length = nearest_texel((a < b ? b : a) + 0.501, columns) - first;
        memset(plane->weights + row_start(plane, y) + first, UINT8_MAX, (size_t)length);
        count += (size_t)length / 16 + 1;
    }
    return count;
}

// Copies of one object use the same texels over and over.
static bool was_seen(uint64_t seen[REMEMBERED], const texel_triangle *at) {
    uint64_t words[6], hash = 1;
    memcpy(words, at, sizeof words);
    for (int i = 0; i < 6; i++) {
        hash = (hash ^ words[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    bool known = seen[hash % REMEMBERED] == hash;
    seen[hash % REMEMBERED] = hash;
    return known;
}

// Gives up where the picture repeats, or is used many times over.
static bool cover_all(const texel_plane *plane, const triangle_range *users) {
    size_t effort = 0, most = MOST_OVERDRAW * (size_t)plane->width * (size_t)plane->height;
    uint64_t seen[REMEMBERED] = {0};
    for (; users; users = users->next)
        for (size_t i = users->first; i < users->end; i++) {
            texel_triangle placed;
            if (!place_triangle(plane, users->mesh, i, &placed) ||
                (!was_seen(seen, &placed) && (effort += cover(plane, &placed)) > most))
                return false;
        }
    return true;
}

static void mark_unlike(const uint32_t *restrict texels, uint32_t fill, uint8_t *restrict weights,
                        size_t count) {
    for (size_t i = 0; i < count; i++)
        weights[i] = (uint8_t)(is_near(texels[i], fill, LIKE_THE_FILL) - 1);
}

bool rst_weigh_atlas(texel_plane *plane, const triangle_range *users) {
    uint32_t fill = 0;
    if (!users || plane->width < SMALLEST_ATLAS || plane->height < SMALLEST_ATLAS ||
        !find_fill(plane, users, &fill))
        return true;
    size_t count = (size_t)plane->width * (size_t)plane->height;
    uint8_t *weights = plane->weights = rst_allocate(count, sizeof *weights);
    if (!weights)
        return false;
    mark_unlike(plane->texels, fill, weights, count);
    plane->weighs_alpha = cover_all(plane, users);
    if (!plane->weighs_alpha) {
        free(weights);
        plane->weights = NULL;
    }
    return true;
}
