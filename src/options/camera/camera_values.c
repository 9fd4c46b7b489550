#include "options/camera/camera_values.h"

#include "base/ascii.h"
#include "base/number.h"

#include <rastrum/camera.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

bool parse_aspect(option_value *value) {
    double width = 0, height = 1;
    const char *rest = rst_scan_number(value->text, &width);
    if (!rest || (*rest && !(strchr(":/", *rest) && rst_parse_number(rest + 1, &height))))
        return false;
    value->numbers[0] = width / height;
    value->count = 1;
    return width > 0 && height > 0 && isfinite(value->numbers[0]);
}

bool parse_far_plane(option_value *value) {
    const char *rest = rst_scan_number(value->text, &value->numbers[0]);
    value->count = 1;
    return rest && !*rest && value->numbers[0] > -INFINITY;
}

// RST_VIEW_SHEET, which is no view for a sheet, stands for an unknown name too.
static rst_view view_named(const char *text, size_t length) {
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    rst_view view = RST_VIEW_DEFAULT;
    while (view < RST_VIEW_SHEET && !ascii_same(name, rst_view_name(view)))
        view++;
    return view;
}

bool parse_sheet(option_value *value) {
    static const char separators[] = ", ";
    value->count = 0;
    for (const char *text = value->text; *text; text += strspn(text, separators)) {
        size_t length = strcspn(text, separators);
        rst_view view = view_named(text, length);
        if (view == RST_VIEW_SHEET || value->count == RST_MAX_SHEET_VIEWS)
            return false;
        value->numbers[value->count++] = view;
        text += length;
    }
    return true;
}
