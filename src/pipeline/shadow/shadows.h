// Drawing a frame's shadow maps. Each is kept until something that it depends on changes.
#ifndef PIPELINE_SHADOWS_H
#define PIPELINE_SHADOWS_H

#include "pipeline/frame.h"
#include "pipeline/pipeline.h"

enum { SUN_MAPS = 3 }; // one of the whole scene, and in a wide one up to two around the eye

// All that the maps depend on, but for their cameras.
typedef struct caster_key {
    uint64_t scene_stamp;
    bool textured;
    float detail;
    size_t section_count;
    rst_vec4 sections[RST_MAX_SECTIONS];
} caster_key;

typedef struct kept_map {
    shadow_map map;
    bool valid;
    rst_camera_matrices camera;
    scratch depths, ranges, soft, glass;
} kept_map;

// What the sun's maps are fitted to, which takes a look at every instance.
typedef struct caster_survey {
    bool valid;
    rst_vec3 toward_sun;
    rst_box box;         // around all that can shadow anything; it may be empty
    double typical_size; // of an instance
    bool deforms, has_glass;
} caster_survey;

typedef struct shadow_memory {
    caster_key key;
    caster_survey casters;
    kept_map sun[SUN_MAPS], lamps[MAX_SHADOWED_LAMPS][CUBE_FACES];
} shadow_memory;

// What drawing a map needs.
typedef struct shadow_job {
    frame_state *lit;
    rst_renderer *renderer;
    const render_pass *pass;
    shadow_memory *memory;
    rst_error *error;
} shadow_job;

// shadows.c: gives the frame its maps
bool rst_cast_shadows(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error);
void rst_shadow_memory_free(shadow_memory *memory);

// Makes `kept` the map that `wanted` describes, by drawing it unless it is that already.
bool rst_update_map(const shadow_job *job, kept_map *kept, const shadow_map *wanted,
                    const rst_camera_matrices *camera, bool with_glass);

// sun.c, lamps.c
bool rst_cast_sun_shadows(const shadow_job *job);
bool rst_cast_lamp_shadows(const shadow_job *job);

// casters.c
caster_survey rst_survey_casters(const scene_layout *scene, rst_vec3 toward_sun);

// layers.c: makes room for so many empty levels over a map, and fills its soft ones from its depths
bool rst_lay_out_levels(layer_levels *levels, scratch *memory, const shadow_map *map, int count);
void rst_fill_soft_levels(const shadow_map *map, thread_pool *pool);

#endif
