#include "viewer/panels/list_panel.h"

#include "base/vector.h"

enum { LIST_WIDTH = 290, INDENT = 13, DEEPEST = 8, ICON = 18, SCROLL_BAR = 10, ROOM_BELOW = 56 };

static int row_height(const hud *display) {
    return font_line_height(display->face) + hud_pixels(display, 3);
}

// Below the badge.
static int list_top(const hud *display) {
    return 3 * hud_margin(display) + font_line_height(display->face);
}

size_t list_panel_capacity(const hud *display) {
    int room = display->screen.height - list_top(display) - hud_pixels(display, ROOM_BELOW);
    return (size_t)fmax((double)room / row_height(display) - 2, 1);
}

static rst_rect rows_area(const list_view *list) {
    const hud *display = list->display;
    int width = (int)fmin(hud_pixels(display, LIST_WIDTH), display->screen.width * 0.8);
    int rows = (int)fmin((double)list->row_count, (double)list_panel_capacity(display));
    return (rst_rect){display->screen.width - hud_margin(display) - width,
                      list_top(display) + hud_margin(display) / 2, width,
                      rows * row_height(display)};
}

static rst_rect button_area(const list_view *list, int button) {
    rst_rect rows = rows_area(list);
    int gap = hud_margin(list->display) / 2, pitch = (rows.width - gap) / LIST_BUTTON_COUNT;
    return (rst_rect){rows.x + gap + button * pitch, rows.y + rows.height + gap, pitch - gap,
                      row_height(list->display)};
}

static rst_rect panel_area(const list_view *list) {
    rst_rect rows = rows_area(list);
    int gap = hud_margin(list->display) / 2;
    return (rst_rect){rows.x, rows.y - gap, rows.width,
                      rows.height + row_height(list->display) + 3 * gap};
}

static bool scrolls(const list_view *list) {
    return list->row_count > list_panel_capacity(list->display);
}

// Where a row's arrow begins. Its name follows.
static int fold_left(const list_view *list, const list_row *row) {
    return rows_area(list).x + hud_pixels(list->display, 4 + INDENT * fmin(row->depth, DEEPEST));
}

static int eye_left(const list_view *list) {
    rst_rect rows = rows_area(list);
    return rows.x + rows.width - hud_pixels(list->display, SCROLL_BAR + ICON);
}

list_hit list_panel_hit(const list_view *list, point at) {
    for (int button = 0; button < LIST_BUTTON_COUNT; button++)
        if (rect_holds(button_area(list, button), at.x, at.y))
            return (list_hit){ZONE_BUTTON, (size_t)button};
    rst_rect rows = rows_area(list);
    if (!rect_holds(rows, at.x, at.y))
        return (list_hit){.zone =
                              rect_holds(panel_area(list), at.x, at.y) ? ZONE_BLANK : ZONE_OUTSIDE};

    int icon = hud_pixels(list->display, ICON);
    if (scrolls(list) && at.x >= eye_left(list) + icon) {
        double middle = (at.y - rows.y) / rows.height * (double)list->row_count;
        double first = middle - (double)list_panel_capacity(list->display) / 2;
        return (list_hit){ZONE_SCROLL, (size_t)fmax(first, 0)};
    }
    size_t index = list->first + (size_t)(at.y - rows.y) / row_height(list->display);
    list_row row = list->row(list->context, index);
    if (row.shown && at.x >= eye_left(list))
        return (list_hit){ZONE_EYE, index};
    if (row.open && at.x < fold_left(list, &row) + icon)
        return (list_hit){ZONE_FOLD, index};
    return (list_hit){row.is_heading ? ZONE_BLANK : ZONE_ROW, index};
}

static void draw_arrow(const hud *display, point at, bool open) {
    double arm = 3.5 * display->scale;
    point tip = open ? (point){at.x, at.y + arm / 2} : (point){at.x + arm / 2, at.y};
    for (int side = -1; side <= 1; side += 2) {
        point end = open ? (point){tip.x + side * arm, tip.y - arm}
                         : (point){tip.x - arm, tip.y + side * arm};
        canvas_line(&display->screen, tip, end, 1.5 * display->scale, PAINT_FAINT);
    }
}

static void draw_row(const list_view *list, const list_row *row, int top) {
    const hud *display = list->display;
    int icon = hud_pixels(display, ICON), left = fold_left(list, row), right = eye_left(list);
    double middle = top + row_height(display) / 2.0;
    if (row->open)
        draw_arrow(display, (point){left + icon / 2.0, middle}, row->open == SWITCH_ON);
    point eye = {right + icon / 2.0 + display->scale, middle};
    if (row->shown == SWITCH_ON)
        canvas_line(&display->screen, eye, eye, 8 * display->scale, PAINT_FAINT);
    else if (row->shown == SWITCH_OFF)
        canvas_ring(&display->screen, eye, 3.5 * display->scale, display->scale, PAINT_DIM);

    int y = top + hud_pixels(display, 1);
    paint color = row->chosen ? PAINT_ACCENT : row->shown == SWITCH_OFF ? PAINT_DIM : PAINT_TEXT;
    hud_text_before(display, right, y, row->detail.text, PAINT_DIM);
    left += row->is_heading ? icon / 3 : icon;
    right -= font_text_width(display->face, row->detail.text) + icon / 3;
    hud_text(display, left, y, hud_shortened(display, row->name.text, right - left).text,
             row->is_heading ? PAINT_COOL : color);
}

static void draw_scroll_bar(const list_view *list) {
    const hud *display = list->display;
    rst_rect rows = rows_area(list);
    size_t capacity = list_panel_capacity(display);
    int width = hud_pixels(display, 4);
    int length =
        (int)fmax((double)rows.height * (double)capacity / (double)list->row_count, 4 * width);
    double share = (double)list->first / (double)(list->row_count - capacity);
    rst_rect thumb = {rows.x + rows.width - 2 * width,
                      rows.y + (int)(share * (rows.height - length)), width, length};
    canvas_fill(&display->screen, thumb, width / 2, PAINT_DIM);
}

void list_panel_draw(const list_view *list, point pointer) {
    static const char *const labels[] = {"Hide", "Isolate", "Frame", "Show all"};
    const hud *display = list->display;
    rst_rect rows = rows_area(list);
    list_hit hit = list_panel_hit(list, pointer);
    hud_panel(display, panel_area(list));
    for (int i = 0; i * row_height(display) < rows.height; i++) {
        list_row row = list->row(list->context, list->first + i);
        rst_rect area = {rows.x, rows.y + i * row_height(display), rows.width, row_height(display)};
        if (row.chosen || (!row.is_heading && rect_holds(area, pointer.x, pointer.y)))
            canvas_fill(&display->screen, area, 0, PAINT_SHEEN);
        draw_row(list, &row, area.y);
    }
    if (scrolls(list))
        draw_scroll_bar(list);
    for (int button = 0; button < LIST_BUTTON_COUNT; button++) {
        rst_rect area = button_area(list, button);
        bool pointed_at = hit.zone == ZONE_BUTTON && hit.index == (size_t)button;
        canvas_fill(&display->screen, area, hud_pixels(display, 4),
                    pointed_at ? PAINT_TRACK : PAINT_SHEEN);
        hud_text_centred(display, area.x + area.width / 2, area.y + hud_pixels(display, 1),
                         labels[button], PAINT_TEXT);
    }
}
