#include "viewer/panels/help_panel.h"

enum { KEYS_WIDTH = 104, COLUMN_WIDTH = 380, COLUMN_GAP = 28, MOST_COLUMNS = 3 };

static bool is_heading(const help_row *row) {
    return !row->keys.text[0];
}

// Where the column that begins at row `first` ends: before a heading, if one is in reach.
static int column_end(const help_row *rows, int count, int first, int lines) {
    if (first + lines >= count)
        return count;
    for (int end = first + lines; end > first + lines / 2; end--)
        if (is_heading(&rows[end]))
            return end;
    return first + lines;
}

static int columns_needed(const help_row *rows, int count, int lines) {
    int columns = 1;
    for (int end = 0; (end = column_end(rows, count, end, lines)) < count;)
        columns++;
    return columns;
}

static void draw_row(const hud *display, const help_row *row, int x, int y) {
    int right = x + hud_pixels(display, COLUMN_WIDTH);
    if (is_heading(row)) {
        hud_text(display, x, y, row->meaning, PAINT_COOL);
        int left = x + font_text_width(display->face, row->meaning) + hud_margin(display);
        rst_rect rule = {left, y + hud_pixels(display, 10), right - left, hud_pixels(display, 1)};
        canvas_fill(&display->screen, rule, 0, PAINT_TRACK);
        return;
    }
    hud_text(display, x, y, row->keys.text, PAINT_TEXT);
    hud_text(display, x + hud_pixels(display, KEYS_WIDTH), y, row->meaning, PAINT_FAINT);
    hud_text_before(display, right, y, row->state.text, PAINT_ACCENT);
}

static int row_pitch(const hud *display) {
    return font_line_height(display->face) + hud_pixels(display, 1);
}

// The gaps above the headings add up to one row at most.
static void draw_column(const hud *display, const help_row *rows, int count, int x, int y) {
    for (int i = 0; i < count; i++, y += row_pitch(display)) {
        if (i > 0 && is_heading(&rows[i]))
            y += row_pitch(display) / 4;
        draw_row(display, &rows[i], x, y);
    }
}

int help_panel_draw(const hud *display, const help_row *rows, int count, int *page) {
    int margin = hud_margin(display), gap = hud_pixels(display, COLUMN_GAP);
    int column_pitch = hud_pixels(display, COLUMN_WIDTH) + gap;
    int line_pitch = row_pitch(display);
    int most_lines = (int)fmax((display->screen.height - 3 * margin) / (double)line_pitch - 1, 1);
    int most_columns = (int)fmin(
        fmax((display->screen.width - 4 * margin + gap) / (double)column_pitch, 1), MOST_COLUMNS);

    // Columns of equal length look best. A small window has pages.
    int lines = (int)fmin((double)count / most_columns, most_lines);
    while (lines < most_lines && columns_needed(rows, count, lines) > most_columns)
        lines++;
    int needed = columns_needed(rows, count, lines);
    int columns = (int)fmin(needed, most_columns);

    int width = columns * column_pitch - gap, height = (lines + 1) * line_pitch;
    int left = (display->screen.width - width) / 2, top = (display->screen.height - height) / 2;
    hud_panel(display, (rst_rect){left - 3 * margin / 2, top - margin, width + 3 * margin,
                                  height + 2 * margin});
    int pages = (needed + columns - 1) / columns;
    *page = (int)fmin(*page, pages); // the window may have grown
    for (int column = (1 - *page) * columns, first = 0; column < columns; column++) {
        int end = column_end(rows, count, first, lines);
        if (column >= 0)
            draw_column(display, rows + first, end - first, left + column * column_pitch, top);
        first = end;
    }
    return pages;
}
