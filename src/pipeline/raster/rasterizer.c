// Sets a cluster's triangles up, a group at a time, and hands each to the method that suits it.
#include "pipeline/raster/rasterizer.h"

enum { LARGE_TRIANGLE = 256 }; // pixels across

// What stays the same for all of a cluster's groups.
typedef struct raster_job {
    const tile_grid *grid;
    const raster_rules *rules;
    float nearest;
    int32_t largest_masked; // in subpixels
    candidates *listed;
    coverage *covered;
} raster_job;

// Along a large triangle, depth may fall a millionfold. Its plane starts from the farthest vertex,
// so that small depths are not the difference of large ones, and its slopes are found in doubles.
static void refine_plane(const tile_grid *grid, const triangle_setup *triangles, int lane,
                         depth_planes *made) {
    const vf *depth = triangles->depth;
    int farthest = depth[1][lane] < depth[0][lane];
    farthest = depth[2][lane] < depth[farthest][lane] ? 2 : farthest;
    double x[2], y[2], rise[2];
    for (int i = 0; i < 2; i++) {
        int other = (farthest + 1 + i) % 3;
        x[i] = triangles->x[other][lane] - triangles->x[farthest][lane];
        y[i] = triangles->y[other][lane] - triangles->y[farthest][lane];
        rise[i] = (double)depth[other][lane] - depth[farthest][lane];
    }
    double inverse_area = 1 / (x[0] * y[1] - y[0] * x[1]);
    made->x[lane] = triangles->x[farthest][lane] + grid->corner_x;
    made->y[lane] = triangles->y[farthest][lane] + grid->corner_y;
    made->depth[lane] = depth[farthest][lane];
    made->per_x[lane] = (float)((rise[0] * y[1] - rise[1] * y[0]) * inverse_area);
    made->per_y[lane] = (float)((rise[1] * x[0] - rise[0] * x[1]) * inverse_area);
}

INLINE void find_depth_planes(const raster_job *job, const triangle_setup *triangles,
                              unsigned lanes, depth_planes *made) {
    const vi *x = triangles->x, *y = triangles->y;
    const vf *depth = triangles->depth;
    vf inverse_area = 1.0F / triangles->area, rise1 = depth[1] - depth[0],
       rise2 = depth[2] - depth[0];
    made->x = x[0] + job->grid->corner_x;
    made->y = y[0] + job->grid->corner_y;
    made->depth = depth[0];
    made->per_x = (rise1 * vf_from(y[2] - y[0]) - rise2 * vf_from(y[1] - y[0])) * inverse_area;
    made->per_y = (rise2 * vf_from(x[1] - x[0]) - rise1 * vf_from(x[2] - x[0])) * inverse_area;
    made->nearest = vf_clamp(
        vf_min(vf_max(vf_max(depth[0], depth[1]), depth[2]), vf_all(job->nearest)), -1e20F, 1e20F);
    lanes &= ~mask_bits(vi_less(triangles->size, vi_all(LARGE_TRIANGLE * SUBPIXELS)));
    for (; lanes; lanes &= lanes - 1)
        refine_plane(job->grid, triangles, lowest_lane(lanes), made);
    // Depths that overflow would not rise or fall steadily, which bounds on them rely on.
    vmask sound =
        vf_less(vf_abs(made->depth) + vf_abs(made->per_x) + vf_abs(made->per_y), vf_all(1e20F));
    made->depth = vf_select(sound, made->depth, made->nearest);
    made->per_x = vf_select(sound, made->per_x, vf_all(0));
    made->per_y = vf_select(sound, made->per_y, vf_all(0));
    if (job->grid->samples == 4)
        find_steps(made);
}

// Returns the lanes that were drawn and have their top left corner in this tile.
INLINE unsigned rasterize_group(const raster_job *job, const clip_point corners[3], vi places,
                                unsigned lanes, winding kept) {
    const raster_rules *rules = job->rules;
    window_point window[3] = {in_window(corners[0]), in_window(corners[1]), in_window(corners[2])};
    triangle_setup triangles;
    unsigned begun;
    lanes = set_up_triangles(job->grid, rules->scissor, window, lanes, kept, &triangles, &begun);
    if (!lanes)
        return 0;
    for (int k = 0; rules->lift > 0 && k < 3; k++)
        triangles.depth[k] = LIFTED_DEPTH(job->grid->frame, triangles.depth[k], rules->lift);

    coverage *covered = job->covered;
    unsigned handle = (unsigned)covered->group_count * GROUP_WORDS;
    raster_group *made = &covered->groups[covered->group_count++];
    made->id = rules->first_id + places;
    find_depth_planes(job, &triangles, lanes, &made->plane);
    unsigned masked = lanes & mask_bits(vi_less(triangles.size, vi_all(job->largest_masked)));
    if (masked)
        list_candidates(job->grid, rules, &triangles, masked, handle, job->listed, covered);
    if (lanes != masked)
        scan_triangles(job->grid, rules, &triangles, lanes & ~masked, handle, covered);
    return lanes & begun;
}

int rasterize(const tile_grid *grid, const raster_rules *rules, const tile_cluster *from,
              const geometry *shape, coverage *covered) {
    bool spans_alone = rules->in_order || grid->frame->params.rasterizer == RST_RASTERIZER_SPANS;
    candidates listed;
    raster_job job = {grid,
                      rules,
                      rules->lift > 0 ? LIFTED_DEPTH(grid->frame, from->nearest, rules->lift)
                                      : from->nearest,
                      spans_alone ? 0 : MEDIUM_TRIANGLE * SUBPIXELS,
                      &listed,
                      covered};
    listed.count = covered->group_count = covered->mask_count = covered->run_count = 0;
    covered->only_small = true;

    int begun = 0;
    for (int first = 0; !shape->clipped && first < from->triangle_count; first += LANES) {
        clip_point corners[3] = {corner_of(shape, from, first, 0), corner_of(shape, from, first, 1),
                                 corner_of(shape, from, first, 2)};
        begun +=
            count_lanes(rasterize_group(&job, corners, first + vi_lanes(),
                                        first_lanes(from->triangle_count - first), rules->kept));
    }
    // Should snapping turn a sliver of a fan over, the others already cover it.
    for (int i = 0; shape->clipped && 3 * i < shape->vectors; i++) {
        const clipped_group *cut = &shape->groups[i];
        if (cut->turns == EITHER_WAY || rules->kept == EITHER_WAY || cut->turns == rules->kept)
            begun += count_lanes(
                cut->counted &
                rasterize_group(&job, &shape->vertices[3 * i], cut->triangles, cut->lanes,
                                cut->turns == EITHER_WAY ? rules->kept : cut->turns));
    }
    mask_candidates(grid, rules, &listed, covered);
    return begun;
}
