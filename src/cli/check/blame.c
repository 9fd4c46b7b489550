// A frame can write a part's number for every pixel, so the counts for the parts are exact. Names
// come from picking, which costs a small frame for each pixel: only the parts with the most
// differing pixels are named, and their materials are found from a sample of those pixels.
#include "cli/check/blame.h"

#include "base/error.h"

#include <stdlib.h>

enum { MAX_PARTS = 10, PICKS_FOR_A_PART = 48 };

typedef struct part_search {
    render_job *job;
    rst_camera camera;
    const uint8_t *errors;
    uint32_t *ids; // for each pixel, as in rst_outputs
    size_t pixel_count;
} part_search;

// How many differing pixels each id has, up to `*last_id`. To be freed.
static uint64_t *count_by_id(const part_search *search, uint32_t *last_id) {
    *last_id = 0;
    for (size_t i = 0; i < search->pixel_count; i++)
        *last_id = search->ids[i] > *last_id ? search->ids[i] : *last_id;
    uint64_t *counts = must_have(calloc((size_t)*last_id + 1, sizeof *counts));
    for (size_t i = 0; i < search->pixel_count; i++)
        counts[search->ids[i]] += search->errors[i] != 0;
    return counts;
}

static uint32_t most_counted(const uint64_t *counts, uint32_t last_id) {
    uint32_t best = 0;
    for (uint32_t id = last_id; id > 0; id--)
        best = counts[id] >= counts[best] ? id : best;
    return best;
}

static bool pick_names(const part_search *search, size_t pixel, changed_part *part,
                       rst_error *error) {
    const render_job *job = search->job;
    const rst_render_params *params = &job->look.params;
    int x = params->region_x + (int)(pixel % (size_t)job->look.width);
    int y = params->region_y + (int)(pixel / (size_t)job->look.width);
    rst_hit hit;
    if (!rst_pick(job->renderer, job->scene, &search->camera, params, x, y, &hit, error))
        return false;
    if (!part->name)
        part->name = new_string("%s", hit.node && hit.part_name ? hit.part_name : "");
    if (hit.node && hit.material && hit.material_name &&
        !strings_contain(&part->materials, hit.material_name))
        strings_add(&part->materials, "%s", hit.material_name);
    return true;
}

// Picks at pixels spread evenly through the part's differing ones.
static bool name_part(const part_search *search, uint32_t id, changed_part *part,
                      rst_error *error) {
    uint64_t seen = 0;
    for (size_t i = 0; i < search->pixel_count; i++) {
        if (!search->errors[i] || search->ids[i] != id)
            continue;
        bool sampled = seen++ * PICKS_FOR_A_PART % part->pixels < PICKS_FOR_A_PART;
        if (sampled && !pick_names(search, i, part, error))
            return false;
    }
    return true;
}

static bool name_worst_parts(const part_search *search, frame_result *frame, rst_error *error) {
    uint32_t last_id = 0;
    uint64_t *counts = count_by_id(search, &last_id);
    frame->parts = must_have(calloc(MAX_PARTS, sizeof *frame->parts));
    bool named = true;
    while (named && frame->part_count < MAX_PARTS) {
        uint32_t id = most_counted(counts, last_id);
        if (counts[id] == 0)
            break;
        changed_part *part = &frame->parts[frame->part_count++];
        part->pixels = counts[id];
        counts[id] = 0;
        named = id == 0 || name_part(search, id, part, error);
    }
    free(counts);
    return named;
}

bool blame_parts(render_job *job, const frame_pictures *pictures, frame_result *frame,
                 rst_error *error) {
    part_search search = {.job = job,
                          .camera = job_seek(job, frame->number),
                          .errors = pictures->errors,
                          .pixel_count = (size_t)frame->width * (size_t)frame->height};
    search.ids = calloc(search.pixel_count, sizeof *search.ids);
    if (!search.ids)
        return rst_fail_memory(error);
    rst_render_params params = job->look.params;
    params.outputs.parts = search.ids;
    bool done =
        rst_render(job->renderer, job->scene, &search.camera, &params, pictures->actual, error) &&
        name_worst_parts(&search, frame, error);
    free(search.ids);
    return done;
}
