// Spreads the area of a scene's surfaces over the grid. Each small piece is shared among the eight
// points around it, so the result changes smoothly as a surface moves, and shows no steps.
//
// Each job fills a slab of the grid. A point gets the same pieces in the same order, whatever the
// slabs are.
#include "pipeline/shade/occlusion/occlusion.h"

#include "pipeline/frame.h"

#include <string.h>

enum {
    MOST_CLUSTERS = 1 << 20, // where there are more, some stand for the others
    MOST_SPLITS = 96,
};

// All positions are in cells from the grid's corner.
typedef struct slab {
    const occlusion_grid *grid;
    const scene_layout *scene;
    const occlusion_plan *plan;
    density *points;
    rst_vec4 sections[RST_MAX_SECTIONS];
    size_t cluster_step;
    int pieces_per_cell;
    int count;       // of slabs
    int first, last; // its layers, along z
} slab;

static bool is_cut_away(const slab *to, rst_vec3 at) {
    for (const rst_vec4 *plane = to->sections; plane < to->sections + to->plan->section_count;
         plane++)
        if (plane->x * at.x + plane->y * at.y + plane->z * at.z + plane->w < 0)
            return true;
    return false;
}

// A piece's normal, which is zero for none. Normals at right angles to each other are all turned
// the same way here, so that a crease is alike along its length.
typedef struct heading {
    int x, y, z;
} heading;

enum { HEADING_BITS = 10 };

static heading heading_of(rst_vec3 normal) {
    double scale =
        vec3_dot(normal, vec3(0.48, 0.64, 0.6)) < 0 ? -(1 << HEADING_BITS) : 1 << HEADING_BITS;
    return (heading){(int)(normal.x * scale), (int)(normal.y * scale), (int)(normal.z * scale)};
}

static inline void add_to_point(density *point, heading normal, float area) {
    if (point->area > 2 * DENSITY_ONE) // it is opaque already
        return;
    int amount = (int)(area + 0.5F), half = 1 << (HEADING_BITS - 1);
    int along =
        point->facing[0] * normal.x + point->facing[1] * normal.y + point->facing[2] * normal.z;
    int turned = along < -point->area * (half / 2) ? -amount : amount;
    point->facing[0] = (int16_t)(point->facing[0] + ((turned * normal.x + half) >> HEADING_BITS));
    point->facing[1] = (int16_t)(point->facing[1] + ((turned * normal.y + half) >> HEADING_BITS));
    point->facing[2] = (int16_t)(point->facing[2] + ((turned * normal.z + half) >> HEADING_BITS));
    point->area = (int16_t)(point->area + amount);
}

static void add_piece(const slab *to, rst_vec3 at, heading normal, double area) {
    const int *size = to->grid->size;
    if (!(at.x >= 0 && at.x < size[0] - 1 && at.y >= 0 && at.y < size[1] - 1 && at.z >= 0 &&
          at.z < size[2] - 1 && area > 0) ||
        is_cut_away(to, at))
        return;
    int x = (int)at.x, y = (int)at.y, z = (int)at.z;
    float right = (float)(at.x - x), upper = (float)(at.y - y), front = (float)(at.z - z);
    float amount = (float)(area < 2 ? area : 2) * DENSITY_ONE;
    for (int layer = z; layer <= z + 1; layer++) {
        if (layer < to->first || layer > to->last)
            continue;
        density *row = to->points + ((ptrdiff_t)layer * size[1] + y) * size[0] + x;
        float share = amount * (layer == z ? 1 - front : front), high = share * upper,
              low = share - high;
        add_to_point(row, normal, low - low * right);
        add_to_point(row + 1, normal, low * right);
        add_to_point(row + size[0], normal, high - high * right);
        add_to_point(row + size[0] + 1, normal, high * right);
    }
}

static bool touches(const slab *to, rst_box box) {
    return box.max.x >= 0 && box.min.x <= to->grid->size[0] && box.max.y >= 0 &&
           box.min.y <= to->grid->size[1] && box.max.z >= to->first - 2 &&
           box.min.z <= to->last + 2;
}

static double squared_distance(rst_vec3 a, rst_vec3 b) {
    return vec3_dot(vec3_sub(a, b), vec3_sub(a, b));
}

// Halves a triangle at its longest edge until it is about a cell long.
// NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_SPLITS
static void add_triangle(const slab *to, rst_vec3 a, rst_vec3 b, rst_vec3 c, heading normal,
                         double area, int splits) {
    double ab = squared_distance(a, b), bc = squared_distance(b, c), ca = squared_distance(c, a);
    if ((ab < 1.2 && bc < 1.2 && ca < 1.2) || area < 0.02 || splits == MOST_SPLITS) {
        add_piece(to, vec3_scale(vec3_add(vec3_add(a, b), c), 1.0 / 3), normal, area);
        return;
    }
    if (ab + bc + ca > 16 && !touches(to, box_grow(box_grow((rst_box){a, a}, b), c)))
        return;
    bool first = ab >= bc && ab >= ca, second = !first && bc >= ca;
    rst_vec3 from = first ? a : second ? b : c, end = first ? b : second ? c : a;
    rst_vec3 apex = first ? c : second ? a : b, middle = vec3_mix(from, end, 0.5);
    add_triangle(to, from, middle, apex, normal, area / 2, splits + 1);
    add_triangle(to, middle, end, apex, normal, area / 2, splits + 1);
}

// How much of the light a material stops, over its whole texture.
static double solidity_of(const rst_material *material) {
    return material ? material->solidity : 1;
}

