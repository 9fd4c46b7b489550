// Shades a tile, surface by surface and within that cluster by cluster. Whole blocks and single
// fragments fill separate batches, so that the blocks' colours are stored a vector at a time.
#include "pipeline/fragment/visible.h"
#include "pipeline/output/outputs.h"
#include "pipeline/shade/shade.h"

typedef struct surface_job {
    const tile_grid *grid;
    const visibility_buffer *seen;
    const surface *look;
    fragment_memory *work;
    shading_target to;
} surface_job;

static void store_row(const batch *fragments, const void *row, bool in_blocks, sample_buffer *to) {
    const int32_t *values = row, *places = (const int32_t *)fragments->places;
    int32_t *samples = (int32_t *)to->at;
    int count = fragments->count;
    if (in_blocks) {
        for (int i = 0; i < count; i += LANES)
            vi_store(samples + places[i], vi_load(values + i));
        return;
    }
#pragma GCC unroll 4
    for (int i = 0; i < count; i++)
        samples[places[i]] = values[i];
}

// An opaque surface has no alpha, and the inspection modes have only pixels.
static void complete_colors(const frame_state *frame, batch *fragments) {
    for (int i = 0; i < vectors_in(fragments); i++) {
        if (!shows_materials(frame->params.shading))
            store_rows(fragments->color, i, decode_pixels(fragments->pixels[i]).rgb);
        fragments->color[3][i] = vf_all(1);
    }
}

static void shade_and_store(const surface_job *job, batch *fragments) {
    const frame_state *frame = job->grid->frame;
    bool in_blocks = fragments == &job->work->of_blocks;
    if (!fragments->count)
        return;
    shade_batch(frame, job->look, fragments);
    if (job->to.pixels)
        store_row(fragments, fragments->pixels, in_blocks, job->to.pixels);
    if (job->to.light && job->look->opacity != BLENDED)
        complete_colors(frame, fragments);
    for (int i = 0; job->to.light && i < 4; i++)
        store_row(fragments, fragments->color[i], in_blocks, &job->to.light->channel[i]);
    if (frame->params.outputs.normals)
        write_normals(job->grid, job->look, fragments);
    job->work->memory->pixels_shaded += (uint64_t)fragments->count;
    fragments->count = 0;
}

// These two follow a cluster's queues, write out its fragments, and ask for their triangles'
// planes.
static int list_blocks(fragment_memory *work, int32_t block) {
    int count = 0;
    for (; block != NONE; block = work->links[block].next) {
        int32_t triangle = work->links[block].id & (CLUSTER_TRIANGLES - 1);
        work->planes.wanted[triangle] = NONE;
        work->blocks[count++] = triangle | block * LANES << FRAGMENT_PIXEL_SHIFT;
    }
    return count;
}

static int list_fragments(const surface_job *job, int32_t next) {
    fragment_memory *work = job->work;
    int count = 0, samples = job->grid->samples;
    for (; next != NONE; next = work->patches[next].next) {
        patch own = work->patches[next];
        vi fragments =
            (job->seen->ids[first_vector(own.block, samples) + own.sample] &
             (CLUSTER_TRIANGLES - 1)) |
            vi_lanes() << FRAGMENT_PIXEL_SHIFT |
            (own.block * LANES << FRAGMENT_PIXEL_SHIFT | own.sample << FRAGMENT_SAMPLE_SHIFT);
        if (samples > 1 && job->look->centroid)
            fragments |= vi_select(mask_from_bits(own.partial & ALL_LANES),
                                   vi_all(FRAGMENT_PARTIAL), vi_all(0));
        vi_store(work->fragments + count, vi_compress(own.lanes, fragments));
        count += count_lanes(own.lanes);
    }
    vi_store(work->fragments + count, vi_all(count ? work->fragments[0] : 0));
#pragma GCC unroll 4
    for (int i = 0; i < count; i++)
        work->planes.wanted[work->fragments[i] & (CLUSTER_TRIANGLES - 1)] = NONE;
    return count;
}

