// Blurs a panorama with the GGX lobe of each roughness, as in Karis, "Real Shading in Unreal Engine
// 4" (2013). His random samples turn a small sun into spots. So this sums all the light instead, in
// patches that grow with their distance from the lobe's axis, as Barnes and Hut sum gravity.
#include "scene/environment/environment.h"

#include "base/exact_math.h"
#include "base/memory.h"

#include <stdlib.h>

// The patches form a quadtree over the panorama. Depth 0 has twice as many columns as ROOT_ROWS.
enum { ROOT_ROWS = 4, DEPTHS = 7, SIDE = 4, BLOCK = SIDE * SIDE };

typedef struct patch {
    float light[3];  // summed over its area
    float area;      // as a share of the sphere
    float center[3]; // of its light; of unit length once the tree is whole
} patch;

typedef struct quadtree {
    patch *patches[DEPTHS];
    int deepest;
} quadtree;

// Texels that are near each other, and are summed over the same patches.
typedef struct block {
    float x[BLOCK], y[BLOCK], z[BLOCK];
    float light[3][BLOCK], area[BLOCK];
    float alpha_squared;
    float center[3];
    float split_above[DEPTHS]; // the cosine from `center` to a patch that is too coarse
} block;

static int rows_at(int depth) {
    return ROOT_ROWS << depth;
}

static void add_moments(light_moments *sums, double light, const double d[3]) {
    sums->mean += light;
    for (int i = 0; i < 3; i++) {
        sums->first[i] += light * d[i];
        for (int k = 0; k < 3; k++)
            sums->second[i][k] += light * d[i] * d[k];
    }
}

// The mean of the pixels under a leaf, or the one pixel that it lies in.
static void mean_light(const panorama *from, int column, int row, int rows, double light[3]) {
    int left = column * from->width / (2 * rows), right = (column + 1) * from->width / (2 * rows);
    int top = row * from->height / rows, bottom = (row + 1) * from->height / rows;
    right += right == left;
    bottom += bottom == top;
    for (int c = 0; c < 3; c++) {
        double sum = 0;
        for (int y = top; y < bottom; y++)
            for (int x = left; x < right; x++)
                sum += panorama_light(from, x, y, c);
        light[c] = sum / ((right - left) * (bottom - top));
    }
}

static void fill_leaves(const quadtree *tree, const panorama *from, light_moments moments[3]) {
    int rows = rows_at(tree->deepest);
    double cosines[2 * ROOT_ROWS << (DEPTHS - 1)], sines[COUNT_OF(cosines)];
    for (int column = 0; column < 2 * rows; column++) {
        cosines[column] = rst_cos((column + 0.5) * 180 / rows - 180);
        sines[column] = rst_sin((column + 0.5) * 180 / rows - 180);
    }
    patch *leaf = tree->patches[tree->deepest];
    for (int row = 0; row < rows; row++) {
        double area =
            (rst_cos(row * 180.0 / rows) - rst_cos((row + 1) * 180.0 / rows)) / (4 * rows);
        double height = cosines[rows + row], radius = sines[rows + row];
        for (int column = 0; column < 2 * rows; column++, leaf++) {
            double light[3], d[3] = {radius * cosines[column], height, radius * sines[column]};
            mean_light(from, column, row, rows, light);
            leaf->area = (float)area;
            for (int c = 0; c < 3; c++) {
                leaf->light[c] = (float)(light[c] * area);
                leaf->center[c] = (float)d[c];
                add_moments(&moments[c], light[c] * area, d);
            }
        }
    }
}

// A patch stands where its light is, so that a sun stays in its place at every depth. Its area
// counts a little too, in case it has none.
static patch merge_patches(const patch *upper, const patch *lower, float unit) {
    patch merged = {0};
    rst_vec3 center = {0};
    for (int i = 0; i < 4; i++) {
        const patch *part = (i < 2 ? upper : lower) + i % 2;
        double weight = part->light[0] + part->light[1] + part->light[2] + unit * part->area;
        center = vec3_add(
            center, vec3_scale(vec3(part->center[0], part->center[1], part->center[2]), weight));
        merged.area += part->area;
        for (int c = 0; c < 3; c++)
            merged.light[c] += part->light[c];
    }
    vec3_to_floats(vec3_normalize(center), merged.center);
    return merged;
}

static void fill_branches(const quadtree *tree, float unit) {
    for (int depth = tree->deepest - 1; depth >= 0; depth--) {
        size_t rows = (size_t)rows_at(depth), columns = 2 * rows;
        for (size_t row = 0; row < rows; row++)
            for (size_t column = 0; column < columns; column++) {
                const patch *upper = &tree->patches[depth + 1][4 * row * columns + 2 * column];
                tree->patches[depth][row * columns + column] =
                    merge_patches(upper, upper + 2 * columns, unit);
            }
    }
}

