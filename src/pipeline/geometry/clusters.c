// Walks through a tile's clusters, and clusters each one that occlusion culling leaves.
#include "pipeline/raster/scanline.h"

enum { WIREFRAME_VISITS = 6, COVERAGES_WORTH_A_BATCH = 64 };

static tile_cluster *add_tile_cluster(tile_state *tile, const binned *entry) {
    const cluster *from = entry->cluster;
    tile_cluster *added = &tile->clusters[tile->cluster_count++];
    *added = (tile_cluster){.cluster = from,
                            .placed = entry->placed,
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
    size_t count = (size_t)tile->cluster_count;
    tile_cluster *room =
        make_room(tile, ARRAY_CLUSTERS, count + WIREFRAME_VISITS + 1, sizeof *room, count);
    if (!room)
        return;
    tile->clusters = room;
    tile->transformed = NULL;
    tile->queues[entry->surface].first = NONE;
    const tile_cluster *first = add_tile_cluster(tile, entry);
    tile->mirrored = entry->placed->mirrored;
    if (tile->frame->params.shading != RST_SHADING_WIREFRAME || first->primitive != RST_TRIANGLES) {
        draw_tile_cluster(tile, tile->cluster_count - 1);
        return;
    }
    tile->cluster_count--;
    for (int i = 0; i < WIREFRAME_VISITS; i++) {
        tile_cluster *side = add_tile_cluster(tile, entry);
        side->primitive = RST_LINES;
        side->contained = false;
        side->corners[0] = side->corners[1] = side->cluster->corners[(i / 2 + i % 2) % 3];
        side->corners[2] = side->cluster->corners[(i / 2 + 1 - i % 2) % 3];
        draw_tile_cluster(tile, tile->cluster_count - 1);
    }
}

bool make_room_for_queues(tile_state *tile) {
    tile->queues = make_room(tile, ARRAY_QUEUES, tile->frame->surface_count, sizeof(queue), 0);
    tile->clusters = make_room(tile, ARRAY_CLUSTERS, 1, sizeof(tile_cluster), 0);
    return tile->queues && tile->clusters;
}

void draw_clusters(tile_state *tile, opacity kind) {
    const frame_state *frame = tile->frame;
    // A pick has no colours to blend: the nearest pane is all that counts.
    bool blends = kind == BLENDED && frame->target == TARGET_IMAGE;
    tile->collects = kind == CUT_OUT || blends || shows_overdraw(frame);

    for (const binned *entry; (entry = next_cluster(tile, kind));) {
        draw_cluster(tile, entry);
        if (shows_overdraw(frame))
            count_overdraw(tile);
        else if (kind == CUT_OUT && tile->coverage_count >= COVERAGES_WORTH_A_BATCH)
            resolve_cut_outs(tile);
    }
    draw_waiting(tile, -INFINITY);
    if (kind == CUT_OUT)
        resolve_cut_outs(tile);
}
