// Things that are made to stand have a flat underside and a busy top, and their makers put the
// underside at 0. An axis along which both ends look the same says nothing, or is a level one.
#include "camera/up_axis.h"

#include "camera/scatter.h"
#include "camera/survey.h"

enum { PROBES = 48 };

// As shares of the height: how near its end a flat side lies, and when a base is near 0 or at it.
#define END_SHARE 0.12
#define NEAR_SHARE 0.4
#define ZERO_SHARE 0.015
#define FLAT_COSINE 0.99
// What those two count for, where a wholly flat underside counts for 1.
#define BASE_NEAR_ZERO 0.4
#define BASE_AT_ZERO 0.4
// The lead that the shape needs to overrule the format's custom.
#define CLEAR_LEAD 0.3

// The share of the outline that is flat at one end: the bottom for -1, and the top for 1.
static double flat_share(const site *place, int end) {
    double height = site_height(place);
    int hits = 0, flat = 0;
    for (int i = 0; i < PROBES; i++) {
        rst_vec3 shares = scatter_on_plan(i);
        shares.y = 0.5 + end;
        rst_hit hit = rst_site_cast(place, point_in_box(place->box, shares), vec3(0, -end, 0));
        hits += hit.node != NULL;
        flat += hit.distance < (0.5 + END_SHARE) * height &&
                fabs(vec3_dot(hit.normal, place->world.up)) > FLAT_COSINE;
    }
    return flat / fmax(hits, PROBES / 4.0);
}

static double evidence_for(const rst_scene *scene, rst_vec3 up) {
    site place;
    if (!rst_site_open(&place, scene, up))
        return 0;
    double offset = fabs(place.box.min.y) / site_height(&place);
    return fmax(flat_share(&place, -1) - flat_share(&place, 1), 0) +
           BASE_NEAR_ZERO * fmax(1 - offset / NEAR_SHARE, 0) +
           (offset < ZERO_SHARE ? BASE_AT_ZERO : 0);
}

rst_vec3 rst_guess_up(const rst_scene *scene) {
    const rst_vec3 y = {0, 1, 0}, z = {0, 0, 1};
    rst_model_format format = scene ? rst_scene_format(scene) : RST_MODEL_GLTF;
    if (format == RST_MODEL_GLTF)
        return y;
    rst_vec3 custom = format == RST_MODEL_STL ? z : y, other = format == RST_MODEL_STL ? y : z;
    return evidence_for(scene, other) > evidence_for(scene, custom) + CLEAR_LEAD ? other : custom;
}