// The weight is D(H) N.L with the eye along N, where (N.H)^2 = (1 + N.L) / 2.
static void add_patch(block *restrict to, const patch *restrict from) {
    float slope = (to->alpha_squared - 1) / 2, base = (to->alpha_squared + 1) / 2;
    for (int i = 0; i < BLOCK; i++) {
        float cosine =
            to->x[i] * from->center[0] + to->y[i] * from->center[1] + to->z[i] * from->center[2];
        float spread = base + slope * cosine;
        float weight = (cosine + fabsf(cosine)) / (spread * spread);
        to->area[i] += weight * from->area;
        for (int c = 0; c < 3; c++)
            to->light[c][i] += weight * from->light[c];
    }
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than DEPTHS
static void visit(const quadtree *tree, block *to, int depth, int column, int row) {
    const patch *at = &tree->patches[depth][row * 2 * rows_at(depth) + column];
    float cosine = at->center[0] * to->center[0] + at->center[1] * to->center[1] +
                   at->center[2] * to->center[2];
    if (cosine <= to->split_above[depth])
        add_patch(to, at);
    else
        for (int i = 0; i < 4; i++)
            visit(tree, to, depth + 1, 2 * column + i % 2, 2 * row + i / 2);
}

// A patch is fine enough if it is narrow beside the lobe, or beside its distance from the block.
static void choose_splits(block *to, int deepest, double alpha, int size) {
    double block_radius = 180.0 * SIDE / size;
    for (int depth = 0; depth < DEPTHS; depth++) {
        double side = 180.0 / rows_at(depth), reach = block_radius + 2.5 * side;
        bool fine = depth >= deepest || side < 0.4 * (alpha < 0.5 ? alpha : 0.5) * 180 / PI;
        to->split_above[depth] = fine ? 2 : reach < 180 ? (float)rst_cos(reach) : -2;
    }
}

static int at_most(int value, int most) {
    return value < most ? value : most;
}

static void blur_block(rst_environment *made, const quadtree *tree, int level, block sums, int left,
                       int top) {
    int size = (int)made->level_size[level];
    rst_vec3 center = {0};
    for (int i = 0; i < BLOCK; i++) {
        rst_vec3 d = octahedral_direction(at_most(left + i % SIDE, size),
                                          at_most(top + i / SIDE, size), size);
        sums.x[i] = (float)d.x;
        sums.y[i] = (float)d.y;
        sums.z[i] = (float)d.z;
        center = vec3_add(center, d);
    }
    vec3_to_floats(vec3_normalize(center), sums.center);
    for (int root = 0; root < 2 * ROOT_ROWS * ROOT_ROWS; root++)
        visit(tree, &sums, 0, root % (2 * ROOT_ROWS), root / (2 * ROOT_ROWS));
    uint32_t *texels = made->texels + made->level_start[level];
    for (int i = 0; i < BLOCK; i++) {
        float light[3];
        for (int c = 0; c < 3; c++)
            light[c] = sums.light[c][i] / sums.area[i] / made->unit;
        texels[(size_t)at_most(top + i / SIDE, size) * made->row_length +
               (size_t)at_most(left + i % SIDE, size)] = rst_pack_light(light);
    }
}

static void blur_level(rst_environment *made, const quadtree *tree, int level) {
    double roughness = (double)level / (ENVIRONMENT_LEVELS - 1), alpha = roughness * roughness;
    int size = (int)made->level_size[level];
    block empty = {.alpha_squared = (float)(alpha * alpha)};
    choose_splits(&empty, tree->deepest, alpha, size);
    for (int top = 0; top <= size; top += SIDE)
        for (int left = 0; left <= size; left += SIDE)
            blur_block(made, tree, level, empty, left, top);
}

bool rst_prefilter(rst_environment *made, const panorama *from) {
    quadtree tree = {.deepest = from->height > rows_at(DEPTHS - 2) ? DEPTHS - 1 : DEPTHS - 2};
    size_t leaves = 2 * (size_t)rows_at(tree.deepest) * (size_t)rows_at(tree.deepest);
    tree.patches[0] = rst_allocate(leaves + leaves / 3, sizeof(patch));
    if (!tree.patches[0])
        return false;
    for (int depth = 0; depth < tree.deepest; depth++)
        tree.patches[depth + 1] =
            tree.patches[depth] + (ptrdiff_t)2 * rows_at(depth) * rows_at(depth);

    fill_leaves(&tree, from, made->moments);
    double mean = (made->moments[0].mean + made->moments[1].mean + made->moments[2].mean) / 3;
    made->unit = mean > 1e-20 ? (float)mean : 1;
    fill_branches(&tree, made->unit);
    for (int level = 1; level < ENVIRONMENT_LEVELS; level++)
        blur_level(made, &tree, level);
    free(tree.patches[0]);
    return true;
}