static void shade_cluster(const surface_job *job, const tile_cluster *from, cluster_queue queue) {
    fragment_memory *work = job->work;
    int blocks = list_blocks(work, queue.first_block),
        fragments = list_fragments(job, queue.first_patch);
    make_planes(job->grid, from, work->shape, &work->planes);
    for (int done = 0, more; done < blocks; done += more) {
        int room = (BATCH - work->of_blocks.count) / LANES;
        more = blocks - done < room ? blocks - done : room;
        interpolate_blocks(job->grid, &work->planes, work->blocks + done, more, &work->of_blocks);
        if (more == room)
            shade_and_store(job, &work->of_blocks);
    }
    for (int done = 0, more; done < fragments; done += more) {
        int room = BATCH - work->of_fragments.count;
        more = fragments - done < room ? fragments - done : room;
        interpolate_fragments(job->grid, &work->planes, work->fragments + done, more,
                              &work->of_fragments);
        if (more == room)
            shade_and_store(job, &work->of_fragments);
    }
}

// A fragment's colour went to its first sample. The later ones of the same triangle take it too.
INLINE void share_among_samples(const surface_job *job, sample_buffer *buffer, int samples) {
    const block_list *mixed = &job->work->kinds.mixed;
    int step = color_index(job->grid, 0, 1);
    for (int i = 0, count = mixed->count; samples > 1 && i < count; i++) {
        const vi *ids = &job->seen->ids[first_vector(mixed->blocks[i], samples)];
        vi *colors = &buffer->at[mixed->blocks[i]];
        for (int sample = 1; sample < samples; sample++) {
            vi color = colors[sample * step];
            for (int earlier = 0; earlier < sample; earlier++)
                color =
                    vi_select(vi_equal(ids[sample], ids[earlier]), colors[earlier * step], color);
            colors[sample * step] = color;
        }
    }
}

// A large mesh has left the cache since the last frame.
INLINE void prefetch_vertices(const cluster *part, const surface *look) {
    prefetch_geometry(part);
    if (part->normal && look->normal != NO_SLOT)
        prefetch_bytes(part->normal, 3 * sizeof *part->normal);
    if (part->uv && look->uv != NO_SLOT)
        prefetch_bytes(part->uv, 2 * sizeof *part->uv);
}

INLINE bool shows(cluster_queue queue) {
    return (queue.first_block & queue.first_patch) != NONE;
}

void shade_visible(const tile_grid *grid, const cluster_list *clusters,
                   const visibility_buffer *seen, fragment_memory *work, shading_target to) {
    const frame_state *frame = grid->frame;
    cluster_queue *queues =
        room_in(work->memory, ARRAY_QUEUES, (size_t)clusters->count + 1, sizeof *queues, 0);
    int32_t *first_of =
        room_in(work->memory, ARRAY_SURFACE_QUEUES, frame->surface_count, sizeof *first_of, 0);
    if (!queues || !first_of)
        return;
    for (int32_t i = 0; i < clusters->count; i++) {
        queues[i] = (cluster_queue){NONE, NONE, NONE};
        first_of[clusters->items[i].surface] = NONE;
    }
    queue_by_cluster(grid, seen, work, queues);
    for (int32_t i = clusters->count - 1; i >= 0; i--)
        if (shows(queues[i])) {
            queues[i].next_cluster = first_of[clusters->items[i].surface];
            first_of[clusters->items[i].surface] = i;
        }

    surface_job job = {grid, seen, NULL, work, to};
    work->of_blocks.count = work->of_fragments.count = 0;
    for (int32_t first = 0; first < clusters->count; first++) {
        if (first_of[clusters->items[first].surface] != first)
            continue;
        job.look = &frame->surfaces[clusters->items[first].surface];
        for (int32_t i = first; i != NONE; i = queues[i].next_cluster) {
            if (queues[i].next_cluster != NONE)
                prefetch_vertices(clusters->items[queues[i].next_cluster].cluster, job.look);
            shade_cluster(&job, &clusters->items[i], queues[i]);
        }
        shade_and_store(&job, &work->of_blocks);
        shade_and_store(&job, &work->of_fragments);
    }
    if (to.pixels)
        FOR_SAMPLES(grid, share_among_samples, &job, to.pixels);
    for (int i = 0; to.light && i < 4; i++)
        FOR_SAMPLES(grid, share_among_samples, &job, &to.light->channel[i]);
}
