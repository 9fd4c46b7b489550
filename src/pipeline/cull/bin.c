// Binning. Each tile finds its own clusters by walking down the tree over the instances and then
// each mesh's tree, always opening the nearest box next. By the time a box comes up, what lies in
// front of it has been drawn, so the z-buffer can turn away a whole hidden subtree at once. The
// cost of a tile then follows its pixels and not the scene, and no thread waits for another.
#include "pipeline/cull/frustum.h"

enum {
    FIRST_PAGE = 256, // placed instances
    // Below a box of so few pixels the walk goes depth first, which keeps its memory in the cache.
    SMALL_BOX = 1024,
    TINY_BOX = 12,
};

// The heap has its nearest box first.
static void push_on_heap(tile_bins *bins, open_box added) {
    size_t place = bins->heap_count++;
    for (; place && bins->heap[(place - 1) / 2].nearest < added.nearest; place = (place - 1) / 2)
        bins->heap[place] = bins->heap[(place - 1) / 2];
    bins->heap[place] = added;
}

static void pop_from_heap(tile_bins *bins) {
    open_box *heap = bins->heap, last = heap[--bins->heap_count];
    size_t place = 0;
    for (size_t child = 1; child < bins->heap_count; place = child, child = 2 * child + 1) {
        child += heap[child + 1].nearest > heap[child].nearest;
        if (!(heap[child].nearest > last.nearest))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
}

// Those from `first` on are siblings, with the nearest on top.
INLINE void push_on_stack(tile_bins *bins, size_t first, open_box added) {
    size_t place = bins->stack_count++;
    for (; place > first && bins->stack[place - 1].nearest > added.nearest; place--)
        bins->stack[place] = bins->stack[place - 1];
    bins->stack[place] = added;
}

// NULL after the last.
INLINE const open_box *peek(const tile_bins *bins) {
    return bins->stack_count  ? &bins->stack[bins->stack_count - 1]
           : bins->heap_count ? bins->heap
                              : NULL;
}

INLINE open_box pop(tile_bins *bins) {
    open_box next = *peek(bins);
    if (bins->stack_count)
        bins->stack_count--;
    else
        pop_from_heap(bins);
    return next;
}

INLINE void prefetch_child(const scene_layout *scene, const open_box *box) {
    if (!box->is_leaf)
        prefetch_bytes(box->in ? &box->in->tree->nodes[box->child] : &scene->tree[box->child],
                       sizeof(tree_node));
    else if (box->in)
        prefetch_bytes(&box->in->tree->clusters[box->child], sizeof(cluster));
    else
        prefetch_bytes(&scene->instances[box->child], sizeof(instance));
}

static void open_node(tile_state *tile, const placed_instance *in, uint32_t index, bool small) {
    tile_bins *bins = &tile->bins;
    const tree_node *node = in ? &in->tree->nodes[index] : &tile->grid.frame->scene->tree[index];
    shown_children found;
    cull_children(tile, in, index, &found);
    if (!small) {
        open_box *heap = room_in(tile->worker, ARRAY_OPEN_BOXES, bins->heap_count + TREE_WIDTH,
                                 sizeof *heap, bins->heap_count);
        if (!heap)
            return;
        bins->heap = heap;
    }
    size_t first = bins->stack_count;
    for (unsigned rest = found.shown; rest; rest &= rest - 1) {
        int i = lowest_lane(rest);
        open_box child = {.in = in,
                          .child = node->child[i],
                          .nearest = found.nearest[i],
                          .box = pixel_box_of(found.boxes[i]),
                          .is_leaf = node->leaves >> i & 1,
                          .contained = found.contained >> i & 1};
        prefetch_child(tile->grid.frame->scene, &child);
        if (small)
            push_on_stack(bins, first, child);
        else
            push_on_heap(bins, child);
    }
}

static placed_instance *room_for_instance(tile_state *tile) {
    tile_bins *bins = &tile->bins;
    if (!bins->free_count) {
        size_t count = (size_t)FIRST_PAGE << 2 * bins->pages;
        bins->free = bins->pages < PLACED_PAGES ? room_in(tile->worker, ARRAY_PLACED + bins->pages,
                                                          count, sizeof(placed_instance), 0)
                                                : NULL;
        tile->worker->out_of_memory |= !bins->free;
        if (!bins->free)
            return NULL;
        bins->pages++;
        bins->free_count = count;
    }
    bins->free_count--;
    return bins->free++;
}

// Points that are thinned by more than half their size would leave holes.
static float error_scale_of(const frame_state *frame, const instance *from) {
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        rst_vec3 axis = mat4_column(&from->to_world, i);
        longest = vec3_dot(axis, axis) > longest ? vec3_dot(axis, axis) : longest;
    }
    double scale = frame->culled.error_scale * sqrt(longest);
    if (from->view->counts[RST_POINTS] && frame->params.point_size < 2 * frame->params.detail)
        scale *= 2 * frame->params.detail / frame->params.point_size;
    return scale > 1e-30 ? (float)scale : 1e-30F;
}

static const placed_instance *place_instance(tile_state *tile, uint32_t number) {
    const frame_state *frame = tile->grid.frame;
    const instance *from = &frame->scene->instances[number];
    placed_instance *placed = room_for_instance(tile);
    if (!placed)
        return NULL;
    rst_place_instance(&placed->matrices, from, &frame->view);
    placed->number = number;
    placed->tree = &from->view->full;
    if (frame->culled.error_scale > 0 && from->view->levels.nodes) {
        const float *w = placed->matrices.to_clip[3];
        placed->tree = &from->view->levels;
        placed->error_scale = error_scale_of(frame, from);
        placed->w_per_length = (float)vec3_length(vec3(w[0], w[1], w[2]));
    }
    return placed;
}

