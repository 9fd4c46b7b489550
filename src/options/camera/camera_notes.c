#include "camera/inside.h"
#include "camera/subject.h"
#include "options/camera/camera_options.h"
#include "options/camera/camera_values.h"
#include "options/listener.h"

static const char *const subject_notes[] = {
    [SUBJECT_WITHOUT_STRAYS] = "a little of the scene lies far from the rest, and is not framed",
    [SUBJECT_WITHOUT_FLOOR] = "the floor is vast, so only what stands on it is framed",
    [SUBJECT_SCATTERED] = "the model looks small because its parts lie far apart; --only PART "
                          "frames one, and `rastrum info` lists them",
};

void camera_note_framing(const option_set *options, const rst_scene *scene) {
    if (first_given(options, PLACEMENTS " box panorama") != OPTION_COUNT)
        return;
    subject_kind kind = rst_find_subject(scene).kind;
    if (kind != SUBJECT_WHOLE)
        options_remark(options, REMARK_NOTE, "%s", subject_notes[kind]);
    // Someone who names a view or cuts the model open knows what it is.
    if (first_given(options, "view sheet section hide only cull") == OPTION_COUNT &&
        rst_scene_is_interior(scene, option_vec3(options, OPT_UP)))
        options_remark(options, REMARK_NOTE,
                       "this is an interior, seen from outside; --view inside stands within it");
}
