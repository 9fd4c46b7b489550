// The model is drawn small from its four upper corners, coloured by its normals. The more they vary
// from pixel to pixel, the more shape there is to see. Counting the colours too does not help.
#include "viewer/session/best_side.h"

#include "base/vector.h"

#include <rastrum/inspect.h>

#include <stdlib.h>

enum { SIDE = 160, SHARPEST_STEP = 48 };

static const uint64_t too_slow = 3000000; // triangles, to draw four times before the first picture
static const double clearly_more = 1.35;

static int step_between(const uint8_t *a, const uint8_t *b) {
    int most = 0;
    for (int channel = 0; a[3] && b[3] && channel < 3; channel++)
        most = (int)fmax(most, abs(a[channel] - b[channel]));
    return most < SHARPEST_STEP ? most : SHARPEST_STEP;
}

static double richness(const rst_image *image) {
    double steps = 0, covered = 1;
    for (int y = 1; y < SIDE; y++)
        for (int x = 1; x < SIDE; x++) {
            const uint8_t *pixel = rst_image_row(image, y) + 4 * x;
            steps += step_between(pixel, pixel - 4) +
                     step_between(pixel, rst_image_row(image, y - 1) + 4 * x);
            covered += pixel[3] > 0;
        }
    return steps / covered;
}

model_side find_best_side(rst_renderer *renderer, const rst_scene *scene, rst_vec3 up) {
    rst_scene_counts counts = rst_scene_count(scene);
    model_side best = {0};
    rst_vec3 corner = {0};
    if (counts.triangles + counts.points > too_slow || counts.points > counts.triangles)
        return best;
    rst_image *image = rst_image_create(SIDE, SIDE, NULL);
    double to_beat = 0;
    for (int turn = 0; image && turn < 4; turn++) {
        rst_camera camera = {.up = up};
        rst_camera_frame(&camera, scene,
                         rst_framing_params(.corner = corner, .width = SIDE, .height = SIDE));
        if (!rst_render(renderer, scene, &camera,
                        rst_render_params(.shading = RST_SHADING_NORMALS,
                                          .background = RST_BACKGROUND_TRANSPARENT),
                        image, NULL))
            break;
        double score = richness(image);
        if (turn == 0 || score > to_beat) {
            best = (model_side){corner, 90 * turn};
            to_beat = turn == 0 ? clearly_more * fmax(score, 1) : score;
        }
        camera = rst_camera_turn(&camera, 90);
        rst_vec3 back = vec3_sub(camera.eye, camera.target);
        corner = vec3(copysign(1, back.x), copysign(1, back.y), copysign(1, back.z));
    }
    rst_image_destroy(&image);
    return best;
}
