// Takes a tile's clusters from binning, and says how each is to go through the stages.
#include "pipeline/tile.h"

enum { WIREFRAME_PASSES = 6 }; // each of a triangle's edges, as both halves of a line

static tile_cluster from_bin(const frame_state *frame, const binned *entry) {
    const cluster *from = entry->cluster;
    return (tile_cluster){.cluster = from,
                          .placed = entry->placed,
                          .corners = {from->corners[0], from->corners[1], from->corners[2]},
                          .instance = entry->source,
                          .surface = entry->surface,
                          .triangle_count = from->count * triangles_per(from->primitive),
                          .primitive = from->primitive,
                          .nearest = entry->nearest,
                          .sections = (1U << frame->sections.count) - 1,
                          .contained = entry->contained && from->primitive == RST_TRIANGLES};
}

static winding front_winding(const tile_cluster *from) {
    return from->placed->mirrored ? CLOCKWISE : COUNTERCLOCKWISE;
}

static winding back_winding(const tile_cluster *from) {
    return from->placed->mirrored ? COUNTERCLOCKWISE : CLOCKWISE;
}

// Lines and points have no back.
static winding kept_winding(const frame_state *frame, const tile_cluster *from) {
    rst_cull cull = cull_of(frame, from->cluster->one_sided,
                            frame->surfaces[from->surface].material->params.one_sided);
    if (cull == RST_CULL_NONE || from->primitive != RST_TRIANGLES)
        return EITHER_WAY;
    return cull == RST_CULL_BACK ? front_winding(from) : back_winding(from);
}

// A decal need only outdo rounding. A line also has to clear its face across its own width.
static float lift_of(const cluster *from) {
    if (!from->layer)
        return 0;
    float lift = 0.25F * (float)from->layer + (from->primitive == RST_TRIANGLES ? 0 : 2.5F);
    return lift < MOST_LIFT ? lift : MOST_LIFT;
}

static raster_rules rules_for(const tile_state *tile, const tile_cluster *from) {
    return (raster_rules){.scissor = {0, 0, tile->grid.area.width, tile->grid.area.height},
                          .kept = kept_winding(tile->grid.frame, from),
                          .first_id = tile->clusters.count * CLUSTER_TRIANGLES,
                          .lift = lift_of(from->cluster),
                          .hiding = tile->skips_hidden ? tile->depths.farthest : NULL};
}

// A cluster that covers nothing needs no ids, and leaves the list again.
static int draw_cluster(tile_state *tile, const tile_cluster *from, sample_use use) {
    cluster_list *list = &tile->clusters;
    raster_rules rules = rules_for(tile, from);
    tile_cluster *room = room_in(tile->worker, ARRAY_CLUSTERS, (size_t)list->count + 1,
                                 sizeof *room, (size_t)list->count);
    if (!room)
        return 0;
    list->items = room;
    room[list->count] = *from;
    int drawn = run_stages(tile, from, &rules, use);
    list->count += tile->covered.mask_count || tile->covered.run_count;
    return drawn;
}

// Returns about how many triangles had an edge drawn.
static int draw_wireframe(tile_state *tile, tile_cluster side, sample_use use) {
    int most = 0;
    side.primitive = RST_LINES;
    side.contained = false;
    for (int i = 0; i < WIREFRAME_PASSES; i++) {
        side.corners[0] = side.corners[1] = side.cluster->corners[(i / 2 + i % 2) % 3];
        side.corners[2] = side.cluster->corners[(i / 2 + 1 - i % 2) % 3];
        int drawn = draw_cluster(tile, &side, use);
        most = drawn > most ? drawn : most;
    }
    return most;
}

// A pick or a shadow map has no colours to blend: the nearest pane is all that counts.
static sample_use use_for(const frame_state *frame, opacity kind) {
    if (shows_overdraw(frame))
        return COUNT_FIRST;
    if (kind == BLENDED && frame->target == TARGET_IMAGE)
        return KEEP_TO_BLEND;
    return kind == CUT_OUT ? CUT_HOLES : TEST_DEPTH;
}

void draw_clusters(tile_state *tile, opacity kind) {
    const frame_state *frame = tile->grid.frame;
    sample_use use = use_for(frame, kind);
    for (const binned *entry; (entry = next_cluster(tile, kind));) {
        tile_cluster from = from_bin(frame, entry);
        bool triangles = from.primitive == RST_TRIANGLES;
        int drawn = triangles && frame->params.shading == RST_SHADING_WIREFRAME
                        ? draw_wireframe(tile, from, use)
                        : draw_cluster(tile, &from, use);
        tile->worker->triangles_drawn += triangles ? (uint64_t)drawn : 0;
    }
}

static void drop_open_parts(const tile_grid *grid, const tile_cluster *from, coverage *covered) {
    const rst_mesh *mesh = grid->frame->scene->instances[from->instance].mesh;
    int kept = 0;
    unroll_runs(grid, NULL, covered);
    for (int i = 0; i < covered->mask_count; i++) {
        uint32_t index =
            from->cluster->order[id_of(covered, mask_at(covered, i, grid->samples)->handle)];
        if (mesh->parts[rst_mesh_part_of(mesh, RST_TRIANGLES, index)].closed)
            kept += keep_mask(covered, i, kept, grid->samples);
    }
    covered->mask_count = kept;
}

// A ray that comes through a section within a solid leaves solids more often than it enters them.
// So this counts back faces up and front faces down, as a stencil buffer would. It is a pass of its
// own, before the scene is binned for the picture. Returns false without memory.
bool count_solids(tile_state *tile) {
    const frame_state *frame = tile->grid.frame;
    bool skipped_hidden = tile->skips_hidden;
    tile->skips_hidden = false;
    clear_counts(&tile->grid, &tile->counts);
    if (!bin_scene(tile))
        return false;
    for (opacity kind = OPAQUE; kind < NOT_DRAWN; kind++)
        for (const binned *entry; (entry = next_cluster(tile, kind));) {
            tile_cluster from = from_bin(frame, entry);
            const rst_mesh *mesh = frame->scene->instances[from.instance].mesh;
            if (from.primitive != RST_TRIANGLES || !has_solids(mesh))
                continue;
            from.sections = frame->sections.facing_eye;
            raster_rules rules = {.scissor = {0, 0, tile->grid.area.width, tile->grid.area.height}};
            for (int32_t step = -1; step <= 1; step += 2) {
                rules.kept = step < 0 ? front_winding(&from) : back_winding(&from);
                run_stages(tile, &from, &rules, LEAVE);
                if (!mesh->closed)
                    drop_open_parts(&tile->grid, &from, &tile->covered);
                count_samples(&tile->grid, &tile->covered, step, &tile->counts);
            }
        }
    tile->skips_hidden = skipped_hidden;
    return true;
}

void draw_caps(tile_state *tile) {
    const frame_state *frame = tile->grid.frame;
    const section_list *sections = &frame->sections;
    for (int i = 0; i < sections->count; i++) {
        const section_cap *cap = &sections->caps[i];
        if (!(sections->facing_eye >> i & 1))
            continue;
        tile_cluster from = from_bin(frame, &(binned){.cluster = &cap->square,
                                                      .placed = &cap->placed,
                                                      .source = sections->solid_instance,
                                                      .surface = variant_of(&cap->square),
                                                      .nearest = frame->view.near_depth});
        from.sections &= ~(1U << i);
        from.is_cap = true;
        draw_cluster(tile, &from, CUT_TO_SOLID);
    }
}