INLINE bool is_cluster(const open_box *box) {
    return box->in && box->is_leaf;
}

INLINE int pixels_in(pixel_box box) {
    return (box.right - box.left + 1) * (box.bottom - box.top + 1);
}

// A turned box is much larger on the screen than what it holds. So of the clusters whose boxes
// cover only a few pixels, most miss those or are hidden, and their vertices tell that cheaply. A
// simplified cluster is that small only when it is a whole mesh, which seldom misses.
INLINE bool shows_on_closer_look(tile_state *tile, open_box *found) {
    if (!tile->skips_hidden || !found->contained || pixels_in(found->box) > TINY_BOX ||
        found->in->tree->clusters[found->child].level)
        return true;
    return narrow_to_vertices(tile, found) && !is_hidden(tile, found->box, found->nearest);
}

// Replaces a node or an instance with its children.
static void open_up(tile_state *tile, const open_box *next) {
    bool small = pixels_in(next->box) <= SMALL_BOX || tile->bins.stack_count;
    if (!next->is_leaf) {
        open_node(tile, next->in, next->child, small);
        return;
    }
    const placed_instance *placed = place_instance(tile, next->child);
    if (placed)
        open_node(tile, placed, 0, small);
}

// Goes as far as the first cluster, to learn whether there is any.
bool bin_scene(tile_state *tile) {
    tile_bins *bins = &tile->bins;
    bins->heap_count = bins->stack_count = bins->free_count = bins->aside_count = 0;
    bins->pages = 0;
    bins->kind = OPAQUE;
    bins->has_upcoming = false;
    if (tile->grid.frame->scene->tree)
        open_node(tile, NULL, 0, false);
    while (peek(bins) && !is_cluster(peek(bins))) {
        open_box next = pop(bins);
        open_up(tile, &next);
    }
    return !tile->worker->out_of_memory;
}

static binned binned_from(const frame_state *frame, const open_box *found) {
    const cluster *part = &found->in->tree->clusters[found->child];
    return (binned){.cluster = part,
                    .placed = &found->in->matrices,
                    .source = found->in->number,
                    .index = found->child,
                    .surface = surface_index(&frame->scene->instances[found->in->number], part),
                    .nearest = found->nearest,
                    .box = found->box,
                    .contained = found->contained};
}

static void put_aside(tile_state *tile, const binned *entry) {
    size_t count = tile->bins.aside_count;
    binned *aside = room_in(tile->worker, ARRAY_PUT_ASIDE, count + 1, sizeof *aside, count);
    if (aside) {
        tile->bins.aside = aside;
        aside[tile->bins.aside_count++] = *entry;
    }
}

static bool find_opaque(tile_state *tile, binned *found) {
    tile_bins *bins = &tile->bins;
    while (peek(bins)) {
        open_box next = pop(bins);
        if (tile->skips_hidden && is_hidden(tile, next.box, next.nearest))
            continue;
        if (!is_cluster(&next)) {
            open_up(tile, &next);
            continue;
        }
        if (!shows_on_closer_look(tile, &next))
            continue;
        *found = binned_from(tile->grid.frame, &next);
        if (tile->grid.frame->surfaces[found->surface].opacity == OPAQUE)
            return true;
        put_aside(tile, found);
    }
    return false;
}

// The walk stays one cluster ahead, whose vertices arrive from memory while this one is drawn. Only
// a large one is likely to have hidden the next meanwhile.
static const binned *next_opaque(tile_state *tile) {
    tile_bins *bins = &tile->bins;
    if (bins->has_upcoming && tile->skips_hidden && pixels_in(bins->current.box) > SMALL_BOX)
        bins->has_upcoming = !is_hidden(tile, bins->upcoming.box, bins->upcoming.nearest);
    if (!bins->has_upcoming && !find_opaque(tile, &bins->upcoming))
        return NULL;
    bins->current = bins->upcoming;
    bins->has_upcoming = find_opaque(tile, &bins->upcoming);
    if (bins->has_upcoming)
        prefetch_geometry(bins->upcoming.cluster);
    return &bins->current;
}

const binned *next_cluster(tile_state *tile, opacity kind) {
    tile_bins *bins = &tile->bins;
    if (kind == OPAQUE)
        return next_opaque(tile);
    if (kind != bins->kind)
        bins->aside_taken = 0;
    bins->kind = kind;
    while (bins->aside_taken < bins->aside_count) {
        const binned *entry = &bins->aside[bins->aside_taken++];
        if (tile->grid.frame->surfaces[entry->surface].opacity == kind &&
            !(tile->skips_hidden && is_hidden(tile, entry->box, entry->nearest)))
            return entry;
    }
    return NULL;
}

bool bin_draws(tile_state *tile) {
    const packet_table *packets = &tile->grid.frame->culled.packets;
    tile_bins *bins = &tile->bins;
    bins->aside_count = 0;
    for (size_t first = 0; first < packets->count; first += LANES) {
        reach box = {.left = vf_load(packets->left + first),
                     .top = vf_load(packets->top + first),
                     .right = vf_load(packets->right + first),
                     .bottom = vf_load(packets->bottom + first)};
        uint32_t boxes[LANES];
        unsigned lanes =
            find_pixels(tile, &box, 0, boxes) & first_lanes((ptrdiff_t)(packets->count - first));
        for (; lanes; lanes &= lanes - 1) {
            size_t lane = (size_t)lowest_lane(lanes);
            put_aside(tile, &(binned){.source = packets->draw[first + lane],
                                      .index = packets->index[first + lane],
                                      .nearest = 1,
                                      .box = pixel_box_of(boxes[lane])});
        }
    }
    bins->next = bins->aside;
    bins->end = bins->aside_count ? bins->aside + bins->aside_count : bins->aside;
    return bins->aside_count;
}