static rst_box box_in_grid(const rst_mat4 *to_grid, const float_box *box) {
    rst_vec3 half = vec3(box->extent[0], box->extent[1], box->extent[2]);
    rst_vec3 center = mat4_point(to_grid, vec3(box->center[0], box->center[1], box->center[2]));
    double reach[3];
    for (int i = 0; i < 3; i++)
        reach[i] = fabs(to_grid->m[i][0]) * half.x + fabs(to_grid->m[i][1]) * half.y +
                   fabs(to_grid->m[i][2]) * half.z;
    half = vec3(reach[0], reach[1], reach[2]);
    return (rst_box){vec3_sub(center, half), vec3_add(center, half)};
}

// A cloud of points counts as the surface that it was taken from, which is about as large as half
// the sides of its box.
static void add_cluster(const slab *to, const cluster *part, const rst_mat4 *to_grid,
                        double weight) {
    rst_box box = box_in_grid(to_grid, &part->box);
    if (!touches(to, box))
        return;
    rst_vec3 side = vec3_sub(box.max, box.min);
    double extent = side.x * side.y + side.y * side.z + side.z * side.x;
    double wanted = 1 + to->pieces_per_cell * (extent + side.x + side.y + side.z) / 2;
    int count = part->count, taken = wanted < count ? (int)wanted : count;
    for (int i = 0; i < taken; i++) {
        int index = (2 * i + 1) * count / (2 * taken);
        if (part->primitive == RST_POINTS) {
            double area = extent / 2 / taken;
            add_piece(to, mat4_point(to_grid, cluster_corner(part, 2 * index, 0)), (heading){0},
                      weight * (area < 1 ? area : 1));
            continue;
        }
        rst_vec3 a = mat4_point(to_grid, cluster_corner(part, index, 0));
        rst_vec3 b = mat4_point(to_grid, cluster_corner(part, index, 1));
        rst_vec3 c = mat4_point(to_grid, cluster_corner(part, index, 2));
        rst_vec3 across = vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
        double area = vec3_length(across) / 2;
        if (area > 0 && area < 1e24)
            add_triangle(to, a, b, c, heading_of(vec3_scale(across, 0.5 / area)),
                         area * weight * count / taken, 0);
    }
}

static void add_instance(const slab *to, const instance *from, size_t number) {
    const cluster_tree *tree = &from->view->full;
    rst_mat4 to_grid = from->to_world;
    rst_vec3 shift = vec3_sub(mat4_point(&from->to_world, from->mesh->center), to->grid->corner);
    to_grid.m[0][3] = shift.x;
    to_grid.m[1][3] = shift.y;
    to_grid.m[2][3] = shift.z;
    for (int i = 0; i < 12; i++)
        to_grid.m[i / 4][i % 4] /= to->grid->cell;
    rst_box box = from->view->box;
    if (box_is_empty(box) ||
        !touches(to, box_transform(&to_grid, (rst_box){vec3_sub(box.min, from->mesh->center),
                                                       vec3_sub(box.max, from->mesh->center)})))
        return;
    size_t step = 1 + tree->count / 32 < to->cluster_step ? 1 + tree->count / 32 : to->cluster_step;
    for (size_t i = number % step; i < tree->count; i += step) {
        const cluster *part = &tree->clusters[i];
        double solidity = solidity_of(material_of(from, part));
        if (part->count && part->primitive != RST_LINES && solidity > 0)
            add_cluster(to, part, &to_grid, solidity * (double)step);
    }
}

// It fills two layers of points, each by its nearness.
static void add_floor(const slab *to) {
    const int *size = to->grid->size;
    rst_vec3 up = to->plan->up;
    double level = (to->plan->floor_height - vec3_dot(up, to->grid->corner)) / to->grid->cell;
    for (int z = to->first; z <= to->last; z++)
        for (int y = 0; y < size[1]; y++) {
            density *row = to->points + ((ptrdiff_t)z * size[1] + y) * size[0];
            double height = up.y * y + up.z * z - level;
            for (int x = 0; (up.x != 0 || fabs(height) < 1) && x < size[0]; x++)
                if (fabs(height + up.x * x) < 1)
                    add_to_point(row + x, heading_of(up),
                                 (float)(1 - fabs(height + up.x * x)) * DENSITY_ONE);
        }
}

static void fill_slab(void *context, size_t index, int thread) {
    (void)thread;
    slab own = *(const slab *)context;
    const int *size = own.grid->size;
    own.first = size[2] * (int)index / own.count;
    own.last = size[2] * ((int)index + 1) / own.count - 1;
    size_t layer = (size_t)size[0] * (size_t)size[1];
    memset(own.points + layer * (size_t)own.first, 0,
           layer * (size_t)(own.last + 1 - own.first) * sizeof *own.points);
    for (size_t i = 0; i < own.scene->instance_count; i++)
        add_instance(&own, &own.scene->instances[i], i);
    if (!isnan(own.plan->floor_height))
        add_floor(&own);
}

void rst_find_density(const occlusion_grid *grid, const scene_layout *scene,
                      const occlusion_plan *plan, int pieces_per_cell, thread_pool *pool,
                      density *points) {
    int threads = rst_pool_threads(pool);
    slab all = {.grid = grid,
                .scene = scene,
                .plan = plan,
                .pieces_per_cell = pieces_per_cell,
                .count = threads < SHORTEST_ROW ? threads : SHORTEST_ROW};
    all.points = points;
    size_t clusters = 0;
    for (size_t i = 0; i < scene->instance_count; i++)
        clusters += scene->instances[i].view->full.count;
    all.cluster_step = 1 + clusters / MOST_CLUSTERS;
    for (size_t i = 0; i < plan->section_count; i++) {
        rst_vec4 plane = plan->sections[i];
        plane.w = (plane.w + vec3_dot(vec3(plane.x, plane.y, plane.z), grid->corner)) / grid->cell;
        all.sections[i] = plane;
    }
    rst_pool_run(pool, (size_t)all.count, fill_slab, &all);
}
