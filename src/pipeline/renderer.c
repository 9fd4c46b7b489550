// A renderer's life, and the choice of instruction set.
#include "base/error.h"
#include "base/reserved.h"
#include "pipeline/state.h"
#include "platform/machine.h"

#include <stdlib.h>
#include <string.h>

extern const kernels rst_portable_kernels, rst_avx2_kernels, rst_avx512_kernels, rst_neon_kernels;

const kernels *rst_kernels_for(rst_isa isa) {
#if defined(__x86_64__)
    if (isa == RST_ISA_AVX512 && rst_has_avx512())
        return &rst_avx512_kernels;
    if (isa == RST_ISA_AVX2 && rst_has_avx2())
        return &rst_avx2_kernels;
#elif defined(__aarch64__)
    if (isa == RST_ISA_NEON)
        return &rst_neon_kernels;
#endif
    return isa == RST_ISA_PORTABLE ? &rst_portable_kernels : NULL;
}

static rst_isa best_isa(void) {
    static const rst_isa fastest_first[] = {RST_ISA_AVX512, RST_ISA_AVX2, RST_ISA_NEON};
    for (size_t i = 0; i < COUNT_OF(fastest_first); i++)
        if (rst_kernels_for(fastest_first[i]))
            return fastest_first[i];
    return RST_ISA_PORTABLE;
}

bool rst_isa_available(rst_isa isa) {
    return isa == RST_ISA_BEST || rst_kernels_for(isa);
}

const char *rst_isa_name(rst_isa isa) {
    static const char *const names[] = {"best", "portable", "avx2", "avx512", "neon"};
    return (size_t)isa < COUNT_OF(names) ? names[isa] : NULL;
}

const char *rst_stage_name(rst_stage stage) {
    static const char *const names[] = {"setup", "shadow", "cull",  "raster",
                                        "shade", "blend",  "output"};
    return (size_t)stage < COUNT_OF(names) ? names[stage] : NULL;
}

static bool create_pipeline(rst_renderer *renderer) {
    size_t threads = (size_t)rst_pool_threads(renderer->pool);
    pipeline *state = renderer->pipeline = calloc(1, sizeof *state);
    if (!state)
        return false;
    state->kernels = rst_kernels_for(renderer->isa);
    state->workers = rst_allocate(threads, sizeof(worker));
    if (!state->workers)
        return false;
    memset(state->workers, 0, threads * sizeof(worker));
    for (size_t i = 0; i < threads; i++) {
        state->workers[i].tile = rst_allocate(state->kernels->tile_bytes, 1);
        if (!state->workers[i].tile)
            return false;
    }
    return true;
}

rst_renderer *rst_renderer_create(const rst_renderer_params *params, rst_error *error) {
    if (!CHECK_RESERVED(rst_renderer_params, params, error))
        return NULL;
    rst_isa isa = params && params->isa != RST_ISA_BEST ? params->isa : best_isa();
    if (!rst_kernels_for(isa)) {
        rst_error_set(error, RST_ERROR_UNSUPPORTED, "this processor cannot run %s; its best is %s",
                      rst_isa_name(isa) ? rst_isa_name(isa) : "that instruction set",
                      rst_isa_name(best_isa()));
        return NULL;
    }
    rst_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        rst_fail_memory(error);
        return NULL;
    }
    renderer->isa = isa;
    renderer->pool = rst_pool_create(params ? params->threads : 0, error);
    if (!renderer->pool || !(create_pipeline(renderer) || rst_fail_memory(error)))
        rst_renderer_destroy(&renderer);
    return renderer;
}

static void free_arrays(const scratch *arrays, int count) {
    for (int i = 0; i < count; i++)
        free(arrays[i].memory);
}

void rst_renderer_destroy(rst_renderer **renderer) {
    rst_renderer *self = *renderer;
    if (!self)
        return;
    pipeline *state = self->pipeline;
    for (int i = 0; state && state->workers && i < rst_pool_threads(self->pool); i++) {
        free(state->workers[i].tile);
        free_arrays(state->workers[i].arrays, WORKER_ARRAYS);
    }
    if (state) {
        free_arrays(state->arrays, FRAME_ARRAYS);
        rst_cull_memory_free(&state->culling);
        rst_shadow_memory_free(&state->shadows);
        rst_light_memory_free(&state->lighting);
        free(state->workers);
    }
    free(state);
    free(self->view_memory.memory);
    rst_pool_destroy(&self->pool);
    free(self);
    *renderer = NULL;
}

int rst_renderer_threads(const rst_renderer *renderer) {
    return rst_pool_threads(renderer->pool);
}

rst_isa rst_renderer_isa(const rst_renderer *renderer) {
    return renderer->isa;
}

const rst_frame_stats *rst_renderer_stats(const rst_renderer *renderer) {
    return &renderer->stats;
}
