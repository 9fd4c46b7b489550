// Walks through a tile's clusters, and visits each one that occlusion culling leaves.
#include "pipeline/stages/scanline.h"

enum { WIREFRAME_VISITS = 6, COVERAGES_WORTH_A_BATCH = 64 };

static const cluster *cluster_of(const frame_state *frame, const binned *entry) {
    return &frame->scene->instances[entry->source].mesh->clusters[entry->cluster];
}

static visit *add_visit(tile_state *tile, const binned *entry) {
    const cluster *from = cluster_of(tile->frame, entry);
    visit *added = &tile->visits[tile->visit_count++];
    *added = (visit){.cluster = from,
                     .corners = {from->corners[0], from->corners[1], from->corners[2]},
                     .instance = entry->source,
                     .surface = entry->surface,
                     .triangle_count = from->count * triangles_per(from->primitive),
                     .primitive = from->primitive,
                     .nearest = entry->nearest,
                     .contained = entry->contained && from->primitive == RST_TRIANGLES};
    memset(added->planes, NONE, sizeof added->planes);
    return added;
}

// A wireframe draws a cluster six times: each of a triangle's edges as both halves of a line.
static void draw_cluster(tile_state *tile, const binned *entry) {
    const visit *first = add_visit(tile, entry);
    tile->mirrored = tile->frame->placements[entry->source].mirrored;
    if (tile->frame->params.shading != RST_SHADING_WIREFRAME || first->primitive != RST_TRIANGLES) {
        draw_visit(tile, tile->visit_count - 1);
        return;
    }
    tile->visit_count--;
    for (int i = 0; i < WIREFRAME_VISITS; i++) {
        visit *side = add_visit(tile, entry);
        side->primitive = RST_LINES;
        side->contained = false;
        side->corners[0] = side->corners[1] = side->cluster->corners[(i / 2 + i % 2) % 3];
        side->corners[2] = side->cluster->corners[(i / 2 + 1 - i % 2) % 3];
        draw_visit(tile, tile->visit_count - 1);
    }
}

// A cluster's indices and positions lie together, and are far from the cache when a frame begins.
static void prefetch_cluster(const frame_state *frame, const binned *entry) {
    const char *bytes = (const char *)cluster_of(frame, entry)->corners;
    for (size_t i = 0; i < 3 * (CLUSTER_TRIANGLES + sizeof(vertex_row)); i += CACHE_LINE)
        __builtin_prefetch(bytes + i);
}

bool make_room_for_visits(tile_state *tile) {
    size_t each = tile->frame->params.shading == RST_SHADING_WIREFRAME ? WIREFRAME_VISITS : 1;
    size_t clusters = (size_t)(tile->end_of_binned - tile->next_binned);
    tile->visits = make_room(tile, ARRAY_VISITS, each * clusters + 1, sizeof(visit), 0);
    return tile->visits;
}

void draw_clusters(tile_state *tile, opacity kind) {
    const frame_state *frame = tile->frame;
    // A pick has no colours to blend: the nearest pane is all that counts.
    bool blends = kind == BLENDED && frame->target == TARGET_IMAGE;
    tile->collects = kind == CUT_OUT || blends || shows_overdraw(frame);

    const binned *entry = tile->next_binned, *end = tile->end_of_binned;
    for (; entry < end && frame->surfaces[entry->surface].opacity == kind; entry++) {
        draw_waiting(tile, entry->nearest);
        if (tile->skips_hidden && is_occluded(tile, entry->box, entry->nearest))
            continue;
        if (entry + 1 < end)
            prefetch_cluster(frame, entry + 1);
        draw_cluster(tile, entry);
        if (shows_overdraw(frame))
            count_overdraw(tile);
        else if (kind == CUT_OUT && tile->coverage_count >= COVERAGES_WORTH_A_BATCH)
            resolve_cut_outs(tile);
    }
    draw_waiting(tile, -INFINITY);
    if (kind == CUT_OUT)
        resolve_cut_outs(tile);
    tile->next_binned = entry;
}
