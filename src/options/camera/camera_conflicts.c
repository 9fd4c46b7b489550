// A named view decides both a direction and a kind of projection, so each contradicts other
// options.
#include "base/error.h"
#include "options/camera/camera_options.h"
#include "options/camera/camera_values.h"

#include <rastrum/image.h>

#include <math.h>
#include <string.h>

#define PLACED "eye orbit pose view-up path flight"
#define NOT_PARALLEL "fov focal-length intrinsics frustum fisheye panorama projection-matrix"

static const char *contradicted_by(rst_view view) {
    switch (view) {
    case RST_VIEW_DEFAULT:
        return PLACED;
    case RST_VIEW_INSIDE:
        return PLACED " corner ortho box oblique";
    case RST_VIEW_ISOMETRIC:
    case RST_VIEW_DIMETRIC:
    case RST_VIEW_TRIMETRIC:
        return PLACED " " NOT_PARALLEL " oblique";
    case RST_VIEW_ONE_POINT:
    case RST_VIEW_TWO_POINT:
    case RST_VIEW_THREE_POINT: // these say how the picture plane stands, wherever the camera is
        return "ortho box oblique fisheye panorama";
    case RST_VIEW_SHEET:
        return PLACED " " NOT_PARALLEL " " NOT_ON_A_SHEET;
    default:
        return PLACED " " NOT_PARALLEL " corner";
    }
}

// A flag that is off, or a choice at its first word such as "none", asks for nothing.
static bool asks_for_something(const option_set *options, option_id id) {
    bool has_choice = option_table[id].kind == VALUE_FLAG || option_table[id].kind == VALUE_CHOICE;
    return has_choice ? option_choice(options, id) != 0 : option_given(options, id);
}

option_id first_given(const option_set *options, const char *names) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_is_listed(names, id) && asks_for_something(options, id))
            return id;
    return OPTION_COUNT;
}

static bool check_view(const option_set *options, rst_error *error) {
    rst_view view = (rst_view)option_choice(options, OPT_VIEW);
    option_id other = first_given(options, contradicted_by(view));
    // Cavalier and cabinet are names for a depth scale, and leave only the angle open.
    if ((view == RST_VIEW_CAVALIER || view == RST_VIEW_CABINET) &&
        option_get(options, OPT_OBLIQUE).count > 1)
        other = OPT_OBLIQUE;
    if (other != OPTION_COUNT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--view %s and --%s contradict each other",
                        rst_view_name(view), option_table[other].name);
    return true;
}

// An option that would silently do nothing is most likely a mistake.
static bool check_needs(const option_set *options, const char *names, const char *needed,
                        rst_error *error) {
    option_id given = first_given(options, names);
    if (given != OPTION_COUNT && first_given(options, needed) == OPTION_COUNT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--%s needs --%.*s", option_table[given].name,
                        (int)strcspn(needed, " "), needed);
    return true;
}

static bool is_side(double pixels) {
    return pixels >= 1 && pixels <= RST_MAX_IMAGE_SIZE && pixels == floor(pixels);
}

// The table gives all numbers of an option one range, and those of these two differ.
static bool check_mixed_values(const option_set *options, rst_error *error) {
    option_value orbit = option_get(options, OPT_ORBIT), lens = option_get(options, OPT_INTRINSICS);
    if (orbit.count > 2 && orbit.numbers[2] <= 0)
        return rst_fail(error, RST_ERROR_ARGUMENT, "the distance of --orbit must be above 0");
    if (lens.count > 0 && (lens.numbers[0] <= 0 || lens.numbers[1] <= 0))
        return rst_fail(error, RST_ERROR_ARGUMENT, "FX and FY of --intrinsics must be above 0");
    if (lens.count > 4 && !(is_side(lens.numbers[4]) && is_side(lens.numbers[5])))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "W and H of --intrinsics must both be whole numbers from 1 to %d",
                        RST_MAX_IMAGE_SIZE);
    return true;
}

static bool check_bends(const option_set *options, rst_error *error) {
    int count = option_given(options, OPT_BIRDS_EYE);
    for (option_id id = OPT_BEND; id <= OPT_BEND_RIGHT; id++)
        for (size_t i = 0; i < option_count(options, id); i++, count++)
            if (!((float)option_at(options, id, i).numbers[0] > 0))
                return rst_fail(error, RST_ERROR_ARGUMENT, "the distance of --%s must be above 0",
                                option_table[id].name);
    return count <= RST_MAX_BENDS ||
           rst_fail(error, RST_ERROR_LIMIT, "a camera can have up to %d bends, not %d",
                    RST_MAX_BENDS, count);
}

bool camera_check_conflicts(const option_set *options, rst_error *error) {
    if (option_given(options, OPT_VIEW) && !check_view(options, error))
        return false;
    return check_mixed_values(options, error) && check_bends(options, error) &&
           check_needs(options, "view-up", "eye", error) &&
           (option_given(options, OPT_STEREO) ||
            check_needs(options, "eye-separation convergence", "stereo", error));
}
